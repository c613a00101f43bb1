/** Tables whose first two columns would pass for arcs, but are something else. @module */
import { isNumeric, quoteAll, type Top } from "../../text/mod.ts";
import { mayBeAdjacency } from "./adjacency.ts";
import { isKonect, marginOf } from "./edge_top.ts";
import type { Listing } from "./listing.ts";

type Table = readonly (readonly string[])[];

const DATE_OR_FRACTION = /^(\d{1,4}[-/.]\d\d?[-/.]\d{2,4}([ T].*)?|\d\d?:\d\d.*|0[.,]0*[1-9]\d*)$/;
/** An arrow, the head of an adjacency list, or the start of a tuple that was cut in two. */
const SYNTAX = /^(<?[-=]+>|--+|[→↔]|\d+:|[([]+[^)\]]*)$/;

const isWord = (cell: string) => /\p{L}/u.test(cell) && !isNumeric(cell);
const isWhole = (cell: string) => /^\d+$/.test(cell);
const column = (table: Table, at: number) => table.map((cells) => cells[at] ?? "");

/** With no header, the first two columns; unless the rows show that it may be others. */
export function endpointsByPlace(
  { rows, comments }: Pick<Top, "rows" | "comments">,
  listing: Listing,
): { from: number; to: number } {
  if (isKonect({ comments })) return { from: 0, to: 1 };
  const margin = marginOf(rows);
  const table = rows.map(({ cells }) => cells.slice(margin));
  const odd = oddRow(table);
  if (odd >= 0) {
    throw listing.error(
      rows[odd].line,
      "the file has no header, and it is unclear which two columns hold an arc's users: " +
        `${quoteAll(rows[odd].cells)}. List one arc a line, with quotes around ids that hold the ` +
        "delimiter; or choose columns by position, with graph.columns: { from: 1, to: 2 } " +
        "(or --from and --to). For an adjacency list or a matrix, set graph.format.",
    );
  }
  if (mayBeAdjacency(table)) {
    listing.note(
      "warning: each line could also list all of one user's arcs. If it does, set graph.format " +
        "to adjacency-list (or --format).",
    );
  }
  if (table.some(isWide)) {
    listing.note(`no header, so arcs run from column ${margin + 1} to column ${margin + 2}.`);
  }
  return { from: margin, to: margin + 1 };
}

function isWide(cells: readonly string[]): boolean {
  return cells.length > 2 && !cells[2].startsWith("{");
}

/** The place of a row that casts doubt on the first two columns, or −1. */
function oddRow(table: Table): number {
  const all = (pattern: RegExp) =>
    [0, 1].some((at) => column(table, at).every((cell) => pattern.test(cell)));
  if (all(SYNTAX)) return 0;
  // A matrix of zeros and ones that is not square.
  if (
    table.length > 2 &&
    table.every((cells) => isWide(cells) && cells.every((one) => /^[01]$/.test(one)))
  ) return 0;
  if (table.every(isWide) && (all(DATE_OR_FRACTION) || startsWithCounter(table))) return 0;
  const lateDict = table.findIndex((cells) => cells.findIndex((cell) => /^\{['}]/.test(cell)) > 2);
  if (lateDict >= 0) return lateDict;
  // An adjacency list, a list of triples, or names with spaces in a list cut at spaces.
  const ids = new Set(table.flatMap((cells) => cells.slice(0, 2)));
  const widths = new Set(table.map((cells) => cells.length)).size;
  return table.findIndex((cells) =>
    isWide(cells) && (widths > 2 || (isWord(cells[2]) && (widths > 1 || ids.has(cells[2]))))
  );
}

/** Whether column 1 is pandas's index or a Unix time, and columns 2 and 3 look like the users. */
function startsWithCounter(table: Table): boolean {
  const [first, second, third] = [0, 1, 2].map((at) => column(table, at));
  const index = table.length > 1 &&
    [0, 1].some((start) => first.every((cell, row) => cell === String(start + row)));
  const time = first.every((cell, row) => /^1\d{9}$/.test(cell) && cell >= (first[row - 1] ?? ""));
  if (index && second.every(isWord) && third.every(isWord)) return true;
  if (!second.every(isWhole) || !third.every(isWhole)) return false;
  const common = (cells: string[]) => new Set(cells).intersection(new Set(second)).size;
  if ((index || time) && common(third) > Math.max(index ? 1 : 0, common(first))) return true;
  // An index never repeats, even shuffled. Nor does column 1 of a path, but column 2 follows that.
  const [firsts, seconds, thirds] = [first, second, third].map((cells) => new Set(cells).size);
  const steps = second.filter((cell, row) => Math.abs(Number(cell) - Number(first[row])) === 1);
  return table.length >= 20 && firsts === table.length && 2 * steps.length < table.length &&
    thirds > Math.max(10, seconds / 2) && (index || 2 * common(third) > thirds);
}
