/** How an edge list's header, titles and count are told from its arcs. @module */
import {
  countTitles,
  type DataFile,
  findName,
  isNumeric,
  namesNumbers,
  quote,
  readTop,
  type Row,
  type Sample,
  sampleTable,
  splitLine,
  TITLE_ROWS,
  type Top,
} from "../../text/mod.ts";
import { headOf } from "./detect.ts";
import { findPairs, isAttribute, soundsLikeHeader } from "./endpoints.ts";
import type { Listing } from "./listing.ts";
import type { ReadOptions } from "./options.ts";
import { findRoles, findTwins, namesUsers } from "./roles.ts";

/** What ids may all have, and the names of columns seldom do. */
const ID_MARKS = [/@/, /\w\.\w/, /[:/]/, /\d{4}/, /^#/];
/** A line with `#word` as its second cell, as a network of hashtags has. */
const HASHTAG = /^#?[^\s#%,;]+(?:[,;\t] ?| )#[\p{L}_][\p{L}\p{N}_]*(?:[,;\t]| \d|$)/mu;

type Rows = readonly Row[];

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
export function readEdgeTop(file: DataFile, listing: Listing, earlier?: Top): Top {
  const { options } = listing, isHeader = headerTest(options);
  const hashtags = HASHTAG.test(headOf(file.bytes));
  const delimiter = earlier?.delimiter ?? file.delimiter;
  const sample = sampleTable({ ...file, delimiter }, { isHeader, hashtags }), { rows } = sample;
  const isNames = ({ cells }: Row) =>
    isHeader(cells) || cells.filter((cell) => earlier?.header?.cells.includes(cell)).length > 1;
  if (earlier && !rows.slice(0, TITLE_ROWS).some(isNames)) {
    const header = earlier.header && { cells: earlier.header.cells, line: 0 };
    return { ...earlier, header, hashtags, rows, commented: earlier.commented && rows.length > 0 };
  }

  const top = readTop(sample, {
    headerAt: options.header === false ? -1 : findNamedHeader(sample, isHeader, listing),
    titles: countTitles(rows) || countProse(sample),
    guess: (rows) => !!earlier?.header || (options.header ?? isUnknownHeader(rows)),
    mayBeRuled: true,
    isCount,
    inComments: (width) => commentedHeader(sample, width, chosenTest(options)),
  });
  noteTop(top, listing);
  return top;
}

function noteTop({ notes, first, header, hasCount }: Top, listing: Listing): void {
  listing.notes.push(...notes);
  if (!first) return;
  const text = quote(first.cells.join(" "));
  if (header?.isFaint) {
    const before = listing.formerly("it as an arc", { header: false });
    listing.note(`${text} is taken for names. ${before}`, first.line);
  }
  if (header?.isShifted) {
    listing.note("read the first column as R's row names, as the header lacks it.");
  }
  if (hasCount) listing.note(`read ${text} as a count, not an arc.`, first.line);
}

/** Whether the comments are KONECT's, whose rows are arcs whatever else they look like. */
export function isKonect({ comments }: Pick<Top, "comments">): boolean {
  return /^(a?sym|bip)\b/.test(comments[0] ?? "");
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
  // `fan,leader,likes` on its own would be a header of no rows and no clear endpoints.
  const isLone = below.length === 0 && cells.length > 2 && !cells.some(isAttribute);
  if (isLone && !findTwins(cells) && !findRoles(cells, [])) return false;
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
