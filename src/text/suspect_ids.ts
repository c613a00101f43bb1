/** Ids that are marks of a missing user, or that some tool has rewritten. @module */
import { counted, quote, quoteAll } from "./wording.ts";

const MISSING = /^(NA|N\/A|n\/a|#N\/A|<NA>|NaN|nan|NaT|NULL|null|\(null\)|None|undefined|\\N)$/;
/** What platforms put for a user who is gone, spreadsheets for an error, and people for a sum. */
const PLACEHOLDER =
  /^([[<(_]{1,2}(deleted|removed|unknown|none|missing|suspended|unavailable|redacted|anonymous)[\])>_]{1,2}|deleted([ _](user|account))?|unknown|anonymous|missing|none|total|#(name\?|ref!|value!|div\/0!)|-1?|--|\?)$/i;

/** Passes every id that the tests below could mind, and quickly fails most others. */
const SUSPECT = /^\D*$|^(#|-1$)|[+\r\n]/;

/** Whether a cell is how R, pandas or a database writes that it has no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether an id stands for no user, or for any number of them. */
export function isPlaceholder(id: string): boolean {
  return MISSING.test(id) || PLACEHOLDER.test(id);
}

/** A warning, if some of these ids are what R or a spreadsheet makes of numbers. */
export function roundedIdNotes(ids: readonly string[], name: string): string[] {
  const powers = ids.filter((id) => /^\d([.,]\d+)?e\+\d\d$/i.test(id));
  // R writes 100000 as 1e+05, and loses nothing. A spreadsheet does so only from 12 digits up.
  const { exact = [], rounded = [] } = Object.groupBy(
    powers,
    (id) => /e\+0|^\de\+1[0-4]/i.test(id) ? "exact" : "rounded",
  );
  const some = (ids: string[]) =>
    `${name}: warning: ${counted(ids.length, "id")} such as ${quote(ids[0])}`;
  const notes = [];
  if (rounded.length > 0) {
    notes.push(
      `${some(rounded)} may have been rounded by a spreadsheet or as a float, which merges ` +
        "different users. Export the file again with its id columns formatted as text.",
    );
  }
  if (exact.length > 0) {
    const meant = quote(String(Number(exact[0].replace(",", "."))));
    notes.push(
      `${some(exact)} may stand for a whole number, here ${meant}, but would be read as another ` +
        "user. Save ids as text; in R, set options(scipen = 999).",
    );
  }
  return notes;
}

/** Warnings about distinct ids: placeholders, rewritten numbers, and rows run together. */
export function suspectIdNotes(
  ids: readonly string[],
  name: string,
  howToDrop: (placeholders: string[]) => string = () => "remove those rows",
): string[] {
  const words = ids.filter((id) => SUSPECT.test(id));
  const notes = roundedIdNotes(words, name);
  const placeholders = words.filter(isPlaceholder);
  if (placeholders.length > 0) {
    notes.push(
      `${name}: warning: ${quoteAll(placeholders)} ` +
        `${placeholders.length > 1 ? "were read as users" : "was read as a user"}. A mark for ` +
        `missing users joins strangers into one hub. To drop it, ${howToDrop(placeholders)}.`,
    );
  }
  const broken = words.find((id) => /[\r\n]/.test(id));
  if (broken) {
    notes.push(
      `${name}: warning: the id ${quote(broken)} holds a line break. Look for a stray quote (").`,
    );
  }
  return notes;
}
