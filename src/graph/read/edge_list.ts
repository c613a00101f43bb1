/** Tables with an arc in each row: CSV, TSV, SNAP, KONECT and NetworkX. @module */
import {
  counted,
  cutRowNotes,
  firstLineOf,
  isNumeric,
  quote,
  quoteAll,
  RowScanner,
  type Top,
} from "../../text/mod.ts";
import { type Columns, findColumns } from "./edge_columns.ts";
import type { Listing } from "./listing.ts";
import { parseDict } from "./python_dict.ts";

/** What SNAP's and KONECT's comments say. */
interface Stated {
  readonly directed?: boolean;
  /** Whether the two columns number their users apart, each from 1. */
  readonly bipartite: boolean;
  readonly rows?: number;
}

/** Reads an edge list. No string is made for a row whose cells are plain. O(bytes). */
export function readEdgeList(utf8: Uint8Array, listing: Listing, topOf: () => Top): void {
  const top = topOf();
  const stated = readComments(top.comments);
  listing.statesDirection = stated.directed !== undefined;
  if (top.rows.length === 0 && !top.header) {
    if (listing.endpoints) return;
    throw listing.error(1, "the file lists no arcs. Write one a line, such as alice,bob.");
  }
  const columns = findColumns(top, listing);
  if (columns.type >= 0) listing.statesDirection = true;
  if (stated.bipartite) {
    listing.note("the network is bipartite, so its users are named L1, L2, … and R1, R2, ….");
  }
  const last = readRows(utf8, top, rowAdder(top, columns, stated, listing), listing);
  const layout = { ...top, firstLine: firstLineOf(top), places: [columns.from, columns.to] };
  listing.notes.push(...cutRowNotes({ name: listing.name, bytes: utf8 }, last, layout));
  if (stated.rows !== undefined && listing.rows < stated.rows) {
    listing.note(
      `warning: the file announces ${counted(stated.rows, "edge")}, but has ` +
        `${counted(listing.rows, "row")}. It may be cut short.`,
    );
  }
}

/** Returns where the last row is. */
function readRows(utf8: Uint8Array, top: Top, addRow: (row: RowScanner) => void, listing: Listing) {
  const { delimiter, header } = top;
  // Below a CSV's header, `#tag,bob` is a row, as it is to a spreadsheet.
  const tabular = !!header && !top.commented && delimiter !== " ";
  const dialect = { delimiter, hashtags: top.hashtags || tabular };
  const open = () => new RowScanner(utf8, listing.name, dialect);
  const above = firstLineOf(top) - 1;
  const first = header || listing.rows > 0 ? undefined : open();
  while (first && first.line <= above) first.next();

  function add(row: RowScanner): void {
    try {
      addRow(row);
    } catch (error) {
      throw row.blame(error);
    }
  }

  const [skipped, kept] = [{ count: 0, line: 0 }, { count: 0, line: 0 }];
  const row = open(), last = { line: 0, start: 0 };
  while (row.next()) {
    if (row.line <= above || row.line === first?.line) continue;
    const marked = tabular && !top.hashtags && row.isMarked;
    if (row.isComment || (marked && row.width < 2)) {
      if (looksLikeRow(row.text(0), top) && skipped.count++ === 0) skipped.line = row.line;
      continue;
    }
    if (marked && kept.count++ === 0) kept.line = row.line;
    last.line = row.line;
    last.start = row.start;
    add(row);
  }
  if (first) addFirstRow(first, add, listing);
  listing.notes.push(...row.notes());

  if (skipped.count > 0) {
    const fix = "Put quotes around a first cell that starts with # or %.";
    const some = counted(skipped.count, "comment");
    listing.note(`skipped ${some} that could be arcs, from here on. ${fix}`, skipped.line);
  }
  if (kept.count > 0) {
    const fix = "A comment needs a space after its mark.";
    listing.note(
      `read ${counted(kept.count, "row")} starting with # or % as arcs. ${fix}`,
      kept.line,
    );
  }
  return last;
}

function readComments(comments: readonly string[]): Stated {
  const konect = /^(sym|asym|bip)(\s+\w+)?$/.exec(comments[0] ?? "")?.[1];
  const text = comments.join("\n");
  const snap = /^(un)?directed (graph|network)\b/im.exec(text);
  const rows = (konect ? /^(\d+) \d+ \d+$/m : /^Nodes: \d+,? Edges: (\d+)$/m).exec(text)?.[1];
  return {
    directed: konect ? konect === "asym" : snap ? !snap[1] : undefined,
    bipartite: konect === "bip",
    rows: rows === undefined ? undefined : Number(rows),
  };
}

