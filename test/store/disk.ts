import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

const CALLS = ["writeFile", "renameSync", "rename", "link"];

/** Until it is disposed of, each write or rename for which `isFull(call, path)` holds finds no room. */
export function fullDisk(isFull) {
  const real = Object.fromEntries(CALLS.map((call) => [call, Deno[call]]));
  for (const call of CALLS) {
    Deno[call] = (path, ...rest) => {
      if (!isFull(call, String(path))) return real[call](path, ...rest);
      const error = Object.assign(new Error("No space left on device (os error 28)"), {
        code: "ENOSPC",
      });
      // As on a real disk, the file is made and stays empty.
      if (call === "writeFile") Deno.writeFileSync(path, new Uint8Array());
      if (call === "renameSync") throw error;
      return Promise.reject(error);
    };
  }
  return { [Symbol.dispose]: () => void Object.assign(Deno, real) };
}

/** Every file below a folder, hidden or not, with its content. */
export function contentsOf(folder) {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(folder, path), readFileSync(path, "latin1")]),
  );
}
