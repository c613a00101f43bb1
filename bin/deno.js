/**
 * Starts Deno from Node, for the command and for the library.
 *
 * Deno is an optional dependency because `deno task` would try to install a plain one for itself.
 *
 * @module
 */
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** @param {string} path */
export const packaged = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/**
 * The binary that npm fetched for this platform, or else the one on PATH. The `deno` package's own
 * launcher will not do: it passes on no signal.
 */
function findDeno() {
  const { platform, arch } = process;
  const name = platform === "win32" ? "deno.exe" : "deno";
  const target = `${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  try {
    const launcher = createRequire(import.meta.url).resolve("deno/package.json");
    return createRequire(launcher).resolve(`@deno/${target}/${name}`);
  } catch {
    return name;
  }
}

/**
 * `deno run` under the package's own config and lock.
 *
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 */
export function runDeno(args, options) {
  return spawn(findDeno(), ["run", "--allow-all", `--config=${packaged("deno.json")}`, ...args], {
    // The CLI reads relative paths from INIT_CWD, which an npm script above us may have set.
    env: { ...process.env, INIT_CWD: process.cwd(), DENO_NO_UPDATE_CHECK: "1" },
    ...options,
  });
}

/** What to say when Deno could not be started. @param {Error} error */
export function cannotStart(error) {
  return `firebreak could not start Deno (${error.message}). Install firebreak again with its ` +
    "optional dependencies, or put Deno 2.9.6 or later on PATH.";
}
