/**
 * Parquet's columns of whole numbers and of text, without a BigInt or a string for each cell.
 * Making those takes longer than all the rest of reading a graph.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import type { ColumnMetaData, Compressors, PageHeader, SchemaElement } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import type { IdTable } from "../ids.ts";
import type { Values } from "./records.ts";

/** What is known of a column within one row group. */
interface Shape {
  readonly element: SchemaElement;
  /** The definition level of a cell that is not null. */
  readonly depth: number;
  readonly length: number;
  readonly codecs: Compressors;
}

const ENCODINGS = /^(PLAIN|RLE|BIT_PACKED|\w+_DICTIONARY)$/;
const PLAIN_TYPES = /^(UTF8|STRING|ENUM|INTEGER|INT_\d+|)$/;

/** The pages of one column in one row group. */
export function* pagesOf(
  chunk: ColumnMetaData,
  file: Uint8Array,
): Generator<{ header: PageHeader; body: Uint8Array }> {
  if (chunk.num_values === 0n) return;
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = file.subarray(start, start + Number(chunk.total_compressed_size));
  for (const reader = readerOf(bytes); reader.offset < bytes.length - 1;) {
    const header = parquetHeader(reader);
    if (!(header.compressed_page_size >= 0)) throw new Error("a page has no size");
    const body = bytes.subarray(reader.offset, reader.offset += header.compressed_page_size);
    yield { header, body };
  }
}

/** A column of one row group; or undefined, if it is of another type or a rarer encoding. */
export function readIds(chunk: ColumnMetaData, file: Uint8Array, shape: Shape): Values | undefined {
  const { element: { type, converted_type, logical_type }, depth, length, codecs } = shape;
  const width = type === "INT32" ? 4 : type === "INT64" ? 8 : 0;
  if (
    !(width || type === "BYTE_ARRAY") || !chunk.encodings.every((one) => ENCODINGS.test(one)) ||
    ![converted_type, logical_type?.type].every((one) => PLAIN_TYPES.test(one ?? ""))
  ) return undefined;

  const pages = [...pagesOf(chunk, file)];
  const known = pages[0].header.dictionary_page_header?.num_values ?? 0;
  const size = pages.reduce((sum, { header }) => sum + header.uncompressed_page_size, 0);
  if (known > size) throw new Error("a dictionary has more entries than bytes");
  const entries = new Entries(width, known + length, size);
  /** Each row's entry, or −1 if it is null or empty. */
  const index = new Int32Array(length);
  let row = 0;
  for (const { header, body } of pages) {
    const v2 = header.data_page_header_v2, data = header.data_page_header ?? v2;
    const levelBytes = v2?.definition_levels_byte_length ?? 0;
    const plainSize = header.uncompressed_page_size - levelBytes;
    const codec = v2?.is_compressed === false ? "UNCOMPRESSED" : chunk.codec;
    const page = decompressPage(body.subarray(levelBytes), plainSize, codec, codecs);
    if (!data) {
      entries.add(page, known);
      continue;
    }

    const reader = readerOf(page);
    const levels = new Uint8Array(data.num_values);
    const bits = 32 - Math.clz32(depth);
    if (depth > 0 && v2) readRleBitPackedHybrid(readerOf(body), bits, levels, levelBytes);
    else if (depth > 0) readRleBitPackedHybrid(reader, bits, levels);
    let count = 0;
    for (let at = 0; at < levels.length; at++) if (levels[at] === depth) count++;

    const cells = index.subarray(row, row += levels.length);
    const isPlain = data.encoding === "PLAIN", first = entries.size;
    if (isPlain) entries.add(page.subarray(reader.offset), count);
    else if (count > 0 && page[reader.offset] > 0) {
      readRleBitPackedHybrid(reader, page[reader.offset++], cells.subarray(0, count), 0);
    }
    // The values lie close together, and are spread over their rows from the last.
    for (let at = levels.length - 1; at >= 0; at--) {
      cells[at] = levels[at] !== depth ? -1 : isPlain ? first + --count : cells[--count];
      if (cells[at] >= entries.size) throw new Error("a cell is not in its dictionary");
      if (cells[at] >= 0 && entries.isEmpty(cells[at])) cells[at] = -1;
    }
  }
  if (row !== length) throw new Error("a column is not as long as its row group");
  return {
    text: (row) => index[row] < 0 ? "" : entries.text(index[row]),
    decimal: (row) => index[row] < 0 ? undefined : entries.decimal(index[row]),
    place: (row, ids) => index[row] < 0 ? -1 : entries.place(index[row], ids),
    placeAll: (ids) => entries.placeAll(index, ids),
  };
}

function readerOf(bytes: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 };
}

/** A column's dictionary, and then its plain values. */
class Entries {
  size = 0;
  /** Two words an entry: a number's low and high half, or where text starts and ends in `#bytes`. */
  readonly #words: Int32Array;
  readonly #bytes: Buffer;
  #filled = 0;

  /** `width` is the bytes in a number, or 0 for text. */
  constructor(readonly width: number, most: number, bytes: number) {
    this.#words = new Int32Array(2 * most);
    this.#bytes = Buffer.alloc(width ? 0 : bytes);
  }

  add(page: Uint8Array, count: number): void {
    const { view } = readerOf(page), { width } = this, words = this.#words, base = this.#filled;
    let at = 0;
    for (let word = 2 * this.size; word < 2 * (this.size + count); word += 2) {
      const first = view.getInt32(at, true);
      words[word] = width ? first : base + at + 4;
      at += width || 4 + (first >>> 0);
      words[word + 1] = width === 8 ? view.getInt32(at - 4, true) : width ? first >> 31 : base + at;
    }
    if (at > page.length) throw new Error("a value runs past its page");
    this.size += count;
    if (width) return;
    this.#bytes.set(page, base);
    this.#filled += page.length;
  }

  text(entry: number): string {
    const first = this.#words[2 * entry], second = this.#words[2 * entry + 1];
    if (!this.width) return this.#bytes.toString("utf8", first, second);
    return String(this.decimal(entry) ?? BigInt(second) << 32n | BigInt(first >>> 0));
  }

  decimal(entry: number): number | undefined {
    const value = this.#words[2 * entry + 1] * 2 ** 32 + (this.#words[2 * entry] >>> 0);
    return this.width && value >= 0 && value < 1e15 ? value : undefined;
  }

  place(entry: number, ids: IdTable): number {
    const first = this.#words[2 * entry], second = this.#words[2 * entry + 1];
    return this.width ? ids.placeWhole(first, second) : ids.place(this.#bytes, first, second);
  }

  isEmpty(entry: number): boolean {
    return !this.width && this.#words[2 * entry] === this.#words[2 * entry + 1];
  }

  /** Looks each entry up once. One that no row uses, as a filtered category, must not be added. */
  placeAll(index: Int32Array, ids: IdTable): Int32Array {
    const words = this.#words.subarray(0, 2 * this.size), isUsed = new Uint8Array(this.size);
    for (let row = 0; row < index.length; row++) if (index[row] >= 0) isUsed[index[row]] = 1;
    const standIn = isUsed.indexOf(1);
    if (standIn < 0) return index;
    for (let entry = -1; (entry = isUsed.indexOf(0, entry + 1)) >= 0;) {
      words.copyWithin(2 * entry, 2 * standIn, 2 * standIn + 2);
    }
    const found = ids.placeAll(words, this.width ? undefined : this.#bytes);
    const places = new Int32Array(index.length);
    for (let row = 0; row < index.length; row++) {
      places[row] = index[row] < 0 ? -1 : found[index[row]];
    }
    return places;
  }
}
