/** Which columns of an edge list hold what. @module */
import {
  findName,
  type Header,
  nameKey,
  printable,
  quote,
  quoteAll,
  type Top,
} from "../../text/mod.ts";
import { endpointsByPlace } from "./edge_shape.ts";
import { endNamed, findPairs, isAttribute } from "./endpoints.ts";
import { bracketed, weighted } from "./id_lists.ts";
import type { Listing } from "./listing.ts";
import type { ColumnChoice } from "./options.ts";
import { findRoles, findTwins, orient, rankOf } from "./roles.ts";

type Head = Pick<Top, "header" | "rows" | "comments">;

/** Places in a row, from 0. */
export interface Columns {
  readonly from: number;
  readonly to: number;
  /** Gephi's column of `Directed` and `Undirected`, or −1. */
  readonly type: number;
  /** NetworkX's dict of attributes, or −1. */
  readonly dict: number;
  /** Each wanted column; none, if they are in the dict, and −1 for weights in lists of users. */
  readonly values: readonly number[];
}

/** How the user names the endpoints, for messages. */
const CHOOSE = "Name them with graph.columns: { from: …, to: … } (or --from and --to).";
const COUNTS =
  /^(weights?|w|n|(n|num)?(retweet|share|repost|mention|forward)?s?(count)?|freq(uency)?)(?<=.)$/;
const NODE_TABLE = /^(id|user|userid|node|name) (label|name|community|modularityclass)( |$)/;

/** Finds the columns, and tells the listing of them. Stops if the endpoints are unclear. */
export function findColumns(top: Head, listing: Listing): Columns {
  const { header, rows } = top;
  const { endpoints } = listing.options;
  const line = header?.line ?? rows[0].line;
  const width = Math.max(header?.cells.length ?? 0, ...rows.map(({ cells }) => cells.length));
  const names = header?.cells ?? Array.from({ length: width }, (_, at) => String(at + 1));
  function placeOf(choice: ColumnChoice): number {
    const named = typeof choice === "string" ? findName(names, choice) : -1;
    if (named >= 0) return named;
    // With no header, the third column is the weight to every tool that writes one.
    const position = !header && /^weight$/i.test(`${choice}`) ? 3 : Number(choice);
    if (Number.isInteger(position) && position >= 1 && position <= width) return position - 1;
    if (header) throw listing.noColumn(String(choice), names, line);
    throw listing.error(
      line,
      `there is no column ${quote(String(choice))}: the file has no header, so its columns go by ` +
        `position, from 1 to ${width}. If this line is the header, set graph.header to true.`,
    );
  }

  const listed = endpoints
    ? { from: placeOf(endpoints.from), to: placeOf(endpoints.to), stated: true }
    : header
    ? endpointsByName(header, rows, listing)
    : { ...endpointsByPlace(top, listing), stated: false };
  if (listed.from === listed.to) {
    throw listing.error(line, `from and to are the same column. ${CHOOSE}`);
  }
  const [from, to] = orient(header?.cells ?? [], listed, rows, listing);
  const found = { from: header?.cells[from] || from + 1, to: header?.cells[to] || to + 1 };
  if (listing.endpoints && `${Object.values(listing.endpoints)}` !== `${Object.values(found)}`) {
    throw listing.error(
      line,
      "this part has other columns than the first. Keep one table in a folder.",
    );
  }
  listing.endpoints = found;
  const others = names.filter((_, at) => at !== from && at !== to);
  listing.allowsHalfRows = !!endpoints ||
    (!!header &&
      ([names[from], names[to]].some(rankOf) || !others.every(isAttribute)));

  const dict = header ? -1 : rows[0].cells.findIndex((cell, at) => at > 1 && cell.startsWith("{"));
  const type = names.findIndex((name, at) =>
    nameKey(name) === "type" &&
    rows.some(({ cells }) => /^((un)?directed|mutual)$/i.test(cells[at] ?? ""))
  );
  names.forEach((name, at) => {
    if (name && dict < 0 && at !== from && at !== to) listing.columns.add(name);
  });
  if (dict < 0) noteCounts(names, [from, to], top, listing);
  const hasWeights = () =>
    rows.flatMap(({ cells }) => [cells[from], cells[to]]).some((cell = "") =>
      bracketed(cell)?.[0]?.weight ?? weighted(cell)
    );
  const values = dict >= 0 ? [] : listing.wanted.map((name, at) => {
    const isAbsent = header ? findName(names, name) < 0 : width === 2;
    if (nameKey(name) !== "weight" || !isAbsent || !hasWeights()) return placeOf(name);
    listing.weightColumn = at;
    return -1;
  });
  return { from, to, type, dict, values };
}

