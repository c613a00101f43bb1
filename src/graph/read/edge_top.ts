/** What stands above an edge list's first arc: comments, titles, a count and a header. @module */
import {
  countTitles,
  type DataFile,
  hasRowNames,
  isNumeric,
  namesNumbers,
  quote,
  type Sample,
  sampleTable,
  splitLine,
  TITLE_ROWS,
  titleNotes,
} from "../../text/mod.ts";
import { findPairs, soundsLikeHeader } from "./endpoints.ts";
import { findName, type Listing } from "./listing.ts";
import type { ReadOptions } from "./options.ts";
import { findTwins, namesUsers } from "./roles.ts";

/** What ids may all have, and the names of columns seldom do. */
const ID_MARKS = [/@/, /\w\.\w/, /[:/]/, /\d{4}/, /^#/];

type Rows = Sample["rows"];

/** The top of an edge list, understood. */
export interface Top {
  readonly delimiter: string;
  /** Whether `#word` is an id and not a comment. */
  readonly hashtags: boolean;
  readonly comments: readonly string[];
  /** The columns' names, their line, and whether that could as well be an arc. */
  readonly header?: {
    readonly cells: readonly string[];
    readonly line: number;
    readonly isFaint?: boolean;
  };
  /** Whether the names come from a comment, and so may not cover every column. */
  readonly commented: boolean;
  /** The first rows of data. */
  readonly rows: Rows;
}

/** Whether a row holds the names that the user chose for the endpoints. */
function chosenTest({ endpoints }: ReadOptions) {
  const named = [endpoints?.from, endpoints?.to].filter((end) => typeof end === "string")
    .filter((end) => !/^\d+$/.test(end));
  return (cells: readonly string[]) =>
    named.length > 0 && named.every((end) => findName(cells, end) >= 0);
}

/** Whether a row is surely an edge list's header. */
export function headerTest(options: ReadOptions): (cells: readonly string[]) => boolean {
  const isChosen = chosenTest(options);
  return (cells) =>
    isChosen(cells) || findPairs(cells).some(({ weak }) => !weak) ||
    // NodeXL's sheet has a row of headings above these.
    (cells[0] === "Vertex 1" && cells[1] === "Vertex 2");
}

/** Finds the delimiter, the header and the first row of data. Later files follow the `earlier`. */
export function readTop(file: DataFile, listing: Listing, earlier?: Top): Top {
  const { name, bytes } = file;
  const delimiter = earlier?.delimiter ?? file.delimiter;
  const [isChosen, isHeader] = [chosenTest(listing.options), headerTest(listing.options)];
  const hashtags = hasHashtags(bytes);
  const sample = sampleTable(bytes, { name, delimiter, isHeader, hashtags });
  const isNames = ({ cells }: Rows[number]) =>
    isHeader(cells) || cells.filter((cell) => earlier?.header?.cells.includes(cell)).length > 1;
  if (earlier && !sample.rows.slice(0, TITLE_ROWS).some(isNames)) {
    const header = earlier.header && { cells: earlier.header.cells, line: 0 };
    return {
      ...earlier,
      header,
      hashtags,
      rows: sample.rows,
      commented: earlier.commented && sample.rows.length > 0,
    };
  }

  const found = listing.options.header === false ? -1 : findNamedHeader(sample, isHeader, listing);
  const start = found >= 0 ? found : countTitles(sample.rows) || countProse(sample);
  listing.notes.push(...titleNotes(sample.rows.slice(0, start), name));
  const [first, ...below] = sample.rows.slice(start);
  const top = { ...sample, hashtags, commented: false };
  if (!first) return { ...top, rows: [] };
  const sign = found >= 0 || !!earlier?.header ||
    (listing.options.header ?? isUnknownHeader([first, ...below]));
  if (sign) {
    const isFaint = sign === "faint";
    if (isFaint) {
      const before = listing.formerly("it as an arc", { header: false });
      listing.note(`${quote(first.cells.join(" "))} is taken for names. ${before}`, first.line);
    }
    // Markdown and SQL shells rule a line under the header.
    const ruled = /^[-+:=]{3,}$/.test(below[0]?.cells.join("") ?? "");
    const line = (ruled ? below.shift()! : first).line;
    const shifted = hasRowNames(first, below);
    if (shifted) listing.note("read the first column as R's row names, as the header lacks it.");
    const cells = shifted ? ["", ...first.cells] : first.cells;
    return { ...top, header: { cells, line, isFaint }, rows: below };
  }

  let rows = [first, ...below];
  if (isCount(first.cells, below)) {
    listing.note(`read ${quote(first.cells.join(" "))} as a count, not an arc.`, first.line);
    rows = below;
  }
  const cells = commentedHeader(sample, rows[0].cells.length, isChosen);
  return { ...top, rows, header: cells && { cells, line: first.line }, commented: !!cells };
}

/** Whether some line near the top has `#word` as its second cell, as a network of hashtags does. */
function hasHashtags(utf8: Uint8Array): boolean {
  const head = new TextDecoder().decode(utf8.subarray(0, 2 ** 16));
  return /^#?[^\s#%,;]+(?:[,;\t] ?| )#[\p{L}_][\p{L}\p{N}_]*(?:[,;\t]| \d|$)/mu.test(head);
}

/** The place of a row that names its endpoints, or −1. What is above it must not be arcs. */
function findNamedHeader(
  { rows }: Sample,
  isHeader: (cells: readonly string[]) => boolean,
  listing: Listing,
): number {
  const top = rows.slice(0, TITLE_ROWS + 1);
  const namesVertices = rows.some(({ cells }) =>
    cells.some((id) => /^Vertex (?![12]$)\d+$/.test(id))
  );
  const places = [...top.keys()].filter((place) =>
    isHeader(top[place].cells) && !(namesVertices && top[place].cells[0] === "Vertex 1")
  );
  // A title such as "Links from A to B" has the words, but not the width of the table.
  const found = places.find((at) => top[at].cells.length === rows[at + 1]?.cells.length) ??
    places.at(0) ?? -1;
  if (found <= 0) return found;
  const { cells, line } = rows[found];
  const above = rows.slice(0, found).filter((row) => row.cells.length === cells.length);
  const below = new Set(rows.slice(found + 1).flatMap((row) => row.cells.slice(0, 2)));
  if (above.some((row) => row.cells.slice(0, 2).some((id) => id && cells.includes(id)))) return -1;
  const isArc = (ids: string[]) => ids.every(isNumeric) || ids.some((id) => id && below.has(id));
  if (!above.some((row) => isArc(row.cells.slice(0, 2)))) return found;
  throw listing.error(
    line,
    "this looks like the header, but there are arcs above it. Move it to the top; or, if it is " +
      "an arc, set graph.header to false.",
  );
}

/** How many sentences stand above a list of numbers that is cut at spaces. */
function countProse({ rows, delimiter }: Sample): number {
  const first = rows.findIndex(({ cells }) => cells.slice(0, 2).every(isNumeric));
  if (delimiter !== " " || first <= 0 || first > TITLE_ROWS) return 0;
  const width = rows[first].cells.length;
  const isProse = rows.slice(0, first).every(({ cells }) => cells.length !== width);
  return isProse && rows.slice(first).every(({ cells }) => isNumeric(cells[0])) ? first : 0;
}

/** How many columns at the left are empty in every row, as in a sheet that starts at B1. */
export function marginOf(rows: Rows): number {
  return Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== "")));
}

