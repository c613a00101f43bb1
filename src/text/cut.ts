/** The signs that a file ends before it should. @module */
import { InputError } from "../common/mod.ts";
import { asBuffer } from "./decode.ts";
import type { DataFile } from "./files.ts";
import { SAMPLE_ROWS } from "./sample.ts";
import { RowScanner } from "./scanner.ts";
import { quote } from "./wording.ts";

const FIX = "If the export broke off or is still being written, get the whole file.";

/** What a reader knows of a table. */
interface Layout {
  readonly delimiter: string;
  /** The line of the first row of data. */
  readonly firstLine: number;
  /** The places of the columns that are read. */
  readonly places: readonly number[];
}

/** A row's cells, with the empty ones at its end. */
type Cells = readonly string[];

/**
 * A warning, if the last row looks cut short beside the first ones. A row that only lacks its line
 * break gets none.
 *
 * @param last the row's line, and the offset at which it starts
 */
export function cutRowNotes(
  file: DataFile,
  last: { line: number; start: number },
  layout: Layout,
): string[] {
  const { name, bytes } = file, dialect = { delimiter: layout.delimiter, hashtags: true };
  const cellsOf = (row: RowScanner) => Array.from({ length: row.fields }, (_, at) => row.text(at));
  const end = new RowScanner(bytes.subarray(last.start), name, dialect);
  const top = new RowScanner(bytes.subarray(0, last.start), name, dialect);
  const above: Cells[] = [];
  let header: Cells[] = [];
  try {
    if (last.line < layout.firstLine || !end.nextRow()) return [];
    while (above.length < SAMPLE_ROWS && top.nextRow()) {
      if (top.line >= layout.firstLine) above.push(cellsOf(top));
      else header = [cellsOf(top)];
    }
  } catch (error) {
    // A comment that was taken for a row here may hold a stray quote.
    if (!(error instanceof InputError)) throw error;
  }

  const cells = cellsOf(end), place = cells.length - 1;
  const isOpen = last.start + end.offset > bytes.length;
  const others = above.length > 0 ? above : header;
  const isNarrow = others.length > 0 && others.every(({ length }) => length > cells.length);
  // A writer that keeps empty cells would have kept this row's, so a line break excuses nothing.
  const keepsEmpty = layout.delimiter !== " " && above.some((row) => row.at(-1) === "");
  const why = isNarrow && (isOpen || keepsEmpty)
    ? "it has fewer cells than the others"
    : isOpen && layout.places.includes(place) && !end.isQuoted(place) &&
      isStump(cells[place], above.map((row) => row[place] ?? ""), top.bytes, layout.delimiter) &&
      `it ends in ${quote(cells[place])}, with no line break`;
  if (!why) return [];
  return [`${name}:${last.line}: warning: the last row looks cut short, as ${why}. ${FIX}`];
}

/** Whether a cell is found nowhere above, and is too short for its column or starts another cell. */
function isStump(cell: string, column: Cells, above: Uint8Array, delimiter: string): boolean {
  // Of a probability only decimals would be lost.
  if (cell === "" || /^[01][.,]\d+$/.test(cell)) return false;
  const text = asBuffer(above), size = new TextEncoder().encode(cell).length;
  const isEdge = (byte = 10) => byte <= 32 || byte === 34 || byte === delimiter.charCodeAt(0);
  let startsAnother = false;
  for (let at = -1; (at = text.indexOf(cell, at + 1)) >= 0;) {
    if (!isEdge(text[at - 1])) continue;
    if (isEdge(text[at + size])) return false;
    startsAnother = true;
  }
  // Counted users start one another by chance, as u1 does u12.
  if (startsAnother && !/(^|\D)\d{1,4}$/.test(cell)) return true;
  const filled = column.filter((other) => other !== ""), length = filled[0]?.length;
  return filled.length > 1 && length > Math.max(3, cell.length) &&
    filled.every((other) => other.length === length && /\d/.test(other));
}

/** A warning, if a JSON array of records is never closed. */
export function cutArrayNotes({ name, bytes }: DataFile): string[] {
  const decoder = new TextDecoder();
  const isCut = /^\s*\[/.test(decoder.decode(bytes.subarray(0, 1024))) &&
    /\}[\s,]*$/.test(decoder.decode(bytes.subarray(-1024)));
  return isCut ? [`${name}: warning: the file looks cut short, as its [ has no ]. ${FIX}`] : [];
}
