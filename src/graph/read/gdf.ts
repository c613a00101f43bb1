/** GDF, as Gephi, GUESS and the Digital Methods Initiative's tools write it. @module */
import { asBuffer, FILE_LIMITS } from "../../text/mod.ts";
import { addNode } from "./labels.ts";
import type { Listing } from "./listing.ts";

/** A cell, in either kind of quotes or in none, and what ends it. */
const CELL = /[ \t]*(?:"((?:[^"]|"")*)"|'((?:[^'\r\n]|'(?![ \t]*(?:,|$)))*)'|([^,]*))[ \t]*(,|$)/y;

/** Reads GDF. An edge is undirected unless its `directed` column, or that column's default, is true. */
export function readGdf(utf8: Uint8Array, listing: Listing): void {
  let section: string | undefined;
  let names: string[] = [];
  let defaults: string[] = [];
  for (const { text, line } of linesOf(utf8, listing)) {
    const [, kind, definition] = /^(node|edge)def>(.*)/is.exec(text) ?? [];
    if (kind) {
      const columns = cellsOf(definition);
      section = kind.toLowerCase();
      names = columns.map((column) =>
        column.replace(/\s+(VARCHAR|BOOLEAN|DOUBLE|FLOAT|\w*INT\w*|LONG|default)\b.*/is, "")
      );
      defaults = columns.map((column) => /\sdefault\s+['"]?([^'"]*)/i.exec(column)?.[1] ?? "");
      continue;
    }
    if (!section) throw listing.error(line, 'expected a line that starts with "nodedef>".');
    const cells = cellsOf(text);
    const fields = new Map(names.map((name, at) => [name, cells[at] || defaults[at]]));
    const field = (key: string) => fields.get(names.find((name) => name.toLowerCase() === key)!);
    if (section === "node") {
      addNode(cells[0], field("label"), line, listing);
      continue;
    }
    if (cells.slice(names.length).some(Boolean)) {
      throw listing.error(
        line,
        "this edge has more cells than edgedef> names. Put quotes around a cell that holds a comma.",
      );
    }
    listing.addByIds(cells[0], cells[1], !/^(true|1)$/i.test(field("directed") ?? ""), line);
    listing.setAttributes(new Map([...fields].slice(2)), line);
  }
}

/** The lines that hold something. A cell in double quotes may run over several. */
function* linesOf(utf8: Uint8Array, listing: Listing): Generator<{ text: string; line: number }> {
  const bytes = asBuffer(utf8);
  const newline = bytes.includes(10) ? 10 : 13;
  for (let start = 0, at = 0, line = 1, next = 1; at < bytes.length; next++) {
    const end = bytes.indexOf(newline, at);
    at = end < 0 ? bytes.length : end + 1;
    const text = bytes.toString("utf8", start, Math.min(at, start + FILE_LIMITS.lineBytes)).trim();
    const isOpen = /(^|,)\s*"[^"]*$/.test(
      text.replace(/(^|,)\s*"(?:[^"]|"")*"(?=\s*(,|$))/g, "$1"),
    );
    if (
      at - start > FILE_LIMITS.lineBytes ||
      (isOpen && (end < 0 || at === bytes.length || next > line + 100))
    ) {
      throw listing.error(line, 'this row does not end. Look for a quote (") that is not closed.');
    }
    if (isOpen) continue;
    if (text !== "" && !/^#\s/.test(text)) yield { text, line };
    [start, line] = [at, next + 1];
  }
}

function cellsOf(text: string): string[] {
  const cells: string[] = [];
  for (CELL.lastIndex = 0;;) {
    const [, double, single, bare, comma] = CELL.exec(text)!;
    cells.push(double?.replaceAll('""', '"') ?? single ?? bare.trim());
    if (!comma) return cells;
  }
}
