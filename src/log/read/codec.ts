/**
 * A piece's rows as bytes, little-endian: `FBPC`; the version and the length of a list of contents
 * (int32); that list, in JSON; then each array, in the narrowest type that holds it. A table of ids
 * is its bytes and each id's length.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import {
  byTable,
  type Columns,
  entriesOf,
  newColumn,
  type PieceRows,
  TABLE_NAMES,
} from "./rows.ts";

const [LETTERS, VERSION, HEADER_BYTES] = ["FBPC", 2, 12];
const TYPES = [Uint8Array, Int8Array, Int16Array, Int32Array, Float64Array] as const;
type Numbers = Uint8Array | Int8Array | Int16Array | Int32Array | Float64Array;
type Entry = [name: string, type: number, length: number];

/** Equal rows give equal bytes. */
export function encodePieceRows({ columns, ids }: PieceRows): Uint8Array {
  const arrays: [string, Numbers][] = entriesOf(columns).map(([name, all]) => [name, narrow(all)]);
  for (const table of TABLE_NAMES) {
    const { bytes, offsets } = ids[table], lengths = offsets.slice(1);
    for (let id = 0; id < lengths.length; id++) lengths[id] -= offsets[id];
    arrays.push([`${table}.bytes`, bytes], [`${table}.lengths`, narrow(lengths)]);
  }
  const contents = Buffer.from(
    JSON.stringify(arrays.map(([name, array]): Entry => [
      name,
      TYPES.findIndex((Type) => array instanceof Type),
      array.length,
    ])),
  );
  const start = [Buffer.from(LETTERS), Int32Array.of(VERSION, contents.length), contents];
  return Buffer.concat(
    [...start, ...arrays.map(([, array]) => array)]
      .map((one) => new Uint8Array(one.buffer, one.byteOffset, one.byteLength)),
  );
}

/** Undoes {@linkcode encodePieceRows}. */
export function decodePieceRows(stored: Uint8Array): PieceRows {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  if (bytes.toString("latin1", 0, 4) !== LETTERS) {
    throw new Error(`Not a stored piece of a log: it does not start with ${LETTERS}.`);
  }
  const version = bytes.readInt32LE(4);
  if (version !== VERSION) {
    throw new Error(`The stored piece has format version ${version}; only ${VERSION} can be read.`);
  }
  let at = HEADER_BYTES + bytes.readInt32LE(8);
  const arrays: Record<string, Numbers> = {};
  for (const [name, type, length] of JSON.parse(bytes.toString("utf8", HEADER_BYTES, at))) {
    const end = at + length * TYPES[type].BYTES_PER_ELEMENT;
    if (end > bytes.length) throw new Error("The stored piece of a log is cut short.");
    arrays[name] = new TYPES[type](new Uint8Array(bytes.subarray(at, at = end)).buffer);
  }
  const ids = byTable((table) => {
    const lengths = arrays[`${table}.lengths`], offsets = new Int32Array(lengths.length + 1);
    for (let id = 0; id < lengths.length; id++) offsets[id + 1] = offsets[id] + lengths[id];
    return { bytes: arrays[`${table}.bytes`] as Uint8Array, offsets };
  });
  const columns: Record<string, Numbers> = {};
  for (const [name, array] of Object.entries(arrays)) {
    if (!name.includes(".")) (columns[name] = newColumn(name, array.length)).set(array);
  }
  return { length: arrays.time.length, columns: columns as Columns, ids };
}

function narrow(numbers: Int32Array | Float64Array): Numbers {
  let bits = 0;
  for (let at = 0; at < numbers.length; at++) {
    const number = numbers[at];
    if (number !== (number | 0)) return numbers;
    bits |= number < 0 ? ~number : number;
  }
  return new (bits < 2 ** 7 ? Int8Array : bits < 2 ** 15 ? Int16Array : Int32Array)(numbers);
}
