/** Reads one part of a log, with no knowledge of the others. @module */
import { Buffer } from "node:buffer";
import { InputError } from "../../common/mod.ts";
import {
  errorAt,
  FILE_LIMITS,
  type IdTable,
  isMissing,
  openTable,
  quote,
  type TableOptions,
  type TableRow,
} from "../../text/mod.ts";
import { Filter } from "./filter.ts";
import { LabelReader, type Labels, type LikelyLabels } from "./labels.ts";
import { type ChosenColumns, findLayout, type Layout, needColumn, type Role } from "./layouts.ts";
import { NameReader } from "./names.ts";
import { type PieceRows, RowBuffer } from "./rows.ts";
import { parseTime, unixSeconds } from "./time.ts";

/** Raise it when the same bytes and options give another piece, or the same pieces another log. */
export const READER_VERSION = 1;

/** What a log may hold: rows, and bytes after unpacking. */
export const LOG_LIMITS = { rows: 10_000_000, bytes: FILE_LIMITS.graphBytes } as const;

/** How to read a log. */
export interface LogOptions
  extends Pick<TableOptions, "name" | "encoding" | "member" | "delimiter"> {
  /** The columns that their names do not tell. */
  readonly columns?: ChosenColumns;
  /** Keeps the rows that have, in each of these columns, one of these values, in any case. */
  readonly where?: Readonly<Record<string, readonly string[]>>;
  /** Gives each row a label. */
  readonly labels?: Labels;
  /** What messages call the first line of the bytes, if they are a run of a file's lines. */
  readonly firstLine?: number;
}

/** What reading one part found, as small JSON. */
export interface PieceFacts {
  /** How many rows were kept. */
  readonly rows: number;
  /** How many were left out by `where`, and how many were no shares. */
  readonly unwanted: number;
  readonly others: number;
  /** `plain`, or the tool whose export it is. */
  readonly format: string;
  /** The columns that gave each role. */
  readonly columns: Readonly<Record<Role, readonly string[]>>;
  /** Some of the values in each column of `where`, and in the column of labels. */
  readonly where: Readonly<Record<string, readonly string[]>>;
  readonly labels?: LikelyLabels;
  /** Whether a row's story is found only by following its parents, so that rows cannot be dealt. */
  readonly needsWhole?: boolean;
  readonly notes: readonly string[];
}

/** One part of a log. */
export interface Piece {
  readonly facts: PieceFacts;
  readonly rows: PieceRows;
}

/** Holds the place of a column that is not read, so that the others keep theirs. */
const UNUSED = { name: "\0", synonyms: [], optional: true };

/** Reads one file, or a run of its lines under its header. O(bytes). @throws {InputError} */
export async function readPiece(bytes: Uint8Array, options: LogOptions): Promise<Piece> {
  const { name, firstLine = 1 } = options;
  const shifted = (message: string) =>
    !message.startsWith(`${name}:`) ? message : name + message.slice(name.length)
      .replace(/(?<=^:|closes on line )\d+/g, (line) => String(Number(line) + firstLine - 1));
  try {
    const { facts, rows } = await readRows(bytes, options);
    return { facts: { ...facts, notes: facts.notes.map(shifted) }, rows };
  } catch (error) {
    if (error instanceof InputError) error.message = shifted(error.message);
    throw error;
  }
}

async function readRows(bytes: Uint8Array, options: LogOptions): Promise<Piece> {
  const { name, columns: chosen = {}, where = {} } = options;
  let layout!: Layout;
  let filters!: Filter[];
  let labels!: LabelReader;
  let names!: NameReader;
  const table = await openTable(bytes, {
    ...options,
    maxBytes: LOG_LIMITS.bytes,
    maxRows: LOG_LIMITS.rows,
    likelyName: /log|share|tweet|post/i,
    columns(header) {
      layout = findLayout(header, chosen, name);
      filters = Object.entries(where)
        .map(([column, values]) => new Filter(column, needColumn(header, column, name), values));
      const used = [...Object.values(layout.places).flat(), ...layout.kind?.places ?? []];
      labels = new LabelReader(header, name, options.labels);
      names = new NameReader(header, layout, name, chosen.name);
      used.push(labels.place, ...names.places, ...filters.map(({ place }) => place));
      return header.map((name, place) =>
        used.includes(place) ? { name, chosen: place + 1 } : UNUSED
      );
    },
  });
  const collector = new Collector(layout, names, !!options.labels);
  let [unwanted, others] = [0, 0];
  await table.forEach((row) => {
    let wanted = true;
    for (const filter of filters) wanted = filter.passes(row) && wanted;
    const label = labels.read(row);
    if (!wanted) unwanted++;
    else if (!collector.add(row, label)) others++;
  });
  const rows = collector.finish();
  const named = (role: Role) => layout.places[role].map((place) => table.header![place]);
  const facts = {
    rows: rows.length,
    unwanted,
    others,
    format: layout.name,
    columns: {
      story: named("story"),
      time: named("time"),
      user: named("user"),
      parent: named("parent"),
    },
    where: Object.fromEntries(filters.map(({ column, seen }) => [column, seen])),
    labels: labels.seen,
    notes: table.notes,
  };
  return { facts, rows };
}

