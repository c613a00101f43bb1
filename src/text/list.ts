import { toUtf8 } from "./decode.ts";
import { findHeader, nameKey, sampleTable, titleNotes } from "./layout.ts";
import { FILE_LIMITS } from "./limits.ts";
import { roundedIdNotes } from "./spreadsheet.ts";
import { columnReader, placesOf, rowsOf } from "./table.ts";
import { unzip } from "./unzip.ts";
import { errorAt, quote, quoteAll } from "./wording.ts";

/** An id, and where it was listed. */
export interface ListedId {
  readonly id: string;
  readonly line: number;
}

/**
 * A list of users, which may be gzipped: one id a line, all on one line, or the column of a table
 * whose header calls it `user`, `id` or the like. Repeats are kept.
 */
export async function readIdList(
  bytes: Uint8Array,
  name: string,
): Promise<{ ids: ListedId[]; notes: string[] }> {
  const { utf8, notes } = toUtf8(await unzip(bytes, name, FILE_LIMITS.tableBytes), { name });
  const isHeader = (cells: readonly string[]) => idColumn(cells) >= 0;
  const sample = sampleTable(utf8, { name, isHeader, candidates: "\t;," });
  const found = findHeader(sample.rows, isHeader);
  // In a bare list, `name` below a few ids is one more id. A title has spaces or a colon.
  const titles = sample.rows.slice(0, Math.max(0, found));
  const header = titles.every(({ cells }) => cells.length > 1 || /[\s:]/.test(cells[0]))
    ? sample.rows[found]
    : undefined;
  if (header) notes.push(...titleNotes(titles, name));

  const ids: ListedId[] = [];
  const firstLine = header ? header.line + 1 : sample.rows[0]?.line;
  const column = header && idColumn(header.cells);
  const read = header && columnReader(header.cells, column!, name);
  for (const { cells, line, quoted } of rowsOf(utf8, name, sample.delimiter, notes)) {
    if (line < firstLine) continue;
    const listed = read ? [read({ cells, line })] : cells.filter((cell) => cell !== "");
    if (listed[0] === "") {
      throw errorAt(
        name,
        line,
        `this row has no ${quote(header!.cells[column!])}. Fill it in, or remove the row.`,
      );
    }
    if (listed.length > 1 && sample.rows.length > 1) {
      throw errorAt(
        name,
        line,
        `this line has several cells (${
          quoteAll(listed)
        }). List one id a line, in quotes if it holds ` +
          'a comma, or add a header that calls the column of ids "user".',
      );
    }
    for (const id of quoted ? listed : listed.flatMap(idsIn)) ids.push({ id, line });
  }
  return { ids, notes: [...notes, ...roundedIdNotes(ids.map(({ id }) => id), name)] };
}

function idColumn(cells: readonly string[]): number {
  const [place] = placesOf([{ name: "user" }], cells);
  return place >= 0
    ? place
    : cells.findIndex((cell) => /^(source|target|seed)(s|ids?)?$/.test(nameKey(cell)));
}

/** Drops a comment after an id, and splits numbers that stand side by side. */
function idsIn(cell: string): string[] {
  const text = cell.split(/\s#\s/)[0].trimEnd();
  return /^[\d ]+$/.test(text) ? text.split(/ +/) : [text];
}
