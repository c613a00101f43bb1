import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { type Graph, readGraph, type ReadOptions, tailsOf } from "../../../src/graph/mod.ts";

export type Options = Partial<ReadOptions>;

export function read(file: string | Uint8Array, options: Options = {}) {
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  return readGraph(bytes, { name: "f", ...options });
}

/** Each arc as `a>b`, or as `a>b:0.5` with its columns, sorted. */
export function arcsOf(graph: Graph): string[] {
  const tails = tailsOf(graph);
  return Array.from(graph.heads, (head, arc) =>
    [
      `${graph.users[tails[arc]]}>${graph.users[head]}`,
      ...Object.values(graph.columns).map((values) => values[arc]),
    ].join(":")).sort();
}

/** Asserts a file's arcs, given as one string cut at `|`, and returns what was read. */
export async function reads(file: string | Uint8Array, arcs: string, options: Options = {}) {
  const result = await read(file, options);
  deepEqual(arcsOf(result.graph), arcs ? arcs.split("|").sort() : []);
  return result;
}

/** The same, and that some note matches. */
export async function readsWithNote(
  file: string | Uint8Array,
  arcs: string,
  note: RegExp,
  options?: Options,
) {
  match((await reads(file, arcs, options)).report.notes.join("\n"), note);
}

export function refuses(file: string | Uint8Array, message: RegExp, options: Options = {}) {
  return rejects(read(file, options), (error: Error) => {
    equal(error.name, "InputError", error.stack);
    match(error.message, message);
    return true;
  });
}
