/** Text laid out for a terminal of some width. @module */
import stringWidth from "string-width";
import { printable } from "../text/wording.ts";

type Rows = readonly (readonly string[])[];

const GUTTER = "  ";

/** The columns of the terminal that a stream goes to. A pipe or a file has no limit. */
export function widthOf(stream: { isTerminal(): boolean }): number {
  try {
    return stream.isTerminal() && Deno.consoleSize().columns || Infinity;
  } catch {
    return Infinity;
  }
}

function columnWidths(rows: Rows): number[] {
  return (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, stringWidth(printable(row[column]))), 0)
  );
}

/** Rows as lines whose cells stand in columns. Those that `isRight` picks are set flush right. */
export function formatColumns(
  rows: Rows,
  isRight: (column: number) => boolean = () => false,
): string {
  const widths = columnWidths(rows);
  const pad = (cell: string, column: number) => {
    const padding = " ".repeat(widths[column] - stringWidth(cell));
    return isRight(column) ? padding + cell : cell + padding;
  };
  return rows.map((row) => row.map(printable).map(pad).join(GUTTER).trimEnd()).join("\n");
}

/**
 * A table set flush right. If it is wider than `width`, it goes on in further panels, one under
 * another, and each row is numbered from 1 under the heading `key`.
 */
export function formatPanels(rows: Rows, key: string, width: number): string {
  const widths = columnWidths(rows).map((own) => own + GUTTER.length);
  if (widths.reduce((sum, own) => sum + own, -GUTTER.length) <= width) {
    return formatColumns(rows, () => true);
  }
  const keys = rows.map((_, row) => rows.length > 2 ? [row === 0 ? key : String(row)] : []);
  const room = width - (columnWidths(keys)[0] ?? -GUTTER.length);
  const panels: number[][] = [];
  let left = 0;
  widths.forEach((own, column) => {
    if (own > left) {
      panels.push([]);
      left = room;
    }
    panels.at(-1)!.push(column);
    left -= own;
  });
  return panels.map((columns) =>
    formatColumns(rows.map((row, i) => [...keys[i], ...columns.map((c) => row[c])]), () => true)
  ).join("\n\n");
}

/** One paragraph, broken between words. A word that is too long has a line to itself. */
export function wrapped(text: string, width: number): string {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.join("\n");
}
