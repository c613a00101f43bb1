/** Going through the rows of a table whose columns are found. @module */
import type { Located } from "./columns.ts";
import { cutRowNotes } from "./cut.ts";
import type { DataFile } from "./files.ts";
import { nameKey } from "./header.ts";
import type { IdTable } from "./ids.ts";
import type { Records } from "./records/mod.ts";
import { type Row, TITLE_ROWS } from "./sample.ts";
import { RowScanner } from "./scanner.ts";
import { idOfTwin, TWIN_SUFFIX } from "./spreadsheet.ts";
import { errorAt, quote } from "./wording.ts";

/** A cursor on one row. A column goes by its place among those that are wanted. */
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

/** Is shown each row. */
export type Visit = (row: TableRow) => void;

/** Visits some columns of a Parquet or JSON Lines table. Returns the files that had rows. */
export async function visitRecords(
  records: Records,
  places: readonly number[],
  visit: Visit,
): Promise<Set<string>> {
  const filled = new Set<string>();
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
    filled.add(name);
  }
  return filled;
}

/** Whether the rows clearly pass a limit. Counting them is several times as fast as using them. */
export function hasMoreRows(files: readonly DataFile[], delimiter: string, limit: number): boolean {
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

/** Visits the rows of one file of text, and adds to `notes`. */
export function visitText(
  file: DataFile,
  top: Located & { hashtags: boolean; isUser?(text: string): boolean; isRagged?: boolean },
  notes: string[],
  visit: Visit,
): void {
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
  const end = { line: 0, start: 0 };
  function take(): void {
    if ((row.line = scanner.line) < firstLine) return;
    if (header && scanner.holds(last, lastName) && `${scanner.texts()}` === `${header}`) return;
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
      return;
    }
    end.line = row.line;
    end.start = scanner.start;
    visit(row);
  }
  try {
    while (nextRow(scanner, notes, header?.length)) take();
  } catch (error) {
    throw scanner.blame(error);
  }
  if (!top.isRagged) notes.push(...cutRowNotes(file, end, top));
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