/** Whether some two names say that they are an arc's users. */
export function namesEnds(names: readonly string[], rows: Head["rows"]): boolean {
  if (names.length === 2 && rankOf(names[0]) !== rankOf(names[1])) return true;
  return findPairs(names).length > 0 || (findTwins(names) ?? findRoles(names, rows)) !== undefined;
}

/** Tells of a column that looks like counts of shares, if no column is in use. */
function noteCounts(
  names: readonly string[],
  ends: number[],
  { header, rows }: Head,
  listing: Listing,
) {
  const counts = names.find((name, at) =>
    !ends.includes(at) && (header ? COUNTS.test(nameKey(name)) : at === 2 && names.length === 3) &&
    rows.every(({ cells }) => /^\d{1,7}(\.0)?$/.test(cells[at] ?? "")) &&
    rows.some(({ cells }) => Number(cells[at]) > 1)
  );
  if (counts === undefined || listing.wanted.length > 0) return;
  listing.note(
    `ignored ${
      header ? `the column ${quote(counts)}` : "the third column"
    }. If it counts shares, ` +
      `disbelief: { count: ${header ? printable(counts) : "weight"} } turns it into probabilities.`,
  );
}

/** The two columns in the order that the file gives them, and whether that is its stated direction. */
function endpointsByName(header: Header, rows: Top["rows"], listing: Listing) {
  const { cells, line } = header;
  function assume([from, to]: number[]) {
    const [first, second] = [from, to].map((at) => quote(cells[at]));
    listing.note(`read this line as the header, with users in ${first} and ${second}.`, line);
    return { from, to, stated: false };
  }

  const [best, rival] = findPairs(cells);
  if (best && rival?.rank !== best.rank) {
    const { from, to, weak } = best;
    const sure = !weak || (cells[from].length > 2 && /^\d+$/.test(rows[0]?.cells[from] ?? ""));
    return sure ? { from, to, stated: !weak } : assume([from, to]);
  }
  const named = [...cells.keys()].filter((at) => !/^(|unnamed\d+)$/.test(nameKey(cells[at])));
  // pandas calls nameless columns 0, 1, 2, …, so those go by position.
  const spare = named.every((at, place) => cells[at] === String(place))
    ? named.slice(0, 2)
    : named.filter((at) => !isAttribute(cells[at]));
  const ofUsers = NODE_TABLE.test(named.map((at) => nameKey(cells[at])).join(" "));
  // Two other names will do if they stand side by side, and neither says the opposite.
  const [first, second] = spare.map((at) => cells[at]);
  const plain = spare.length === 2 && spare[1] === spare[0] + 1 &&
    (rankOf(first) !== rankOf(second) ||
      (endNamed(first) !== 1 && (endNamed(second) !== 0 || rankOf(second) > 0)));
  const ends = best
    ? undefined
    : plain && !ofUsers
    ? spare
    : findTwins(cells) ?? findRoles(cells, rows);
  if (ends) return assume(ends);
  const startsWithUsers = named.length === 2 || named.slice(0, 2).every((at) => rankOf(cells[at]));
  if (header.isFaint && !ofUsers && named.length > 1 && startsWithUsers) return assume(named);
  throw listing.error(
    line,
    (ofUsers && !best ? "this looks like a table of users, not of arcs, and " : "") +
      `it is unclear which two columns hold an arc's users. The columns are ${quoteAll(cells)}. ` +
      `${CHOOSE} If this line is an arc, set graph.header to false.`,
  );
}
