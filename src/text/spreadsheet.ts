/**
 * Keeping ids harmless, and whole, in a spreadsheet.
 *
 * Text that a spreadsheet would run as a formula is written after an apostrophe. So is text that
 * already looks like the result, which makes the rule exactly reversible: `=1` is written `'=1`,
 * `'=1` is written `''=1`, and `'tis` stays as it is.
 *
 * An id that it would only rewrite, as a number or a date, is written bare for the programs that
 * read the file, and again after an apostrophe in a twin column, which survives being saved.
 *
 * Text with a control character, other than a tab or a line feed, is written after an apostrophe
 * too, with that character and every backslash spelled as `\u001b` is. So is text that already holds
 * such a spelling.
 *
 * @module
 */
import { parseNumber } from "./numbers.ts";
import { escapeCharacter, UNPRINTABLE } from "./wording.ts";

/** A string is text, a number is bare, and null is empty. */
export type Cell = string | number | null;

/** What a twin column adds to the name of its column of ids. */
export const TWIN_SUFFIX = "AsText";

const FORMULA = /^'*([\t\r\n]|\s*[=+\-@＝＋－＠])/;
const CONTROL = new RegExp(`(?![\\t\\n])${UNPRINTABLE.source}`, "u");
const TO_ESCAPE = new RegExp(`${CONTROL.source}|\\\\`, "gu");
const ESCAPE = /\\u(00[0189][\da-f]|005c|007f|061c|20[026][\da-f])/g;
const MONTH = "(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|" +
  "sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)";

/** Whole numbers that come back as they went in. Twelve digits are saved as 1.23457E+11. */
const SURVIVES = /^(0|[1-9]\d{0,10})$/;
const REWRITTEN = new RegExp(
  [
    /^[($€£]?[.,]?\d[\d.,]*(e[+-]?\d+)? ?[%)$€£]?$/.source,
    /^\d{1,4}([-/]\d{1,4}){1,2}([ T]\d\d?:[\d:.]+)?$/.source,
    /^\d{1,4}(:\d\d?){1,2}( ?[ap]m)?$|^\d\d? [ap]m?$|^\d+ \d+\/\d+$/.source,
    `^(\\d\\d?[-/ .]?${MONTH}([-/ .]?\\d{2,4})?|${MONTH}[-/ .]?\\d{1,4}(, ?\\d{2,4})?)$`,
    /^(true|false)$/.source,
  ].join("|"),
  "i",
);

function isRewritten(id: string): boolean {
  return !SURVIVES.test(id) && !FORMULA.test(id) && REWRITTEN.test(id.trim());
}

/** Whether an id takes an apostrophe in a twin column, by the same reversible rule. */
function isGuardedInTwin(id: string): boolean {
  return isRewritten(id.replace(/^'+/, ""));
}

/** A cell's text without the apostrophe that {@linkcode formatCsv} put before it, if it did. */
export function unguard(cell: string): string {
  if (!cell.startsWith("'")) return cell;
  const text = cell.replace(ESCAPE, (_, code) => String.fromCharCode(parseInt(code, 16)));
  return text !== cell || FORMULA.test(cell) ? text.slice(1) : cell;
}

function guard(text: string): string {
  if (CONTROL.test(text) || text.search(ESCAPE) >= 0) {
    return `'${text.replace(TO_ESCAPE, escapeCharacter)}`;
  }
  return FORMULA.test(text) ? `'${text}` : text;
}

/**
 * Rows as CSV, each ending in `\n`. No string runs as a formula, and each reads back unchanged.
 *
 * ```ts
 * formatCsv([["block", "007", "=1", 0.5]]); // "block,007,'=1,0.5\n"
 * ```
 */
export function formatCsv(rows: Iterable<readonly Cell[]>): string {
  let text = "";
  for (const row of rows) text += row.map(formatCell).join(",") + "\n";
  return text;
}

/**
 * A header and rows as CSV. If a spreadsheet would rewrite any id in `idColumns`, each of those
 * columns gets a twin at the end of the row.
 *
 * ```ts
 * formatTable(["user", "size"], [["007", 2]], ["user"]); // "user,size,userAsText\n007,2,'007\n"
 * ```
 */
export function formatTable(
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
  idColumns: readonly string[],
): string {
  const body = [...rows];
  const places = idColumns.map((name) => header.indexOf(name));
  const idsOf = (row: readonly Cell[]) => places.map((place) => String(row[place] ?? ""));
  if (!body.some((row) => idsOf(row).some(isRewritten))) return formatCsv([header, ...body]);
  return formatCsv([
    [...header, ...idColumns.map((name) => name + TWIN_SUFFIX)],
    ...body.map((row) => [
      ...header.map((_, place) => row[place] ?? null),
      ...idsOf(row).map((id) => isGuardedInTwin(id) ? `'${id}` : id),
    ]),
  ]);
}

function formatCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = guard(cell);
  const plain = !/[",;|\t\r\n]|^[#%{\s\u200b]|[\s\u200b]$/.test(text);
  return plain ? text : `"${text.replaceAll('"', '""')}"`;
}

/** The id in a twin cell; or undefined, if `plain` is not what a spreadsheet makes of that id. */
export function idOfTwin(twin: string, plain: string): string | undefined {
  const id = twin.startsWith("'") && isGuardedInTwin(twin) ? twin.slice(1) : twin;
  return id === plain || (isRewritten(id) && couldBecome(id, plain)) ? id : undefined;
}

function couldBecome(id: string, saved: string): boolean {
  // What a date or an amount becomes depends on the locale, so any number or date will do.
  if (!/^\d+$/.test(id)) return isRewritten(saved) || SURVIVES.test(saved) || /^\d+\W/.test(saved);
  const [, decimals = "", power] = /^\d(?:[.,](\d+))?e\+(\d+)$/i.exec(saved) ?? [];
  if (power) {
    const step = 10 ** (Number(power) - Math.min(14, decimals.length));
    return Math.abs(parseNumber(saved) - Number(id)) <= step;
  }
  const digits = saved.replace(/[.,]00?$/, "").replace(/[.,' \u00a0\u202f]/g, "");
  if (!/^\d+$/.test(digits)) return false;
  // A spreadsheet keeps 15 digits, cut or rounded, and fills up with zeros.
  const step = 10n ** BigInt(Math.max(0, String(BigInt(id)).length - 15));
  const change = BigInt(digits) - BigInt(id);
  return change === 0n || (BigInt(digits) % step === 0n && -step < change && change < step);
}
