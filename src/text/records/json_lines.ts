/** JSON Lines, or an array of objects, as a table. @module */
import { asBuffer } from "../decode.ts";
import type { DataFile } from "../files.ts";
import { FILE_LIMITS, sizeInWords } from "../limits.ts";
import { SAMPLE_ROWS } from "../sample.ts";
import { errorAt } from "../wording.ts";
import { type Block, type Records, textOf, valueAt, valuesOf } from "./records.ts";

const BLOCK_ROWS = 256;
/** A longer line is scanned before it is parsed, which also limits how deep it is nested. */
const SHORT_LINE = 2 ** 12;
const MOST_COLUMNS = 5000;
/** How deep fields get names, and how many items of a list get names of their own. */
const [NAMED_DEPTH, NAMED_ITEMS] = [8, 3];
/** A string, which is passed over; a number too long for a double; or Python's NaN. */
const INEXACT =
  /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])(-?\d{16,})(?:\.0+)?(?![\d.eE])|(NaN|-?Infinity)/g;
const MAY_BE_INEXACT = /[:,[]\s*(-?\d{17}|-?9\d{15}|NaN|-?Infinity)/;

type Item = Record<string, unknown>;
/** Gives the rows in a record of JSON, which may hold a list of them. */
export type RowsIn = (record: Item) => Item[];

/** The fields seen at one path, by key. */
interface Fields extends Map<string, Fields> {
  isColumn?: boolean;
}

/** Whether text starts with a JSON object, or an array of them. */
export function isJsonRecords(utf8: Uint8Array): boolean {
  return /^\s*((#|\/\/).*[\r\n]\s*)*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(
    new TextDecoder().decode(utf8.subarray(0, 1024)),
  );
}

/**
 * The columns are every field that any row has. In a list of objects, `a.0.id` is the first one's
 * and `a.id` is the list of all. The columns are found in a first, quicker pass.
 */
export function openJsonLines(files: readonly DataFile[], rowsIn?: RowsIn): Records {
  const paths = new Map<string, string[]>();
  const first: unknown[] = [];
  const root: Fields = new Map();
  const path: string[] = [];
  function survey(value: unknown, fields: Fields): void {
    const isList = Array.isArray(value);
    if (typeof value === "object" && value !== null && !isList && path.length < NAMED_DEPTH) {
      for (const key in value) descend((value as Record<string, unknown>)[key], key, fields);
      return;
    }
    if (!fields.isColumn) paths.set(path.join("."), [...path]);
    fields.isColumn = true;
    if (!isList || path.length >= NAMED_DEPTH) return;
    value.forEach((item, at) => {
      if (typeof item !== "object" || item === null || Array.isArray(item)) return;
      if (at < NAMED_ITEMS) descend(item, String(at), fields);
      survey(item, fields);
    });
  }
  function descend(value: unknown, key: string, fields: Fields): void {
    if (!fields.has(key)) {
      if (paths.size >= MOST_COLUMNS) return;
      fields.set(key, new Map());
    }
    path.push(key);
    survey(value, fields.get(key)!);
    path.pop();
  }
  let rows = 0;
  for (const file of files) {
    for (const { record } of recordsIn(file, () => rows < SAMPLE_ROWS, rowsIn)) {
      if (rows++ < SAMPLE_ROWS) first.push(record);
      survey(record, root);
    }
  }

  function* blocks(names: readonly (string | undefined)[]): Generator<Block> {
    const wanted = names.map((name) => paths.get(name!));
    for (const file of files) {
      for (const records = recordsIn(file, () => true, rowsIn);;) {
        const batch: { record: unknown; line: number }[] = [];
        for (let next; batch.length < BLOCK_ROWS && (next = records.next().value);) {
          batch.push(next);
        }
        const { length } = batch;
        if (length === 0) break;
        const columns = wanted.map((path) =>
          valuesOf(length, (row) => path && valueAt(batch[row].record, path))
        );
        yield { name: file.name, length, lineOf: (row) => batch[row].line, columns };
      }
    }
  }
  const cellsOf = (record: unknown) => [...paths.values()].map((at) => textOf(valueAt(record, at)));
  const sample = () => Promise.resolve(first.map(cellsOf));
  return { format: "JSON Lines", names: [...paths.keys()], rows, sample, blocks };
}

/** @param isExact whether the next record's long numbers must keep their digits, which is slow */
function* recordsIn(
  file: DataFile,
  isExact: () => boolean,
  rowsIn?: RowsIn,
): Generator<{ record: unknown; line: number }, undefined> {
  const { name } = file, limit = rowsIn ? FILE_LIMITS.tableBytes : FILE_LIMITS.valueBytes;
  let isByLine = true;
  const bytes = asBuffer(file.bytes);
  let line = 1;
  for (let start = 0; start < bytes.length;) {
    const byte = bytes[start];
    if (byte === 10 || (byte === 13 && bytes[start + 1] !== 10)) line++;
    // White space, a stray byte-order mark, and an array's own marks stand between records.
    if (byte <= 32 || byte >= 0xbb || byte === 44 || byte === 91 || byte === 93) {
      start++;
      continue;
    }
    if (byte === 35 || byte === 47) { // A comment, after # or //.
      while (start < bytes.length && bytes[start] !== 10 && bytes[start] !== 13) start++;
      continue;
    }
    const parseTo = (end: number) => parse(bytes.toString("utf8", start, end), isExact());
    // Most files have a record on each line, whose end is far quicker to find than its last brace.
    let [end, breaks] = [isByLine ? bytes.indexOf(10, start) : -1, 0];
    let record = end > 0 && end - start <= SHORT_LINE ? parseTo(end) : undefined;
    if (!record) {
      isByLine = false;
      ({ end, breaks } = endOfObject(bytes, start));
      if (end - start > limit) {
        throw errorAt(name, line, `this record is longer than ${sizeInWords(limit)}, the limit.`);
      }
      record = parseTo(end);
    }
    if (!record) {
      throw errorAt(name, line, "this is not a whole JSON object. Correct it, or remove it.");
    }
    if (!rowsIn) yield { record, line };
    else for (const row of rowsIn(record)) yield { record: row, line };
    [start, line] = [end, line + breaks];
  }
}

/** Where the braces that open here are closed. Nesting past the limit is cut, and so refused. */
function endOfObject(bytes: Uint8Array, at: number): { end: number; breaks: number } {
  let [depth, breaks] = [0, 0];
  do {
    const byte = bytes[at++];
    if (byte === 34) {
      while (at < bytes.length && bytes[at] !== 34) at += bytes[at] === 92 ? 2 : 1;
      at++;
    } else if (byte === 123 || byte === 91) depth++;
    else if (byte === 125 || byte === 93) depth--;
    else if (byte === 10) breaks++;
  } while (depth > 0 && depth <= FILE_LIMITS.nesting && at < bytes.length);
  return { end: at, breaks };
}

function parse(text: string, isExact: boolean): Item | undefined {
  const exact = isExact && MAY_BE_INEXACT.test(text)
    ? text.replace(INEXACT, (all, long, nan) => long ? `"${long}"` : nan ? "null" : all)
    : text;
  try {
    return text.startsWith("{") ? JSON.parse(exact) : undefined;
  } catch {
    return isExact ? undefined : parse(text, true);
  }
}
