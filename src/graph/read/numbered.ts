/** What Pajek and Matrix Market share: users numbered from 1, and rows cut at spaces. @module */
import { counted, isNumeric, parseNumber, quote, type RowScanner } from "../../text/mod.ts";
import type { Listing } from "./listing.ts";

/** A cell that holds a count. */
export function countAt(row: RowScanner, cell: number, what: string, listing: Listing): number {
  const text = row.text(cell);
  if (/^\d+$/.test(text)) return Number(text);
  throw listing.error(row.line, `expected the number of ${what}, but found ${quote(text)}.`);
}

/** Adds the users `prefix`1 to `prefix``count`, so that those with no arc are kept too. */
export function addUsers(count: number, prefix: string, line: number, listing: Listing): void {
  listing.checkUsers(listing.ids.size + count, line);
  for (let user = 1; user <= count; user++) listing.ids.placeOf(prefix + user);
}

/** The place, from 0, of the user that a cell numbers from 1. */
export function userAt(row: RowScanner, cell: number, count: number, listing: Listing): number {
  const user = row.decimal(cell) ?? NaN;
  if (Number.isInteger(user) && user >= 1 && user <= count) return user - 1;
  throw listing.error(
    row.line,
    `expected a number from 1 to ${count}, as the file declares ${counted(count, "user")}, but ` +
      `found ${cell < row.width ? quote(row.text(cell)) : "the end of the line"}. Correct it, or ` +
      "the line that gives the size, which may be missing.",
  );
}

/** A cell of a dense matrix. */
export function entryAt(row: RowScanner, cell: number, listing: Listing): number {
  const entry = row.decimal(cell);
  if (entry !== undefined || isNumeric(row.text(cell))) return entry ?? parseNumber(row.text(cell));
  throw listing.error(row.line, `expected a number, but found ${quote(row.text(cell))}.`);
}

/** Gives the last row its one attribute. */
export function setWeight(weight: string | number, line: number, listing: Listing): void {
  if (listing.rows > 1 && listing.wanted.length === 0) return;
  listing.setAttributes(new Map([["weight", String(weight)]]), line);
}
