/**
 * A graph as bytes, little-endian:
 *
 * | Section | Holds                                                         |
 * | ------- | ------------------------------------------------------------- |
 * | header  | `FBGR`, version, users, arcs, columns, bytes of names (int32) |
 * | columns | a float64 per arc for each column, in order of name           |
 * | offsets | users + 1 int32                                               |
 * | heads   | an int32 per arc                                              |
 * | names   | JSON in UTF-8: `[column names, user ids]`                     |
 *
 * @module
 */
import type { Graph } from "./graph.ts";

const MAGIC = 0x52474246;
const VERSION = 1;
const HEADER_BYTES = 24;

/** Equal graphs give equal bytes, so the hash of these is the graph's content hash. */
export function encodeGraph({ users, offsets, heads, columns }: Graph): Uint8Array {
  const names = Object.keys(columns).sort();
  const text = new TextEncoder().encode(JSON.stringify([names, users]));
  const header = Int32Array.of(
    MAGIC,
    VERSION,
    users.length,
    heads.length,
    names.length,
    text.length,
  );
  const sections = [header, ...names.map((name) => columns[name]), offsets, heads, text];
  const bytes = new Uint8Array(sections.reduce((sum, section) => sum + section.byteLength, 0));
  let at = 0;
  for (const section of sections) {
    bytes.set(new Uint8Array(section.buffer, section.byteOffset, section.byteLength), at);
    at += section.byteLength;
  }
  return bytes;
}

/** Undoes {@linkcode encodeGraph}. The arrays are views of `bytes` where those are aligned. */
export function decodeGraph(bytes: Uint8Array): Graph {
  if (bytes.length < HEADER_BYTES) throw new Error("Not a stored graph: it is too short.");
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const [magic, version, userCount, arcs, columnCount, textBytes] = new Int32Array(
    buffer,
    byteOffset,
    6,
  );
  if (magic !== MAGIC) throw new Error("Not a stored graph: it does not start with FBGR.");
  if (version !== VERSION) {
    throw new Error(`The stored graph has format version ${version}; only ${VERSION} can be read.`);
  }
  const offsetsAt = HEADER_BYTES + 8 * arcs * columnCount;
  const headsAt = offsetsAt + 4 * (userCount + 1);
  const textAt = headsAt + 4 * arcs;
  if (textAt + textBytes !== bytes.length) {
    throw new Error(`The stored graph has ${bytes.length} bytes, not ${textAt + textBytes}.`);
  }
  const [names, users]: string[][] = JSON.parse(new TextDecoder().decode(bytes.subarray(textAt)));
  const column = (place: number) =>
    new Float64Array(buffer, byteOffset + HEADER_BYTES + 8 * arcs * place, arcs);
  return {
    users,
    offsets: new Int32Array(buffer, byteOffset + offsetsAt, userCount + 1),
    heads: new Int32Array(buffer, byteOffset + headsAt, arcs),
    columns: Object.fromEntries(names.map((name, place) => [name, column(place)])),
  };
}
