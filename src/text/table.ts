/** Reading some columns of a table, whatever holds it. @module */
import { InputError } from "../common/mod.ts";
import {
  type Column,
  locateColumns,
  type Located,
  MissingColumnsError,
  namesAll,
  placesIn,
} from "./columns.ts";
import type { DecodeOptions } from "./decode.ts";
import type { DataFile } from "./files.ts";
import { nameKey, readTop } from "./header.ts";
import type { IdTable } from "./ids.ts";
import { FILE_LIMITS } from "./limits.ts";
import { openFile } from "./open.ts";
import type { Records } from "./records/mod.ts";
import { type Row, sampleTable, TITLE_ROWS } from "./sample.ts";
import { RowScanner } from "./scanner.ts";
import { idOfTwin, TWIN_SUFFIX } from "./spreadsheet.ts";
import { roundedIdNotes } from "./suspect_ids.ts";
import { counted, errorAt, quote } from "./wording.ts";

type Wanted = readonly (string | Column)[];

/** Which table to read. */
export interface TableOptions extends DecodeOptions {
  /**
   * The columns wanted. A file with no header must have them first, in this order. A function
   * chooses them from the header, which the file must then have.
   */
  readonly columns: Wanted | ((header: readonly string[]) => Wanted);
  /** The most bytes, after unpacking. @default FILE_LIMITS.tableBytes */
  readonly maxBytes?: number;
  /** @default FILE_LIMITS.users */
  readonly maxRows?: number;
  /** How the user can say which column is which, as a sentence for messages. */
  readonly howToChoose?: string;
  /** Matches what such a file or sheet is likely to be called, among others in an archive. */
  readonly likelyName?: RegExp;
  /** The file or sheet of an archive that the user named. */
  readonly member?: string;
  /** @default what the content shows */
  readonly delimiter?: string;
  /** Whether a text is a user's id. A last row that starts with one is no row of totals. */
  readonly isUser?: (text: string) => boolean;
}

/** A cursor on one row. A column goes by its place in {@linkcode TableOptions.columns}. */
export interface TableRow {
  /** The file that holds the row, which may be one of several. */
  readonly name: string;
  readonly line: number;
  /** Empty if the cell is, or the table lacks the column. */
  text(column: number): string;
  /** The cell's place in `ids`, which gain it if it is new; −1 if empty. Makes no string. */
  place(column: number, ids: IdTable): number;
  /** The cell's value, if it is at most 15 digits and a point. Makes no string. */
  decimal(column: number): number | undefined;
}

/** A table whose columns are found, and whose rows are yet to be read. */
export interface Table {
  /** For each wanted column, its name in the file, or its position from 1; undefined if absent. */
  readonly found: readonly (string | number | undefined)[];
  /** The names of all the file's columns, if it has a header. */
  readonly header?: readonly string[];
  /** Complete once the rows have been read. */
  readonly notes: string[];
  /** Shows every row to `visit`, through one cursor that must not be kept. */
  forEach(visit: (row: TableRow) => void): Promise<void>;
}

type Visit = (row: TableRow) => void;

