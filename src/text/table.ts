import { InputError } from "../common/mod.ts";
import { type DecodeOptions, toUtf8 } from "./decode.ts";
import {
  countTitles,
  findHeader,
  nameKey,
  namesNumbers,
  type Row,
  type Sample,
  sampleTable,
  splitLine,
  titleNotes,
} from "./layout.ts";
import type { IdTable } from "./ids.ts";
import { FILE_LIMITS } from "./limits.ts";
import { RowScanner } from "./scanner.ts";
import { idOfTwin, roundedIdNotes, TWIN_SUFFIX } from "./spreadsheet.ts";
import { unzip } from "./unzip.ts";
import { counted, errorAt, quote, quoteAll } from "./wording.ts";

/** A column to read. */
export interface Column {
  readonly name: string;
  /** Other names for it, likeliest first. They replace the usual ones. */
  readonly synonyms?: readonly string[];
  /** The name, or position from 1, that the user gave for it. It must then be there. */
  readonly chosen?: string | number;
  /** Whether the table may lack it. */
  readonly optional?: boolean;
}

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
}

/** A cursor on one row. A column goes by its place in {@linkcode TableOptions.columns}. */
export interface TableRow {
  /** The file that holds the row, which may be one part of several. */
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

/** What other tools call our columns, likeliest first. */
const SYNONYMS = new Map(Object.entries({
  user: "userid id node nodeid vertex account accountid username screenname name users ids nodes",
  community:
    "communityid modularityclass cluster clusterid membership partition group module class",
  from: "source src fromuser fromuserid user",
  to: "target dst touser touserid",
}));

/** Where the wanted columns are, and what stands above the first row of data. */
interface Top {
  readonly places: readonly number[];
  readonly titles: readonly Row[];
  readonly header?: Row;
}

/** Finds a table's columns. A header is optional; its names may be in any case and order. */
export async function openTable(bytes: Uint8Array, options: TableOptions): Promise<Table> {
  const { name, maxBytes = FILE_LIMITS.tableBytes, maxRows = FILE_LIMITS.users } = options;
  const { utf8, notes } = toUtf8(await unzip(bytes, name, maxBytes), options);
  const top = () => {
    const { rows } = sampleTable(utf8, { name, isHeader: () => false });
    return rows[countTitles(rows)]?.cells ?? [];
  };
  const wanted = typeof options.columns === "function" ? options.columns(top()) : options.columns;
  const columns = wanted.map((one) => typeof one === "string" ? { name: one } : one);
  const isHeader = (cells: readonly string[]) =>
    placesOf(columns, cells).every((place, at) => place >= 0 || !isNeeded(columns[at]));
  const sample = sampleTable(utf8, { name, isHeader });
  if (sample.rows.length + sample.comments.length === 0) {
    throw new InputError(`${name}: the file is empty. If it was cut short, save it again.`);
  }
  const { places, titles, header } = readTop(sample, name, columns, isHeader);
  notes.push(...titleNotes(titles, name));
  const firstLine = header ? header.line + 1 : sample.rows[titles.length]?.line ?? Infinity;
  const names = header?.cells;
  const readers = places.map((place) => columnReader(names ?? [], place, name));
  const twinned = names?.some((cell) => cell.endsWith(TWIN_SUFFIX));
  const opening = new TextEncoder().encode(names?.[0]);
  return {
    found: places.map((place) => place < 0 ? undefined : names?.[place] || place + 1),
    header: names,
    notes,
    forEach(visit) {
      const scanner = new RowScanner(utf8, name, sample);
      const row = {
        name,
        line: 0,
        text: (column: number) =>
          places[column] < 0
            ? ""
            : twinned
            ? readers[column]({ cells: scanner.texts(), line: row.line })
            : scanner.text(places[column]),
        place(column: number, ids: IdTable) {
          const cell = places[column];
          if (!twinned && scanner.isPlain(cell)) {
            return ids.place(utf8, scanner.starts[cell], scanner.ends[cell]);
          }
          const text = row.text(column);
          return text === "" ? -1 : ids.placeOf(text);
        },
        decimal: (column: number) => scanner.decimal(places[column]),
      };
      for (let count = 0; scanner.nextRow();) {
        const line = row.line = scanner.line;
        if (line < firstLine) continue;
        if (names && scanner.holds(0, opening) && scanner.texts().join() === names.join()) continue;
        if (++count > maxRows) {
          throw errorAt(
            name,
            line,
            `the file has more than ${counted(maxRows, "row")}, the limit.`,
          );
        }
        if (scanner.width > (names?.length ?? Infinity)) {
          throw errorAt(
            name,
            line,
            "this row has more cells than the header. Put quotes around ids that hold the delimiter.",
          );
        }
        visit(row);
      }
      return Promise.resolve();
    },
  };
}

/** The wanted columns of a small table, such as a partition or a plan. A missing cell is empty. */
export async function readTable(
  bytes: Uint8Array,
  options: TableOptions,
): Promise<{ rows: Row[] } & Omit<Table, "forEach">> {
  const { forEach, found, header, notes } = await openTable(bytes, options);
  const rows: Row[] = [];
  await forEach((row) => rows.push({ cells: found.map((_, at) => row.text(at)), line: row.line }));
  notes.push(...roundedIdNotes(rows.flatMap(({ cells }) => cells), options.name));
  return { rows, found, header, notes };
}

function isNeeded({ optional, chosen }: Column): boolean {
  return !optional || chosen !== undefined;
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

/** Every row of a small file. Notes the first comment that could be a row with an id like `#tag`. */
export function* rowsOf(
  utf8: Uint8Array,
  name: string,
  delimiter: string,
  notes: string[],
): Generator<Row & { quoted: boolean }> {
  const scanner = new RowScanner(utf8, name, { delimiter });
  let noted = false;
  for (let count = 0; scanner.next();) {
    const { line } = scanner;
    if (++count > FILE_LIMITS.users) {
      throw errorAt(
        name,
        line,
        `the file has more than ${counted(FILE_LIMITS.users, "row")}, the limit.`,
      );
    }
    if (!scanner.isComment) yield { cells: scanner.texts(), line, quoted: scanner.isQuoted(0) };
    else if (!noted && /^[#%]\w\S*$/.test(scanner.text(0))) {
      noted = true;
      notes.push(
        `${name}:${line}: skipped ${
          quote(scanner.text(0))
        } as a comment. If it starts with an id, put that id in quotes.`,
      );
    }
  }
}

/** The place of each wanted column in a header, or −1. Its own name beats any synonym. */
export function placesOf(columns: readonly Column[], header: readonly string[]): number[] {
  const keys = header.map(nameKey);
  return columns.map(({ name, chosen, synonyms = SYNONYMS.get(name)?.split(" ") ?? [] }) => {
    if (typeof chosen === "number") return chosen <= header.length ? chosen - 1 : -1;
    const names = (chosen === undefined ? [name, ...synonyms] : [chosen]).map(nameKey);
    return names.map((name) => keys.indexOf(name)).find((place) => place >= 0) ?? -1;
  });
}

function readTop(
  sample: Sample,
  name: string,
  columns: readonly Column[],
  isHeader: (cells: readonly string[]) => boolean,
): Top {
  const { rows } = sample;
  const found = findHeader(rows, isHeader);
  const titles = rows.slice(0, found >= 0 ? found : countTitles(rows));
  const first = rows[titles.length];
  if (found >= 0) return { places: placesOf(columns, first.cells), titles, header: first };

  const commented = splitLine(sample.comments.at(-1) ?? "", sample.delimiter);
  if (commented.length === first?.cells.length && isHeader(commented)) {
    return { places: placesOf(columns, commented), titles };
  }
  const named = first?.cells.some((cell) => nameKey(cell) === nameKey(columns[0].name)) &&
    !first.cells.some((cell) => /^\d+$/.test(cell));
  if (
    !first ||
    !(named || namesNumbers(first.cells, rows.slice(titles.length + 1)) && !isAction(first))
  ) {
    return {
      places: columns.map(({ optional }, place) =>
        optional && rows.every(({ cells }) => cells.length <= place) ? -1 : place
      ),
      titles,
    };
  }

  // A header with names of its own: the columns left over are taken in order, if that is all of them.
  const places = placesOf(columns, first.cells);
  const spare = [...first.cells.keys()].filter((place) =>
    !places.includes(place) && first.cells[place] !== ""
  );
  const missing = columns.filter((one, at) => places[at] < 0 && isNeeded(one))
    .map(({ name, chosen }) => String(chosen ?? name));
  if (spare.length > missing.length) {
    throw new InputError(
      `${name}:${first.line}: no column is named ${quoteAll(missing)}. The columns are ${
        quoteAll(first.cells)
      }. ` +
        `Name them ${columns.map(({ name }) => name).join(",")}.`,
    );
  }
  return {
    places: places.map((place) => place >= 0 ? place : spare.shift() ?? -1),
    titles,
    header: first,
  };
}

/** A plan's row is all words too, where its users have names. */
function isAction({ cells }: Row): boolean {
  return /^(block|suspend)$/i.test(cells[0]);
}
