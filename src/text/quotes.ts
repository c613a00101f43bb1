/** Quotes that do not mean what RFC 4180 says. @module */
import { FILE_LIMITS } from "./limits.ts";

/**
 * Whether text escapes quotes by a backslash, as Spark does, judged from the `\"` at `start` on.
 * By RFC 4180 that quote would have to be doubled, or to end its cell.
 */
export function escapesQuotes(bytes: Uint8Array, start: number, delimiter: string): boolean {
  const text = new TextDecoder().decode(bytes.subarray(start, start + FILE_LIMITS.lineBytes));
  const next = [...text.matchAll(/\\"("?)(.?)/g)];
  const ends = (character: string) => character === "" || character === delimiter;
  if (next.some(([, doubled, after]) => !doubled && !ends(after))) return true;
  // `"6 inch\""` ends its cell. If `""` were a quote in it, more text would follow somewhere.
  return next.every(([, doubled, after]) => doubled && ends(after)) &&
    !/[^\\,;|\t\r\n]""|""[^,;|\t\r\n]/.test(text);
}

/** Whether a row of several lines is more likely to be several rows: most are cut as the first is. */
export function swallowsRows(row: string, delimiter: string): boolean {
  const [first, ...rest] = row.split(/[\r\n]+/).map((line) => line.trim().split(delimiter));
  // In prose a space follows a comma. That counts only if the file puts one after its delimiter.
  const isPadded = first[1]?.startsWith(" ");
  const widthOf = (cells: string[]) =>
    cells.filter((cell, at) => at === 0 || (isPadded ? true : !cell.startsWith(" "))).length;
  const alike = rest.filter((cells) => widthOf(cells) === widthOf(first)).length;
  // A cell of prose in the first column also has lines with no delimiter, but its last has some.
  const isProse = widthOf(first) === 1 && widthOf(rest.at(-1) ?? []) > 1;
  return !isProse && 2 * alike >= rest.length;
}

/** What to say of a quote that swallows the rows down to a line. */
export function strayQuote(last: number): string {
  return `a quote (") opens here and closes on line ${last}, so the lines up to there were read as ` +
    "one cell, though they look like rows. If they are, remove the quote.";
}