/** Finds a table's columns. A header is optional; its names may be in any case and order. */
export async function openTable(bytes: Uint8Array, options: TableOptions): Promise<Table> {
  const { name, columns: wanted, howToChoose } = options;
  const { maxBytes: limit = FILE_LIMITS.tableBytes, maxRows = FILE_LIMITS.users } = options;
  const requestFor = (header: readonly string[]) => ({
    howToChoose,
    columns: columnsFor(header, wanted)
      .map((one) => typeof one === "string" ? { name: one } : one),
  });
  function isHeader(cells: readonly string[]): boolean {
    try {
      return namesAll(requestFor(cells).columns, cells);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
  const { records, files, notes } = await openFile(bytes, { ...options, limit, isHeader });
  const foundIn = ({ places, header }: Pick<Located, "places" | "header">) =>
    places.map((place) => place < 0 ? undefined : header?.[place] || place + 1);
  const tooMany = () =>
    new InputError(`${name}: the file has more than ${counted(maxRows, "row")}, the limit.`);

  if (records) {
    if (records.rows > maxRows) throw tooMany();
    const header = [...records.names],
      places = placesIn({ cells: header, line: 1 }, name, requestFor(header));
    const forEach = (visit: Visit) => visitRecords(records, places, visit);
    return { found: foundIn({ places, header }), header, notes, forEach };
  }
  if (!new RowScanner(files[0].bytes, name, { delimiter: "," }).next()) {
    throw new InputError(
      `${name}: the file is empty. If it was cut short, save it again. A table of no rows needs its header.`,
    );
  }
  // Columns that were chosen by their places in one header are found by name, in every file.
  const names = typeof wanted === "function"
    ? readTop(sampleTable(files[0], { isHeader }), { guess: () => true }).header?.cells ?? []
    : [];
  const { columns } = requestFor(names);
  const isNamed = (name?: string) => name && names.indexOf(name) === names.lastIndexOf(name);
  const request = {
    howToChoose,
    columns: columns.map((column) => {
      const chosen = typeof column.chosen === "number" ? names[column.chosen - 1] : undefined;
      return isNamed(chosen) ? { ...column, chosen } : column;
    }),
  };
  const first = locateColumns(files[0], request);
  // deno-lint-ignore require-await -- a fault must reject, as it does for records
  async function forEach(visit: Visit): Promise<void> {
    if (hasMoreRows(files, first.delimiter, maxRows)) throw tooMany();
    let count = 0;
    for (const file of files) {
      const top = file === files[0] ? first : locateColumns(file, request, first);
      notes.push(...top.notes);
      // Where a header is required, `#tag` below it is a cell, as it is to a spreadsheet.
      const hashtags = typeof wanted === "function";
      visitText(file, { ...top, hashtags, isUser: options.isUser }, notes, (row) => {
        if (++count > maxRows) throw tooMany();
        visit(row);
      });
    }
  }
  return { found: foundIn(first), header: first.header, notes, forEach };
}

function columnsFor(header: readonly string[], wanted: TableOptions["columns"]): Wanted {
  try {
    return typeof wanted === "function" ? wanted(header) : wanted;
  } catch (error) {
    throw error instanceof InputError ? new MissingColumnsError(error.message) : error;
  }
}

/** The wanted columns of a small table, such as a partition or a plan. A missing cell is empty. */
export async function readTable(
  bytes: Uint8Array,
  options: TableOptions,
): Promise<{ rows: (Row & { name: string })[] } & Omit<Table, "forEach">> {
  const { forEach, found, header, notes } = await openTable(bytes, options);
  const rows: (Row & { name: string })[] = [];
  await forEach(({ name, line, text }) =>
    rows.push({ cells: found.map((_, at) => text(at)), line, name })
  );
  notes.push(...roundedIdNotes(rows.flatMap(({ cells }) => cells), options.name));
  return { rows, found, header, notes };
}

/** Visits some columns of a Parquet or JSON Lines table. */
export async function visitRecords(
  records: Records,
  places: readonly number[],
  visit: Visit,
): Promise<void> {
  const names = places.map((place) => records.names[place]);
  for await (const { name, length, lineOf, columns } of records.blocks(names)) {
    let at = 0;
    const row = {
      name,
      line: 0,
      text: (column: number) => columns[column].text(at),
      place: (column: number, ids: IdTable) => columns[column].place(at, ids),
      decimal: (column: number) => columns[column].decimal(at),
    };
    for (; at < length; at++) {
      row.line = lineOf(at);
      visit(row);
    }
  }
}

/** Whether the rows clearly pass a limit. Counting them is several times as fast as using them. */
function hasMoreRows(files: readonly DataFile[], delimiter: string, limit: number): boolean {
  const most = limit + (TITLE_ROWS + 1) * files.length;
  let [lines, rows] = [0, 0];
  for (const { bytes } of files) {
    for (let at = 0; at < bytes.length; at++) if (bytes[at] === 10) lines++;
  }
  for (const { bytes, name } of lines > most ? files : []) {
    const scanner = new RowScanner(bytes, name, { delimiter });
    while (rows <= most && scanner.nextRow()) rows++;
  }
  return rows > most;
}

function visitText(
  file: DataFile,
  top: Located & { hashtags: boolean } & Pick<TableOptions, "isUser">,
  notes: string[],
  visit: Visit,
) {
  const { name } = file, { places, header, firstLine } = top;
  const scanner = new RowScanner(file.bytes, name, top);
  const readers = places.map((place) => columnReader(header ?? [], place, name));
  const twinned = header?.some((cell) => nameKey(cell).endsWith(nameKey(TWIN_SUFFIX)));
  const row = {
    name,
    line: 0,
    text: (column: number): string =>
      twinned
        ? readers[column]({ cells: scanner.texts(), line: row.line })
        : scanner.text(places[column]),
    place(column: number, ids: IdTable): number {
      if (!twinned) return scanner.place(places[column], ids);
      return row.text(column) === "" ? -1 : ids.placeOf(row.text(column));
    },
    decimal: (column: number) => scanner.decimal(places[column]),
  };
  const last = (header?.length ?? 0) - 1, lastName = new TextEncoder().encode(header?.at(-1));
  while (nextRow(scanner, notes, header?.length)) {
    if ((row.line = scanner.line) < firstLine) continue;
    if (header && scanner.holds(last, lastName) && `${scanner.texts()}` === `${header}`) continue;
    if (header && scanner.width > header.length) {
      throw errorAt(
        name,
        row.line,
        "this row has more cells than the header. Put quotes around ids that hold the delimiter.",
      );
    }
    const isUnits = row.line === firstLine && row.text(0) === "" &&
      scanner.texts().every((cell) => /^([^\p{L}\d]*|[([].*[)\]])$/u.test(cell));
    if (header && (isUnits || (scanner.isTotals() && !top.isUser?.(row.text(0))))) {
      notes.push(`${name}:${row.line}: skipped this row of ${isUnits ? "units" : "totals"}.`);
    } else visit(row);
  }
}

/** Reads one column of a row: from its twin, if `formatTable` gave it one and that is filled in. */
export function columnReader(header: readonly string[], place: number, name: string) {
  const twin = header.map(nameKey).indexOf(nameKey(`${header[place]}${TWIN_SUFFIX}`));
  return ({ cells, line }: Row): string => {
    const plain = cells[place] ?? "";
    const id = cells[twin] ? idOfTwin(cells[twin], plain) : plain;
    if (id !== undefined) return id;
    throw errorAt(
      name,
      line,
      `${header[place]} is ${quote(plain)}, but ${header[twin]} is ${quote(cells[twin])}. Make ` +
        `them the same id, or empty ${header[twin]}.`,
    );
  };
}

/** Moves to the next row. Notes the first comment that could be a row, and at the end any quote. */
export function nextRow(scanner: RowScanner, notes: string[], width = 0): boolean {
  while (scanner.next()) {
    if (!scanner.isComment) return true;
    const text = scanner.text(0);
    const couldBeRow = /^[#%]\w\S*$/.test(text) ||
      (width > 2 && scanner.delimiter !== " " && text.split(scanner.delimiter).length === width);
    if (!couldBeRow || notes.some((note) => note.includes(" as a comment. "))) continue;
    notes.push(
      `${scanner.name}:${scanner.line}: skipped ${quote(text)} as a comment. If it starts with ` +
        "an id, put that id in quotes.",
    );
  }
  notes.push(...scanner.notes());
  return false;
}
