import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { readLocation } from "../../src/store/mod.ts";
import { readTable } from "../../src/text/mod.ts";

/** Small made-up exports. Those in `pyarrow` and `pandas` were written by those libraries. */
export const FILES = join(import.meta.dirname, "../fixtures/files");

export const fixture = (name) => readLocation(join(FILES, name));

export const bytesOf = (content) => typeof content === "string" ? strToU8(content) : content;

export function zipOf(files, options = {}) {
  const entries = Object.entries(files).map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(entries), options);
}

export async function cellsOf(file, columns, options = {}) {
  const { rows } = await readTable(bytesOf(file), { name: "f", columns, ...options });
  return rows.map(({ cells }) => cells);
}
