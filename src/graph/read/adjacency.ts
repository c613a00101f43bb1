/** Adjacency lists: on each line a user, and then all whom that user reaches. @module */
import { isNumeric, quote, RowScanner, SAMPLE_ROWS, type Top } from "../../text/mod.ts";
import { headOf } from "./detect.ts";
import { isKonect } from "./edge_top.ts";
import { bracketed, weighted } from "./id_lists.ts";
import { parseDict } from "./python_dict.ts";
import type { Listing, Member } from "./listing.ts";

/** `ann: bob, cy`, and `ann -> bob cy`. */
const HEADED = /^(\S+?)\s*(?::\s+|:$|\s[-=]+>\s*)(.*)$/s;
/** NetworkX's multi-line form: `ann 2`, and then two lines such as `bob {'weight': 1}`. */
const MULTI_LINE = /^(#.*\r?\n)*([^#\s]+ 0\r?\n)*[^#\s]+ [1-9]\d*\r?\n[^#\s]+ \{/;
/** An edge list's header, or an arc with a decimal weight. */
const ARCS = /^(source\W+target|from\W+to)\b|^\w+([ \t,])\w+\2\d*\.\d+$/im;
const NO_WEIGHT = new Map([["weight", "1"]]);

/** Whether the file's name, or the way it starts, marks it as an adjacency list. */
export function isMarkedAdjacency(utf8: Uint8Array, name: string): boolean {
  const head = headOf(utf8);
  return (/\.adj(list)?(\.gz|\.bz2)?$/i.test(name) && !ARCS.test(head)) ||
    /^#.*\r?\n# GMT \w{3} \w{3}/.test(head) ||
    MULTI_LINE.test(head) || isHeaded(head);
}

function isHeaded(head: string): boolean {
  const lines = head.split(/[\r\n]+/).filter((line) => /^[^#%]/.test(line)).slice(0, 20);
  // The colon may be in a dict of attributes, or in every id.
  if (lines.some((line) => /^[^\s:]*\{|: .*\w: +[^\d\s.]/.test(line))) return false;
  const rests = lines.map((line) => HEADED.exec(line.trim())?.[2]);
  // One user after each arrow is an edge list's syntax, and may have a weight after it.
  return rests.length > 1 && rests.every((rest) => rest !== undefined) &&
    rests.some((rest) => /[^:]$/.test(rest)) &&
    (lines.every((line) => /^\S+\s?:/.test(line)) ||
      new Set(rests.map((rest) => rest.split(/[\s,]+/).length)).size > 1);
}

/** Whether rows with no header are an adjacency list: each has its own user, and users after it. */
export function hasAdjacencyShape({ header, rows, delimiter, comments }: Top): boolean {
  if (header || isKonect({ comments })) return false;
  const table = rows.map(({ cells }) => cells);
  const firsts = new Set(table.map(([first]) => first));
  const items = table.flatMap((cells) => cells.slice(1));
  const pieces = items.flatMap(piecesOf);
  if (
    pieces.length > 0 && pieces.every(weighted) && ![...firsts].some((id) => id.includes(":")) &&
    (pieces.length > table.length || pieces.some((piece) => /:\d*\.\d+$/.test(piece)))
  ) return true;

  const widths = new Set(table.map(({ length }) => length));
  const isNumbered = [...firsts].every((id) => /^\d+$/.test(id));
  const fits = (item: string) => isNumbered ? /^\d+$/.test(item) : item !== "" && !isNumeric(item);
  if (firsts.size < table.length || Math.max(...widths) < 3 || !items.every(fits)) return false;
  if (widths.size > 1 && usesOwnUsers(table)) return true;
  // Names with spaces, cut at their spaces, are ragged too. They have capitals, and are short.
  const mayBeNames = delimiter === " " && Math.max(...widths) <= 8 &&
    items.some((item) => /^\p{Lu}/u.test(item));
  return widths.size > 2 && !mayBeNames;
}

/** Whether rows of one width could be an adjacency list just as well as arcs with weights. */
export function mayBeAdjacency(table: readonly string[][]): boolean {
  return table.length > 2 && table.length < SAMPLE_ROWS && table.some(({ length }) => length > 2) &&
    new Set(table.map(([first]) => first)).size === table.length && usesOwnUsers(table);
}

/** Whether every cell past the second is a user, and no row has one twice. */
function usesOwnUsers(table: readonly string[][]): boolean {
  const users = new Set(table.flatMap((cells) => cells.slice(0, 2)));
  const extras = table.flatMap((cells) => cells.slice(2));
  return new Set(extras).size > 1 && extras.every((cell) => users.has(cell)) &&
    table.every((cells) => new Set(cells).size === cells.length);
}

/** Reads an adjacency list. `bob:0.5` gives that arc its `weight`, which is otherwise 1. */
export function readAdjacencyList(utf8: Uint8Array, listing: Listing, top: () => Top): void {
  const head = headOf(utf8);
  const [multiLine, headed] = [MULTI_LINE.test(head), isHeaded(head)];
  const { delimiter = " ", header, rows } = multiLine || headed ? {} as Partial<Top> : top();
  const firstLine = listing.options.header && header
    ? header.line + 1
    : Math.min(rows?.[0]?.line ?? 1, header?.line ?? Infinity);
  const row = new RowScanner(utf8, listing.name, { delimiter });
  listing.statesDirection = false;
  listing.note("read as an adjacency list, with arcs from each line's first user to the others.");

  while (row.nextRow()) {
    if (row.line < firstLine) continue;
    const cells = row.texts();
    const [id, ...rest] = headed ? HEADED.exec(cells.join(" "))?.slice(1) ?? cells : cells;
    const from = listing.user(id, row.line);
    if (multiLine) {
      if (!/^\d+$/.test(rest[0])) {
        throw listing.error(row.line, `expected the number of ${quote(id)}'s arcs.`);
      }
      for (let left = Number(rest[0]); left > 0; left--) {
        if (!row.nextRow()) {
          throw listing.error(row.line, `the file ends among ${quote(id)}'s arcs.`);
        }
        listing.add(from, listing.user(row.text(0), row.line), false, row.line);
        listing.setAttributes(parseDict(row.texts().slice(1).join(" ")), row.line);
      }
      continue;
    }
    const hasColons = id.includes(":");
    for (const member of rest.flatMap((cell) => membersOf(cell, headed, hasColons))) {
      listing.add(from, listing.user(member.id, row.line), false, row.line);
      if (member.weight === undefined && listing.wanted.length === 0) continue;
      listing.setAttributes(
        member.weight ? new Map([["weight", member.weight]]) : NO_WEIGHT,
        row.line,
      );
    }
  }
  listing.notes.push(...row.notes());
}

function membersOf(cell: string, headed: boolean, hasColons: boolean): Member[] {
  if (/^\d+$/.test(cell)) return [{ id: cell }];
  const pieces = piecesOf(cell);
  if (!hasColons && pieces.every(weighted)) return pieces.map((piece) => weighted(piece)!);
  if (headed) return bracketed(cell) ?? pieces.map((id) => ({ id }));
  return pieces.every((piece) => /^\d+$/.test(piece))
    ? pieces.map((id) => ({ id }))
    : [{ id: cell }];
}

/** A cell cut at every mark, with `2,0.5` and `(2, 0.5)` spelled `2:0.5`. */
function piecesOf(cell: string): string[] {
  return cell.replace(/\(?(?<![^\s,;()])([^\s,;()]+), ?(\d*\.\d+)\)?/g, "$1:$2").split(/[\s,;]+/)
    .filter(Boolean);
}
