/** Where the columns that a reader wants stand in a table. @module */
import { InputError } from "../common/mod.ts";
import type { DataFile } from "./files.ts";
import { firstLineOf, nameKey, namesNumbers, readTop, splitLine } from "./header.ts";
import { type Row, sampleTable } from "./sample.ts";
import { errorAt, quoteAll } from "./wording.ts";

/** A file's header lacks the columns that are needed, so it may be a table of something else. */
export class MissingColumnsError extends InputError {}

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

/** The columns that are wanted, and how the user can say which is which. */
export interface Request {
  readonly columns: readonly Column[];
  readonly howToChoose?: string;
}

/** How to read the wanted columns from one file of a table. */
export interface Located {
  readonly delimiter: string;
  /** Each wanted column's place in a row, or −1. */
  readonly places: readonly number[];
  readonly notes: readonly string[];
  readonly header?: readonly string[];
  /** The line of the first row of data. */
  readonly firstLine: number;
}

/** What other tools call our columns, likeliest first. */
const SYNONYMS = new Map(Object.entries({
  user: "userid id node nodeid vertex account accountid username screenname name users ids nodes",
  community:
    "communityid modularityclass cluster clusterid membership partition group module class",
  from: "source src fromuser fromuserid user",
  to: "target dst touser touserid",
}));

/** The place of each wanted column in a header, or −1. Its own name beats any synonym. */
export function placesOf(columns: readonly Column[], header: readonly string[]): number[] {
  const keys = header.map(nameKey);
  const places = columns.map(
    ({ name, chosen, synonyms = SYNONYMS.get(name)?.split(" ") ?? [] }) => {
      if (typeof chosen === "number") return chosen <= header.length ? chosen - 1 : -1;
      if (chosen !== undefined && header.includes(chosen)) return header.indexOf(chosen);
      const names = (chosen === undefined ? [name, ...synonyms] : [chosen]).map(nameKey);
      return names.map((name) => keys.indexOf(name)).find((place) => place >= 0) ?? -1;
    },
  );
  // A column called `name` is the user's id, if nothing else is; and then it is nothing more.
  const isTaken = (place: number) =>
    columns.some((one, at) => isNeeded(one) && places[at] === place);
  return places.map((place, at) => !isNeeded(columns[at]) && isTaken(place) ? -1 : place);
}

/** Whether a row names every column that is needed. */
export function namesAll(columns: readonly Column[], cells: readonly string[]): boolean {
  return placesOf(columns, cells).every((place, at) => place >= 0 || !isNeeded(columns[at]));
}

/** Places in a header with names of its own: those left over go in order, if that is all of them. */
export function placesIn({ cells, line }: Row, name: string, request: Request): number[] {
  const { columns } = request;
  const places = placesOf(columns, cells);
  const spare = [...cells.keys()].filter((place) => !places.includes(place) && cells[place] !== "");
  const missing = columns.filter((one, at) => places[at] < 0 && isNeeded(one));
  if (missing.length === 0) return places;
  // A plan of suspensions alone may lack its last column, and one of no actions its last two.
  const isEmptyPlan = columns[0].name === "action" && places[0] >= 0 && cells.length === 1;
  const lacks = missing.length - spare.length;
  if (
    lacks < 0 || missing.some(({ chosen }) => chosen !== undefined) ||
    (lacks > 0 && missing.at(-lacks)!.name !== "to" && !isEmptyPlan)
  ) {
    throw noColumn(missing, { cells, line }, name, request);
  }
  return places.map((place, at) => missing.includes(columns[at]) ? spare.shift() ?? -1 : place);
}

/** Finds the columns, with or without a header. A later file with none follows the `earlier`. */
export function locateColumns(file: DataFile, request: Request, earlier?: Located): Located {
  const { columns } = request, { name } = file;
  const isHeader = (cells: readonly string[]) => namesAll(columns, cells);
  const sample = sampleTable(file, { isHeader });
  function inComments(width: number): string[] | undefined {
    const cells = splitLine(sample.comments.at(-1) ?? "", sample.delimiter);
    return cells.length === width && isHeader(cells) ? cells : undefined;
  }
  const top = readTop(sample, {
    guess: ([row, ...below]) =>
      !inComments(row.cells.length) && isUnknownHeader(row, below, columns),
    inComments,
  });
  const { first, header } = top;
  if (earlier && sample.headerAt < 0 && `${first?.cells}` !== `${earlier.header}`) {
    // A row with several of the earlier names is a header, and is refused for those that it lacks.
    const names = earlier.header?.filter((name) => first?.cells.includes(name)) ?? [];
    if (names.length > 1) placesIn(first!, name, request);
    return { ...earlier, notes: [], firstLine: sample.rows[0]?.line ?? Infinity };
  }

  const found = { delimiter: top.delimiter, notes: top.notes, firstLine: firstLineOf(top) };
  if (header) {
    const places = placesIn(header, name, request);
    return { ...found, places, header: top.commented ? undefined : header.cells };
  }
  const named = columns.filter(({ chosen }) => typeof chosen === "string");
  if (first && named.length > 0) throw noColumn(named, first, name, request);
  const width = Math.max(0, ...sample.rows.map(({ cells }) => cells.length));
  const places = columns.map(({ chosen, optional }, place) =>
    typeof chosen === "number" ? chosen - 1 : optional && place >= width ? -1 : place
  );
  return { ...found, places };
}

function isUnknownHeader({ cells }: Row, below: readonly Row[], columns: readonly Column[]) {
  const named = cells.some((cell) => nameKey(cell) === nameKey(columns[0].name)) &&
    !cells.some((cell) => /^\d+$/.test(cell));
  return named || (namesNumbers(cells, below) && !isAction(cells[0]));
}

/** A plan's row is all words too, where its users have names. */
function isAction(cell: string): boolean {
  return /^(block|suspend|throttle)$/i.test(cell);
}

function isNeeded({ optional, chosen }: Column): boolean {
  return !optional || chosen !== undefined;
}

function noColumn(
  missing: readonly Column[],
  header: Row,
  name: string,
  request: Request,
): InputError {
  const names = missing.map(({ name, chosen }) => String(chosen ?? name));
  const fix = request.howToChoose ?? `Name them ${request.columns.map(({ name }) => name)}.`;
  return errorAt(
    name,
    header.line,
    `no column is named ${quoteAll(names)}. The columns are ${quoteAll(header.cells)}. ${fix}`,
  );
}
