import { placesOf } from "./columns.ts";
import type { DataFile } from "./files.ts";
import { firstLineOf, nameKey, readTop } from "./header.ts";
import { FILE_LIMITS } from "./limits.ts";
import { openFile } from "./open.ts";
import type { Records } from "./records/mod.ts";
import { columnReader, nextRow, visitRecords } from "./rows.ts";
import { sampleTable } from "./sample.ts";
import { RowScanner } from "./scanner.ts";
import { roundedIdNotes } from "./suspect_ids.ts";
import { counted, errorAt, quote, quoteAll } from "./wording.ts";

/** An id, and where it was listed. */
export interface ListedId {
  readonly id: string;
  readonly line: number;
}

/**
 * A list of users: one id a line, all on one line, a JSON array, or the column of a table
 * whose header calls it `user`, `id` or the like. Repeats are kept.
 */
export async function readIdList(
  bytes: Uint8Array,
  name: string,
): Promise<{ ids: ListedId[]; header?: readonly string[]; notes: string[] }> {
  const limit = FILE_LIMITS.tableBytes;
  const { records, files, notes } = await openFile(bytes, { name, limit, isHeader });
  const ids: ListedId[] = [];
  function add(id: string, line: number): void {
    if (ids.push({ id, line }) <= FILE_LIMITS.users) return;
    throw errorAt(
      name,
      line,
      `the file has more than ${counted(FILE_LIMITS.users, "id")}, the limit.`,
    );
  }
  if (records) await readRecords(records, name, add);
  const [header] = records ? [records.names] : files.map((file) => readText(file, add, notes));
  return { ids, header, notes: [...notes, ...roundedIdNotes(ids.map(({ id }) => id), name)] };
}

type Add = (id: string, line: number) => void;

function readRecords(records: Records, name: string, add: Add): Promise<unknown> {
  const { names } = records;
  const column = names.length === 1 ? 0 : idColumn(names);
  if (column < 0) {
    throw errorAt(name, 1, `no column is named "user". The columns are ${quoteAll(names)}.`);
  }
  return visitRecords(records, [column], (row) => {
    if (row.text(0) === "") throw noId(row.name, row.line, names[column]);
    add(row.text(0), row.line);
  });
}

/** Gives the header, if there is one. */
function readText(file: DataFile, add: Add, notes: string[]): readonly string[] | undefined {
  const { name, bytes } = file;
  const array = idsOfArray(bytes);
  if (array) return void array.forEach(({ id, line }) => add(id, line));
  const sample = sampleTable(file, { isHeader, candidates: "\t;," });
  // In a bare list, `name` below a few ids is one more id. A title has spaces or a colon.
  const hasIdsAbove = sample.rows.slice(0, Math.max(0, sample.headerAt))
    .some(({ cells }) => cells.length === 1 && !/[\s:]/.test(cells[0]));
  const top = readTop(sample, { headerAt: hasIdsAbove ? -1 : sample.headerAt, titles: 0 });
  const { header } = top, firstLine = firstLineOf(top);
  notes.push(...top.notes);
  if (header?.isShifted) {
    notes.push(
      `${name}: read the first column as R's row names, as the header lacks it. The first release ` +
        "did not. If it holds the ids, add a name to the end of the header.",
    );
  }
  const names = header?.cells ?? [];
  const column = idColumn(names);
  const read = header && columnReader(names, column, name);
  for (const row = new RowScanner(bytes, name, sample); nextRow(row, notes);) {
    const cells = row.texts(), { line } = row;
    if (line < firstLine) continue;
    const listed = read ? [read({ cells, line })] : cells.filter((cell) => cell !== "");
    if (listed[0] === "") throw noId(name, line, names[column]);
    if (listed.length > 1 && sample.rows.length > 1) {
      throw errorAt(
        name,
        line,
        `this line has several cells (${
          quoteAll(listed)
        }). List one id a line, in quotes if it holds ` +
          'a comma, or add a header that calls the column of ids "user".',
      );
    }
    for (const id of row.isQuoted(0) ? listed : listed.flatMap(idsIn)) add(id, line);
  }
  return header?.cells;
}

/** The items of a JSON array of strings and numbers, with the numbers as they are written. */
function idsOfArray(utf8: Uint8Array): ListedId[] | undefined {
  const decoder = new TextDecoder();
  if (!/^\s*\[\s*["\d\]-]/.test(decoder.decode(utf8.subarray(0, 1024)))) return undefined;
  const text = decoder.decode(utf8);
  try {
    const items: unknown[] = JSON.parse(text);
    if (!items.every((item) => typeof item === "string" || typeof item === "number")) {
      return undefined;
    }
  } catch {
    return undefined;
  }
  const ids: ListedId[] = [];
  let line = 1;
  for (const [token] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[\d.eE+-]+|\n/g)) {
    if (token === "\n") line++;
    else ids.push({ id: token.startsWith('"') ? JSON.parse(token) : token, line });
  }
  return ids;
}

function noId(name: string, line: number, column: string): Error {
  return errorAt(name, line, `this row has no ${quote(column)}. Fill it in, or remove the row.`);
}

function isHeader(cells: readonly string[]): boolean {
  return idColumn(cells) >= 0;
}

function idColumn(cells: readonly string[]): number {
  const [place] = placesOf([{ name: "user" }], cells);
  return place >= 0
    ? place
    : cells.findIndex((cell) => /^(source|target|seed)(s|ids?)?$/.test(nameKey(cell)));
}

/** Drops a comment after an id, and splits numbers that stand side by side. */
function idsIn(cell: string): string[] {
  const text = cell.split(/\s#\s/)[0].trimEnd();
  return /^[\d ]+$/.test(text) ? text.split(/ +/) : [text];
}