/** A first row of other names is a header only if the rows below do not use them as users. */
function isUnknownHeader(rows: Rows): boolean | "faint" {
  const margin = marginOf(rows);
  const [{ cells }, ...below] = rows.map((row) => ({ ...row, cells: row.cells.slice(margin) }));
  if (cells[0] === "") return cells.length > 2;
  const others = below.filter((row) => row.cells.join() !== cells.join());
  const used = new Set(others.flatMap((row) => row.cells.slice(0, 3)));
  if (cells.slice(0, 2).some((cell) => used.has(cell))) return false;
  // pandas numbers the columns that have no names.
  if (cells.every((cell, place) => cell === String(place))) {
    return others.length > 0 && !others.some((row) => row.cells.slice(0, 2).some(isNumeric));
  }
  if (namesNumbers(cells, others) || soundsLikeHeader(cells)) return true;
  const areWords = others.length > 0 && cells.every((cell) => /^[\p{L}_:]/u.test(cell));
  if (areWords && cells.length > 2 && !used.has(cells[2]) && others.length > 1) return true;
  if (areWords && namesPair(cells, used)) return true;
  if (cells.some(isNumeric) || (cells[2] && used.has(cells[2]))) return false;
  // `site_1,site_2` above `site_3,site_4` is an arc.
  const stem = /^(.+)(\d|[\W_]a)$/.exec(cells[0])?.[1];
  if (stem && [...used].some((id) => id.startsWith(stem))) return false;
  return (standsOut(cells, others) || !!findTwins(cells) || namesUsers(cells)) && "faint";
}

/** Whether a row has a pair of names such as `u,v`, and the ids below it are of another kind. */
function namesPair(cells: readonly string[], used: ReadonlySet<string>): boolean {
  const [pair] = findPairs(cells);
  if (!pair) return false;
  // `user1,user2` above `user3,user4` is an arc, and so is `u,v` above `x,y`.
  const name = cells[pair.from], stem = name.slice(0, -1);
  return name !== "a" && ![...used].some((id) => stem ? id.startsWith(stem) : id.length === 1);
}

/** Whether the first two columns have a mark in every row but the first, which reads as names do. */
function standsOut(cells: readonly string[], below: Rows): boolean {
  return below.length > 1 &&
    cells.slice(0, 2).every((name, at) =>
      /^[\p{L}_][\p{L}\d_ .-]*$/u.test(name) &&
      ID_MARKS.some((mark) =>
        !mark.test(name) && below.every(({ cells }) => mark.test(cells[at] ?? ""))
      )
    );
}

/** `users arcs` above wider rows, or `users users arcs` above narrower ones. */
function isCount(cells: readonly string[], below: Rows): boolean {
  if (below.length === 0 || !cells.every((cell) => /^\d+$/.test(cell))) return false;
  if (cells.length === 3) {
    return cells[0] === cells[1] && below.every((row) => row.cells.length === 2);
  }
  if (cells.length !== 2 || below.some((row) => row.cells.length < 3)) return false;
  // With fewer users or arcs than the rows below show, it is an arc that lacks its weight.
  const ids = new Set(below.flatMap((row) => row.cells.slice(0, 2)));
  return Number(cells[0]) >= ids.size && 2 * Number(cells[1]) >= below.length;
}

/** SNAP and NumPy put the header in a comment. */
function commentedHeader(
  { comments, delimiter }: Sample,
  width: number,
  isChosen: (cells: readonly string[]) => boolean,
): string[] | undefined {
  return comments.slice(-5).reverse()
    .flatMap((comment) =>
      [delimiter, " "].map((mark) => splitLine(comment.replace(/^\w+: /, ""), mark))
    )
    .find((cells) => cells.length === width && (isChosen(cells) || findPairs(cells).length > 0));
}
