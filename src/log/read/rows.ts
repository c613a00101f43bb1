/** The rows of one part of a log, with no string for any id: gathered, dealt and merged. @module */
import { Buffer } from "node:buffer";
import { groupBy } from "../../common/mod.ts";
import { asBuffer, doubled, IdTable } from "../../text/mod.ts";
import { mayHaveKey, storyKey } from "./spelling.ts";

/** Distinct ids in UTF-8. Id i is `bytes[offsets[i]]` up to `bytes[offsets[i + 1]]`. */
export interface Ids {
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
}

/** Each table of ids, with the columns that hold places in it. A place of −1 is none. */
export const TABLES = {
  stories: ["story"],
  users: ["user", "parent", "origin"],
  posts: ["post", "parentPost", "parentAsPost"],
  names: ["userName", "parentName"],
} as const;
export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/**
 * The fields of layouts.ts, and a row's label and line. `parentAsPost` is the parent's cell where
 * that may be a post. `doubt` and `otherTime` are those of time_column.ts. An unused one is absent.
 */
export type Columns =
  & Record<"story" | "user" | "parent", Int32Array>
  & { time: Float64Array; otherTime?: Float64Array }
  & Partial<Record<typeof TABLES[TableName][number] | "label" | "line" | "doubt", Int32Array>>;
export type ColumnName = keyof Columns;

/** Some rows of a log. */
export interface PieceRows {
  readonly length: number;
  readonly columns: Columns;
  readonly ids: Record<TableName, Ids>;
}

/** What each byte is. One that joins or spells words is neither. */
const [DIGIT, OTHER] = [1, 2];
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /\d/.test(character) ? DIGIT : /[\w:-]/.test(character) ? 0 : OTHER;
});

/** Room for rows in one column. */
export function newColumn(name: string, length: number): Int32Array | Float64Array {
  return /time$/i.test(name) ? new Float64Array(length) : new Int32Array(length).fill(-1);
}

/** An object with an entry for each table of ids. */
export function byTable<Value>(make: (table: TableName) => Value): Record<TableName, Value> {
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, make(table)])) as never;
}

/** Rows that grow, and the tables that number their ids. */
export class RowBuffer {
  length = 0;
  readonly tables = byTable(() => new IdTable());
  readonly columns = {} as Columns;
  #room = 1024;

  constructor() {
    for (const name of ["time", "story", "user", "parent"] as const) this.need(name);
  }

