import { InputError } from "../../common/mod.ts";
import {
  counted,
  doubled,
  errorAt,
  FILE_LIMITS,
  IdTable,
  isMissing,
  openTable,
  quote,
  roundedIdNotes,
  suspectIdNotes,
  type TableOptions,
  type TableRow,
} from "../../text/mod.ts";
import { type Rows, usersIn } from "../log.ts";
import { Filter } from "./filter.ts";
import { LabelReader, type Labels, type LikelyLabels } from "./labels.ts";
import { type ChosenColumns, findLayout, type Layout, needColumn, type Role } from "./layouts.ts";
import { NameReader } from "./names.ts";
import { parseTime, serialDayNotes, unixSeconds } from "./time.ts";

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
}

/** A log's rows, and how they were read. */
export interface LogFile {
  readonly rows: Rows;
  /** `plain`, or the tool whose export it is. */
  readonly format: string;
  /** The columns that gave each role. */
  readonly columns: Readonly<Record<Role, readonly string[]>>;
  readonly likelyLabels?: LikelyLabels;
  readonly notes: string[];
}

/** Holds the place of a column that is not read, so that the others keep theirs. */
const UNUSED = { name: "\0", synonyms: [], optional: true };
/** pandas writes a column of whole numbers with a point, once any of its cells is empty. */
const POINTED = /^\d+\.0$/;

/** Reads a table of shares. O(bytes). @throws {InputError} */
export async function readLog(bytes: Uint8Array, options: LogOptions): Promise<LogFile> {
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
  const collector = new Collector(layout, names);
  let [unwanted, others] = [0, 0];
  await table.forEach((row) => {
    let wanted = true;
    for (const filter of filters) wanted = filter.passes(row) && wanted;
    const label = labels.read(row);
    if (!wanted) unwanted++;
    else if (!collector.add(row, label)) others++;
  });
  const { label, ...unlabelled } = collector.finish();
  const rows = options.labels ? { ...unlabelled, label } : unlabelled;
  const unmatched = filters.flatMap((filter) => filter.unmatched(name));
  if (rows.time.length === 0) {
    if (unwanted === 0) {
      throw new InputError(`${name} has no shares. Give one on each line: story,time,user,parent.`);
    }
    throw new InputError(unmatched[0] ?? `${name}: no row meets all of where. Ask for less.`);
  }
  labels.check(name);
  const notes = [...table.notes, ...unmatched, ...serialDayNotes(rows.time, name)];
  notes.push(...suspectIdNotes(usedIds(rows), name), ...roundedIdNotes(rows.stories, name));
  if (unwanted > 0) notes.push(`${name}: where left out ${counted(unwanted, "row")}.`);
  if (others > 0) {
    notes.push(`${name}: left out ${counted(others, "row")} of mentions, likes and the like.`);
  }
  const named = (role: Role) => layout.places[role].map((place) => table.header![place]);
  const columns = {
    story: named("story"),
    time: named("time"),
    user: named("user"),
    parent: named("parent"),
  };
  return { rows, format: layout.name, columns, likelyLabels: labels.likely, notes };
}

/** The users' ids, but for those that only ever stood for "no parent". */
function usedIds(rows: Rows): string[] {
  const isUsed = usersIn(rows);
  return rows.users.filter((_, place) => isUsed[place]);
}

/** Gathers rows in typed arrays. */
class Collector {
  readonly #users = new IdTable();
  readonly #stories = new IdTable();
  #story = new Int32Array(1024);
  #user = new Int32Array(1024);
  #parent = new Int32Array(1024);
  #time = new Float64Array(1024);
  #label = new Uint8Array(1024);
  #size = 0;

  constructor(readonly layout: Layout, readonly names: NameReader) {}

  /** False if the row is no share. */
  add(row: TableRow, label: number): boolean {
    const { kind, places, parentIn } = this.layout;
    const what = kind?.of(kind.places.map((place) => place < 0 ? "" : row.text(place)));
    if (what === "other") return false;
    if (this.#size === this.#time.length) this.#grow();
    const at = this.#size++;
    this.#label[at] = label;
    this.#story[at] = needId(row, "story", places.story, this.#stories);
    this.#time[at] = timeOf(row, places.time[0]);
    const own = what === "post" ? places.parent : places.user;
    this.#user[at] = needId(row, "user", own, this.#users);
    const parent = what === "post" ? -1 : filledIn(row, places.parent);
    this.names.add(row, filledIn(row, own), parent);
    if (parent < 0) this.#parent[at] = -1;
    else if (!parentIn) this.#parent[at] = row.place(parent, this.#users);
    else this.#parent[at] = row.text(parent) ? this.#users.placeOf(parentIn(row.text(parent))) : -1;
    return true;
  }

  finish(): Rows {
    const [story, user, parent] = [this.#story, this.#user, this.#parent]
      .map((column) => column.subarray(0, this.#size));
    const stories = withoutPoints(this.#stories, [story]);
    const users = withoutPoints(this.#users, [user, parent]);
    const isNobody = users.map((id) => isMissing(id) || id === "-1");
    for (let row = 0; row < parent.length; row++) {
      if (parent[row] >= 0 && isNobody[parent[row]]) parent[row] = -1;
    }
    const [time, label] = [this.#time.subarray(0, this.#size), this.#label.subarray(0, this.#size)];
    const rows = { users, stories, story, user, parent, time, label },
      names = this.names.namesIn(rows);
    return names ? { ...rows, names } : rows;
  }

  #grow(): void {
    this.#story = doubled(this.#story);
    this.#user = doubled(this.#user);
    this.#parent = doubled(this.#parent);
    this.#time = doubled(this.#time);
    this.#label = doubled(this.#label);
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

/** Makes `12.0` the id `12` throughout some columns, and returns every id. */
function withoutPoints(table: IdTable, columns: readonly Int32Array[]): string[] {
  const ids = table.all();
  if (!ids.some((id) => POINTED.test(id))) return ids;
  const places = ids.map((id, place) => POINTED.test(id) ? table.placeOf(id.slice(0, -2)) : place);
  for (const column of columns) column.forEach((id, row) => column[row] = id < 0 ? id : places[id]);
  return table.all();
}
