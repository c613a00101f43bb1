/** Reading some columns of a table, whatever holds it. @module */
import { InputError } from "../common/mod.ts";
import {
  type Column,
  locateColumns,
  type Located,
  MissingColumnsError,
  namesAll,
  placesIn,
  placesOf,
} from "./columns.ts";
import type { DecodeOptions } from "./decode.ts";
import type { DataFile } from "./files.ts";
import { readTop } from "./header.ts";
import { FILE_LIMITS } from "./limits.ts";
import { type Contents, openFile } from "./open.ts";
import { openParts, rowlessNotes, unreadColumnNotes } from "./parts.ts";
import type { RowsIn } from "./records/mod.ts";
import { hasMoreRows, type Visit, visitRecords, visitText } from "./rows.ts";
import { type Row, sampleTable } from "./sample.ts";
import { RowScanner } from "./scanner.ts";
import { roundedIdNotes } from "./suspect_ids.ts";
import { counted } from "./wording.ts";

type Wanted = readonly (string | Column)[];

/** Which table to read. */
export interface TableOptions extends DecodeOptions {
  /**
   * The columns wanted. A file with no header must have them first, in this order. A function
   * chooses them from the header, which the file must then have; and every file of a folder
   * or an archive that has one is a part of the table.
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
  readonly rowsIn?: RowsIn;
  /** Whether a text is a user's id. A last row that starts with one is no row of totals. */
  readonly isUser?: (text: string) => boolean;
  /** Whether rows differ in length by their nature, so that a short last one is no sign of a cut. */
  readonly isRagged?: boolean;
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
  forEach(visit: Visit): Promise<void>;
}

/** Finds a table's columns. A header is optional; its names may be in any case and order. */
export async function openTable(bytes: Uint8Array, options: TableOptions): Promise<Table> {
  const { columns: wanted, maxBytes: limit = FILE_LIMITS.tableBytes } = options;
  const opening = { ...options, limit, isHeader: headerTest(wanted) };
  if (typeof wanted !== "function") return tableOf(await openFile(bytes, opening), wanted, options);

  const { kinds: [contents, ...rest], headers, notes } = await openParts(bytes, opening);
  const namesRead = (header: readonly string[], columns = columnsFor(header, wanted)) =>
    placesOf(columns, header).flatMap((place) => header[place] ?? []);
  const own = headers.map(({ name, cells }) => ({ name, read: namesRead(cells) }));
  const header = contents.records?.names ?? headerOfText(contents.files[0], opening.isHeader);
  // Columns that were chosen by their places in one header are found by name, in every file.
  const isNamed = (name?: string) => name && header.indexOf(name) === header.lastIndexOf(name);
  const columns = columnsFor(header, wanted).map((column) => {
    const chosen = typeof column.chosen === "number" ? header[column.chosen - 1] : undefined;
    return isNamed(chosen) ? { ...column, chosen } : column;
  });
  notes.push(...unreadColumnNotes(own, namesRead(header, columns)));
  const tables = [contents, ...rest].map((kind) => tableOf(kind, columns, options));
  async function forEach(visit: Visit): Promise<void> {
    for (const table of tables) await table.forEach(visit);
  }
  return { ...tables[0], forEach };
}

/** The table in files of one kind. */
function tableOf(contents: Contents, wanted: Wanted, options: TableOptions): Table {
  const { records, files, parts, notes } = contents;
  const { name, howToChoose, maxRows = FILE_LIMITS.users } = options;
  const request = { howToChoose, columns: columnsFor([], wanted) };
  const foundIn = ({ places, header }: Pick<Located, "places" | "header">) =>
    places.map((place) => place < 0 ? undefined : header?.[place] || place + 1);
  const tooMany = () =>
    new InputError(`${name}: the file has more than ${counted(maxRows, "row")}, the limit.`);

  if (records) {
    if (records.rows > maxRows) throw tooMany();
    const header = [...records.names];
    const places = placesIn({ cells: header, line: 1 }, parts[0], request);
    const forEach = async (visit: Visit) =>
      void notes.push(...rowlessNotes(parts, await visitRecords(records, places, visit)));
    return { found: foundIn({ places, header }), header, notes, forEach };
  }
  refuseEmpty(files[0]);
  const first = locateColumns(files[0], request);
  // deno-lint-ignore require-await -- a fault must reject, as it does for records
  async function forEach(visit: Visit): Promise<void> {
    if (hasMoreRows(files, first.delimiter, maxRows)) throw tooMany();
    const filled = new Set<string>();
    let count = 0;
    for (const file of files) {
      const top = file === files[0] ? first : locateColumns(file, request, first), before = count;
      notes.push(...top.notes);
      // Where a header is required, `#tag` below it is a cell, as it is to a spreadsheet.
      const hashtags = typeof options.columns === "function";
      visitText(file, { ...options, ...top, hashtags }, notes, (row) => {
        if (++count > maxRows) throw tooMany();
        visit(row);
      });
      if (count > before) filled.add(file.name);
    }
    notes.push(...rowlessNotes(parts, filled));
  }
  return { found: foundIn(first), header: first.header, notes, forEach };
}

function refuseEmpty({ name, bytes }: DataFile): void {
  if (new RowScanner(bytes, name, { delimiter: "," }).next()) return;
  throw new InputError(
    `${name}: the file is empty. If it was cut short, save it again. A table of no rows needs its header.`,
  );
}

function headerOfText(file: DataFile, isHeader: (cells: readonly string[]) => boolean): string[] {
  refuseEmpty(file);
  return readTop(sampleTable(file, { isHeader }), { guess: () => true }).header?.cells ?? [];
}

function headerTest(wanted: TableOptions["columns"]): (cells: readonly string[]) => boolean {
  return (cells) => {
    try {
      return namesAll(columnsFor(cells, wanted), cells);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
}

function columnsFor(header: readonly string[], wanted: TableOptions["columns"]): Column[] {
  try {
    return (typeof wanted === "function" ? wanted(header) : wanted)
      .map((one) => typeof one === "string" ? { name: one } : one);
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