  /** A column, which is added if it is new. */
  need<Name extends ColumnName>(name: Name): NonNullable<Columns[Name]> {
    return this.columns[name] ??= newColumn(name, this.#room) as never;
  }

  /** Makes room for more rows, and returns the place of the first. */
  extend(count = 1): number {
    if (this.length + count > this.#room) {
      this.#resize(Math.max(2 * this.#room, this.length + count));
    }
    return (this.length += count) - count;
  }

  /** Adds the rows of a piece, whose ids are numbered anew. */
  append({ length, columns, ids }: PieceRows): void {
    const first = this.extend(length);
    for (const [name, column] of entriesOf(columns)) this.need(name).set(column, first);
    for (const table of TABLE_NAMES) {
      const { bytes, offsets } = ids[table], pairs = new Int32Array(2 * offsets.length - 2);
      for (let at = 0; at < pairs.length; at++) pairs[at] = offsets[at + 1 >> 1];
      this.renumber(table, this.tables[table].placeAll(pairs, bytes), first);
    }
  }

  /** Gives each id of a table another place, or −1, in the rows from `first` on. */
  renumber(table: TableName, places: Int32Array, first = 0): void {
    for (const name of TABLES[table]) {
      const column = this.columns[name];
      for (let row = first; column && row < this.length; row++) {
        if (column[row] >= 0) column[row] = places[column[row]];
      }
    }
  }

  /** The same, by each id's text. One such as `12` or `u_12` is no mark or list, and is passed over. */
  respell(table: TableName, placeFor: (id: string, place: number) => number, everyId = false) {
    if (this.tables[table].allWhole && !everyId) return;
    const { bytes, offsets } = this.tables[table].packed(), text = asBuffer(bytes);
    const places = offsets.subarray(1).map((end, place) => {
      let kinds = everyId ? OTHER : 0;
      for (let at = offsets[place]; at < end; at++) kinds |= KINDS[bytes[at]];
      return kinds === DIGIT ? place : placeFor(text.toString("utf8", offsets[place], end), place);
    });
    if (places.some((place, was) => place !== was)) this.renumber(table, places);
  }

  /** Keeps these rows, in this order. */
  keep(rows: readonly number[]): void {
    Object.assign(this.columns, pick(this.columns, rows));
    this.length = this.#room = rows.length;
  }

  /** The columns, with no room to spare. */
  trimmed(): Columns {
    this.#resize(this.length);
    return this.columns;
  }

  finish(): PieceRows {
    const ids = byTable((table) => this.tables[table].packed());
    return { length: this.length, columns: this.trimmed(), ids };
  }

  #resize(room: number): void {
    for (const [name, column] of entriesOf(this.columns)) {
      this.columns[name] = doubled(column, room).fill(-1, this.#room) as never;
    }
    this.#room = room;
  }
}

/** The columns that some rows have, with their names. */
export function entriesOf(columns: Columns): [ColumnName, Int32Array | Float64Array][] {
  return Object.entries(columns) as never;
}

/**
 * Deals whole stories into hands, by a fixed hash of each story's id. Hand h of 2n is a part of
 * hand h mod n of n. Each hand has only its own ids. O(rows + ids).
 *
 * @param count a power of two
 */
export function dealRows({ columns, ids }: PieceRows, count: number): PieceRows[] {
  if (!Number.isInteger(Math.log2(count)) || count < 1) {
    throw new RangeError(`Rows are dealt into a power of two of hands, not ${count}.`);
  }
  const handOf = ids.stories.offsets.subarray(1).map((_, id) => hash(ids.stories, id) & count - 1);
  const { offsets, places } = groupBy(columns.story.map((story) => handOf[story]), count);
  const unset = byTable((table) => new Int32Array(ids[table].offsets.length - 1).fill(-1));
  return Array.from({ length: count }, (_, hand) => {
    const rows = places.subarray(offsets[hand], offsets[hand + 1]), own = pick(columns, rows);
    const ownIds = byTable((table) =>
      keepUsed(ids[table], TABLES[table].flatMap((name) => own[name] ?? []), unset[table])
    );
    return { length: rows.length, columns: own, ids: ownIds };
  });
}

/**
 * The ids that some columns use. The columns are numbered anew.
 *
 * @param placeOf −1 for each id, as it is again at the end
 */
function keepUsed(ids: Ids, columns: readonly Int32Array[], placeOf: Int32Array): Ids {
  const used: number[] = [];
  for (const column of columns) {
    for (let row = 0; row < column.length; row++) {
      const id = column[row];
      if (id < 0) continue;
      if (placeOf[id] < 0) placeOf[id] = used.push(id) - 1;
      column[row] = placeOf[id];
    }
  }
  const offsets = new Int32Array(used.length + 1);
  used.forEach((id, at) => offsets[at + 1] = offsets[at] + ids.offsets[id + 1] - ids.offsets[id]);
  const bytes = new Uint8Array(offsets[used.length]);
  used.forEach((id, at) => {
    placeOf[id] = -1;
    for (let from = ids.offsets[id], to = offsets[at]; to < offsets[at + 1];) {
      bytes[to++] = ids.bytes[from++];
    }
  });
  return { bytes, offsets };
}

function pick(columns: Columns, rows: ArrayLike<number>): Columns {
  return Object.fromEntries(
    entriesOf(columns).map(([name, column]) => {
      const picked = newColumn(name, rows.length);
      for (let at = 0; at < rows.length; at++) picked[at] = column[rows[at]];
      return [name, picked];
    }),
  ) as Columns;
}

/**
 * The same for each spelling of a story, and for either case of a letter. FNV-1a, then MurmurHash3's
 * last step, so that the low bits depend on every byte.
 */
function hash({ bytes, offsets }: Ids, id: number): number {
  let start = offsets[id], end = offsets[id + 1], mixed = 0x811c9dc5 | 0;
  if (mayHaveKey(bytes[start])) {
    bytes = Buffer.from(storyKey(asBuffer(bytes).toString("utf8", start, end)));
    [start, end] = [0, bytes.length];
  }
  for (let at = start; at < end; at++) mixed = Math.imul(mixed ^ (bytes[at] | 32), 0x01000193);
  mixed = Math.imul(mixed ^ mixed >>> 16, 0x85ebca6b);
  mixed = Math.imul(mixed ^ mixed >>> 13, 0xc2b2ae35);
  return mixed ^ mixed >>> 16;
}
