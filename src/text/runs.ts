/** A file of any size, as files of whole rows that are small enough to read one by one. @module */
import { Buffer } from "node:buffer";
import { InputError } from "../common/mod.ts";
import { ByteQueue, type Chunks, codecOf, damaged } from "./containers/mod.ts";
import { type DecodeOptions, isAsciiBased } from "./decode.ts";
import { countTitles } from "./header.ts";
import { checkSize, FILE_LIMITS } from "./limits.ts";
import { sampleTable, TITLE_ROWS } from "./sample.ts";
import { RowScanner } from "./scanner.ts";

const [LF, CR, QUOTE, BACKSLASH] = new TextEncoder().encode('\n\r"\\');
/** What a row of a log has, for its time, and a header has not. */
const TIME = /^\d|\d:\d\d/;

/** How to cut a file. */
export interface RunOptions extends DecodeOptions {
  /** @default what the content shows */
  readonly delimiter?: string;
  /** About how large a run is. @default 32 MiB */
  readonly runBytes?: number;
}

/** Some rows of a file, below a copy of its top. */
export interface Run {
  readonly bytes: Uint8Array;
  /** What to add to a line's number in the run to get its number in the file. */
  readonly firstLine: number;
}

/** How one kind of text is cut. */
interface Cutter {
  /** What every run starts with. */
  readonly top: Uint8Array;
  /** The start of a row at or after `from`, in text that starts with a row; or else its length. */
  rowAfter(text: Buffer, from: number): number;
}

/**
 * Cuts delimited text with a header, or JSON Lines, plain or in gzip or Zstandard. Anything else is
 * one run, within the limit on a file. There is always a run, if only an empty one.
 *
 * @throws {InputError}
 */
export async function* runsOfLines(stream: Chunks, options: RunOptions): AsyncGenerator<Run> {
  const { name, runBytes = 2 ** 25 } = options;
  await using queue = new ByteQueue(decompressed(stream, name));
  // A row that starts within `runBytes` ends within this, and so does the next.
  const inView = runBytes + 2 * FILE_LIMITS.valueBytes;
  let text = await queue.peek(inView);
  const cutter = text.length > runBytes ? cutterFor(text, options) : undefined;
  if (!cutter) return yield { bytes: await whole(queue, name), firstLine: 0 };

  const top = new Uint8Array(await queue.take(cutter.top.length));
  let firstLine = 0;
  text = await queue.peek(inView);
  do {
    const end = cutter.rowAfter(text, runBytes);
    const isStuck = end === text.length && text.length >= inView;
    const rows = isStuck ? await whole(queue, name) : await queue.take(end);
    yield { bytes: top.length > 0 ? Buffer.concat([top, rows]) : rows, firstLine };
    firstLine += countLines(rows);
  } while ((text = await queue.peek(inView)).length > 0);
}

async function* decompressed(stream: Chunks, name: string): AsyncGenerator<Uint8Array> {
  let failure: unknown;
  async function* watched() {
    try {
      for await (const chunk of stream) yield chunk;
    } catch (error) {
      throw failure = error;
    }
  }
  await using queue = new ByteQueue(watched());
  const codec = codecOf(await queue.peek(4));
  if (!codec) return yield* queue.rest();
  try {
    yield* codec.decode(queue.rest());
  } catch (error) {
    // A download that breaks off is no fault of the file.
    throw failure ?? damaged(name, codec.format, error);
  }
}

async function whole(queue: ByteQueue, name: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of queue.rest()) {
    checkSize(size += chunk.length, name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function cutterFor(bytes: Buffer, { name, encoding, delimiter }: RunOptions): Cutter | undefined {
  if (codecOf(bytes) || !isAsciiBased(bytes, encoding)) return undefined;
  const start = new TextDecoder().decode(bytes.subarray(0, 1024));
  const opening = /^\s*(?:(?:#|\/\/).*[\r\n]\s*)*(\{|\[\s*[[{]|<|```)?/.exec(start)![1];
  if (opening) {
    return opening === "{" ? { top: new Uint8Array(), rowAfter: objectAfter } : undefined;
  }

  const sample = sampleTable({ name, bytes, delimiter }, { isHeader: () => false, hashtags: true });
  const rows = sample.rows.slice(0, TITLE_ROWS + 1);
  const [header = rows[countTitles(rows)]] = rows
    .filter(({ cells }) => cells.length > 1 && !cells.some((cell) => TIME.test(cell)))
    .sort((a, b) => b.cells.length - a.cells.length);
  if (!header) return undefined;
  const scanner = new RowScanner(bytes, name, sample);
  while (scanner.line < header.line) scanner.next();
  return {
    top: bytes.subarray(0, scanner.offset),
    rowAfter: (text, from) => rowAfter(text, from, sample.delimiter),
  };
}

/** Inside a JSON value a comma would stand between `}` and `{`, and a string has no line break. */
function objectAfter(text: Buffer, from: number): number {
  for (let at = from; (at = text.indexOf("\n{", at) + 1) > 0;) {
    if (/\}\s*$/.test(text.toString("latin1", Math.max(0, at - 64), at))) return at;
  }
  return text.length;
}

/**
 * A line starts a row if the next lone quote could not close a cell, or is further off than a row is
 * long. That is known without reading the rows above, which are read only if no near line is such.
 */
function rowAfter(text: Buffer, from: number, delimiter: string): number {
  const near = from + FILE_LIMITS.lineBytes;
  for (let line = text.indexOf(LF, from) + 1; line > 0 && line < near;) {
    const quote = loneQuoteAfter(text, line);
    if (quote < 0 || quote - line > FILE_LIMITS.lineBytes) return line;
    const next = text[quote + 1];
    const isText = next > 32 && next < 128 && next !== delimiter.charCodeAt(0);
    if (isText && !text.subarray(line, quote).includes(BACKSLASH)) return line;
    line = text.indexOf(LF, quote) + 1;
  }
  const scanner = new RowScanner(text, "", { delimiter, hashtags: true });
  try {
    while (scanner.offset < from && scanner.next());
  } catch (error) {
    // The reader of this run meets the same fault, and knows its line.
    if (!(error instanceof InputError)) throw error;
    return text.indexOf(LF, scanner.offset + FILE_LIMITS.lineBytes) + 1 || text.length;
  }
  return Math.min(scanner.offset, text.length);
}

function loneQuoteAfter(text: Buffer, from: number): number {
  let at = text.indexOf(QUOTE, from);
  while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
  return at;
}

function countLines(text: Buffer): number {
  let lines = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (byte <= CR && (byte === LF || (byte === CR && text[at + 1] !== LF))) lines++;
  }
  return lines;
}