function rowAdder(top: Top, columns: Columns, stated: Stated, listing: Listing) {
  const { from, to, type, dict, values } = columns;
  const header = top.header?.cells;
  const widest = header && !top.commented ? header.length : Infinity;
  const mutual = stated.directed === false;
  const [left, right] = stated.bipartite ? ["L", "R"] : ["", ""];
  const [fromName, toName] = [from, to].map((at) => new TextEncoder().encode(header?.[at] ?? ""));
  // Past the sample, a row that is suddenly wider has a delimiter inside an id.
  const usual = header || listing.options.endpoints || top.rows.some((row) => row.cells.length > 2)
    ? Infinity
    : 2;

  /** Whether a row of units or totals was met. */
  let passedOver = false;

  /** A label of totals stands in no other row. */
  const isOnly = (last: RowScanner) =>
    !top.rows.some(({ cells, line }) => line !== last.line && cells[0] === last.text(0));

  function userAt(row: RowScanner, cell: number, side: string): number {
    if (!side) return row.place(cell, listing.ids);
    return row.text(cell) === "" ? -1 : listing.user(side + row.text(cell), row.line);
  }

  return (row: RowScanner): void => {
    const { line } = row;
    if (row.width > widest || (row.width > usual && !/^[\d.{-]/.test(row.text(2)))) {
      throw listing.error(
        line,
        `this row has ${row.width} cells, but the ${header ? "header has" : "first rows have"} ` +
          `${Math.min(widest, usual)}: ${quoteAll(row.texts())}. Put quotes around a cell that ` +
          "holds the delimiter.",
      );
    }
    // Files that were joined end to end repeat their header.
    if (header && row.holds(from, fromName) && row.holds(to, toName)) return;
    const isEmpty = !row.isPlain(to) && row.text(to) === "";
    if (
      isEmpty
        ? /^((grand )?totals?:?|sum)?$/i.test(row.text(from))
        : from > 0 && to > 0 && row.isTotals() && isOnly(row)
    ) {
      const before = isEmpty
        ? ""
        : " The first release read it as an arc. If it is one, move it up.";
      if (!passedOver) {
        listing.note(`skipped this row, and any others that name no user.${before}`, line);
      }
      passedOver = true;
      return;
    }
    const both = type < 0 ? mutual : isMutual(row.text(type), line, listing);
    const tail = userAt(row, from, left), head = userAt(row, to, right);
    if (tail < 0 || head < 0) {
      return listing.skipHalfRow(tail < 0 ? "from" : "to", line, row.texts());
    }
    listing.add(tail, head, both, line);
    for (let at = 0; at < values.length; at++) {
      if (values[at] >= 0) {
        listing.setValue(at, row.decimal(values[at]) ?? row.text(values[at]), line);
      }
    }
    if (dict >= 0 && (listing.wanted.length > 0 || listing.rows < 1000)) {
      listing.setAttributes(parseDict(row.text(dict)), line);
    }
  };
}

/** With no header, the first row is judged last, when the rest can show that it is no arc. */
function addFirstRow(row: RowScanner, addRow: (row: RowScanner) => void, listing: Listing): void {
  const { rows, ids } = listing;
  const known = ids.size;
  const cells = row.texts();
  const text = quote(cells.join(" "));
  const counts = cells.length === 2 && cells[1] === String(rows) &&
    /^\d+$/.test(cells[0]) && Number(cells[0]) >= known && listing.options.header !== false;
  if (counts && rows > 2 && !ids.all().includes(cells[1])) {
    return listing.note(`read ${text} as a count, not an arc.`, row.line);
  }
  addRow(row);
  if (counts && rows > 1) {
    listing.note(`read ${text} as an arc. If it counts the users and arcs, remove it.`, row.line);
  } else if (
    rows > 1 && ids.size === known + 2 && !cells.some(isNumeric) &&
    listing.options.header === undefined
  ) {
    listing.note(`read ${text} as an arc. If it is a header, set graph.header to true.`, row.line);
  }
}

/** Whether Gephi's `Type` makes a row go both ways. */
export function isMutual(type: string, line: number, listing: Listing): boolean {
  if (/^(undirected|mutual)$/i.test(type)) return true;
  if (/^(directed)?$/i.test(type)) return false;
  throw listing.error(line, `the type must be Directed or Undirected, but is ${quote(type)}.`);
}

function looksLikeRow(comment: string, { delimiter, header }: Top): boolean {
  const joined = /^[#%][\p{L}\p{N}_]/u.test(comment);
  if (delimiter === " ") return joined && /^\S+\s+\S+(\s+[\d.]+)?$/.test(comment);
  const cells = comment.split(delimiter).length;
  return joined ? cells > 1 : cells > 2 && cells === header?.cells.length;
}