/** Gathers rows in typed arrays. */
class Collector {
  readonly #rows: RowBuffer;

  constructor(readonly layout: Layout, readonly names: NameReader, hasLabels: boolean) {
    this.#rows = new RowBuffer([
      ...names.places.length > 0 ? ["userName", "parentName"] as const : [],
      ...hasLabels ? ["label"] as const : [],
    ]);
  }

  /** False if the row is no share. */
  add(row: TableRow, label: number): boolean {
    const { kind, places, parentIn } = this.layout;
    const what = kind?.of(kind.places.map((place) => place < 0 ? "" : row.text(place)));
    if (what === "other") return false;
    const at = this.#rows.extend(), { columns, tables: { stories, users, names } } = this.#rows;
    if (columns.label) columns.label[at] = label;
    columns.story[at] = needId(row, "story", places.story, stories);
    columns.time[at] = timeOf(row, places.time[0]);
    const own = what === "post" ? places.parent : places.user;
    columns.user[at] = needId(row, "user", own, users);
    const parent = what === "post" ? -1 : filledIn(row, places.parent);
    if (columns.userName) {
      const nameIn = (place: number) => place < 0 ? -1 : row.place(place, names);
      columns.userName[at] = nameIn(this.names.beside(filledIn(row, own), true));
      columns.parentName![at] = nameIn(this.names.beside(parent, false));
    }
    if (parent < 0) return true;
    if (!parentIn) columns.parent[at] = row.place(parent, users);
    else if (row.text(parent)) columns.parent[at] = users.placeOf(parentIn(row.text(parent)));
    return true;
  }

  finish(): PieceRows {
    for (const table of ["stories", "users"] as const) {
      this.#rows.renumber(table, withoutPoints(this.#rows.tables[table]));
    }
    return this.#rows.finish();
  }
}

/** The first of some columns that the row fills in, or else the last; −1 if there are none. */
function filledIn(row: TableRow, places: readonly number[]): number {
  for (let at = 0; at + 1 < places.length; at++) {
    const text = row.text(places[at]);
    if (text !== "" && !isMissing(text)) return places[at];
  }
  return places.at(-1) ?? -1;
}

function needId(row: TableRow, role: Role, places: readonly number[], ids: IdTable): number {
  const id = row.place(filledIn(row, places), ids);
  if (id >= 0) return id;
  throw errorAt(
    row.name,
    row.line,
    `this row has no ${role}. Fill it in or remove the row, or take the ${role} from another ` +
      `column: columns: { ${role}: NAME } in the config's log, or --${role} NAME.`,
  );
}

function timeOf(row: TableRow, place: number): number {
  const number = row.decimal(place);
  const time = number === undefined ? parseTime(row.text(place)) : unixSeconds(number);
  if (typeof time === "number") return time;
  throw errorAt(row.name, row.line, `the time ${quote(row.text(place))} ${time}`);
}

/** The place of each id, with `12.0` as `12`. pandas writes whole numbers so, beside empty cells. */
function withoutPoints(table: IdTable): Int32Array {
  const { bytes, offsets } = table.packed(), text = Buffer.from(bytes.buffer);
  return offsets.subarray(1).map((end, place) => {
    const id = bytes[end - 2] === 46 ? text.toString("utf8", offsets[place], end) : "";
    return /^\d+\.0$/.test(id) ? table.placeOf(id.slice(0, -2)) : place;
  });
}
