/** Ids that are marks of a missing user, or that some tool has rewritten. @module */
import { respelledIds, roundedIds, type Twins, wholeNumberOf, zeroedIds } from "./respelled.ts";
import { counted, quote, quoteAll } from "./wording.ts";

const MISSING = /^(NA|N\/A|n\/a|#N\/A|<NA>|NaN|nan|NaT|NULL|null|\(null\)|None|undefined|\\N)$/;
/** What platforms put for a user who is gone, spreadsheets for an error, and people for a sum. */
const PLACEHOLDER =
  /^([[<(_]{1,2}(deleted|removed|unknown|none|missing|suspended|unavailable|redacted|anonymous)[\])>_]{1,2}|deleted([ _](user|account))?|unknown|anonymous|missing|none|total|#(name\?|ref!|value!|div\/0!)|-1?|--|\?)$/i;

/** A number with an exponent, as no hexadecimal id such as `7e4` has it. */
const POWER = /^\d([.,]\d+e\+?|e\+)\d{1,3}$/i;

/** Passes every id that the tests below could mind, and quickly fails most others. */
const SUSPECT = /^\D*$|^(#|-1$)|[\r\n]/;

/** Whether a cell is how R, pandas or a database writes that it has no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Whether an id stands for no user, or for any number of them. */
export function isPlaceholder(id: string): boolean {
  return MISSING.test(id) || PLACEHOLDER.test(id);
}

/** Warnings, if some of these ids are what R or a spreadsheet makes of numbers. */
export function roundedIdNotes(ids: readonly string[], name: string): string[] {
  const notes = lostDigitNotes(ids, name);
  const powers = ids.filter((id) => POWER.test(id));
  // R writes 100000 as 1e+05, and loses nothing. A spreadsheet does so only from 12 digits up.
  const { exact = [], rounded = [] } = Object.groupBy(
    powers,
    (id) => /e\+?0*\d$|^\de\+1[0-4]$/i.test(id) ? "exact" : "rounded",
  );
  if (rounded.length > 0 && notes.length === 0) notes.push(roundedNote(rounded, name));
  if (exact.length > 0) {
    const meant = quote(wholeNumberOf(exact[0]) ?? String(Number(exact[0].replace(",", "."))));
    notes.push(
      `${some(exact, name)} may stand for a whole number, here ${meant}, but would be read as ` +
        "another user. Save ids as text; in R, set options(scipen = 999).",
    );
  }
  return notes;
}

/** A warning, if some long ids seem to have lost their last digits. */
export function lostDigitNotes(ids: readonly string[], name: string): string[] {
  const twins = roundedIds(ids), zeroed = zeroedIds(ids);
  if (twins.length === 0) return zeroed.length > 0 ? [roundedNote(zeroed, name)] : [];
  return [roundedNote(twins.map(([id]) => id), name, ` from ${quote(twins[0][1])} and the like,`)];
}

function roundedNote(ids: readonly string[], name: string, from = ""): string {
  return `${some(ids, name)} may have been rounded${from} by a spreadsheet or as a float, which ` +
    "merges different users. Export the file again with its id columns formatted as text.";
}

function some(ids: readonly string[], name: string): string {
  return `${name}: warning: ${counted(ids.length, "id")} such as ${quote(ids[0])}`;
}

function respelledNote([first, ...rest]: readonly Twins[], name: string): string {
  const more = rest.length > 0 ? ` The same holds for ${counted(rest.length, "more pair")}.` : "";
  return `${name}: warning: ${quote(first[0])} and ${quote(first[1])} were read as two users, ` +
    `though they are one number.${more} If a spreadsheet or R rewrote a column of ids, save it ` +
    "again as text.";
}

/** Warnings about distinct ids: placeholders, rewritten numbers, and rows run together. */
export function suspectIdNotes(
  ids: readonly string[],
  name: string,
  howToDrop: (placeholders: string[]) => string = () => "remove those rows",
): string[] {
  const words = ids.filter((id) => SUSPECT.test(id));
  const notes = roundedIdNotes(ids, name);
  const twins = respelledIds(ids).filter(([id]) => !POWER.test(id));
  if (twins.length > 0) notes.push(respelledNote(twins, name));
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
