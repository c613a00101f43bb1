/** Parents that match nothing, because their column went through floats. @module */
import { InputError } from "../../common/mod.ts";
import { quote } from "../../text/mod.ts";

/** A float keeps this many digits. A spreadsheet writes an exponent from 12 digits up. */
const DIGITS = 15, LONG = /^\d{17,}$/, EXPONENT = /^\d([.,]\d+)?e\+?(1[1-9]|[2-9]\d)$/i;
/** Many a true snowflake id is a float as it stands, but not this fraction of them. */
const NEARLY_ALL = 0.9;

/**
 * @param absent ids that rows point to, and that no row has
 * @param known the ids that rows have
 * @throws {InputError} if the long ones among the absent are round, and one is a known id rounded
 */
export function refuseRounded(
  absent: readonly string[],
  known: readonly string[],
  what: "parent" | "reshared post",
  name: string,
): void {
  const long = absent.filter((id) => LONG.test(id) || EXPONENT.test(id));
  const round = long.filter(isRound);
  if (round.length === 0 || round.length < NEARLY_ALL * long.length) return;
  const exact = known.filter((id) => /^\d{12,}$/.test(id));
  // Rounding may carry into the digits that are kept, so the last is not compared.
  const startOf = (id: string) => `${id.length} ${id.slice(0, DIGITS - 1)}`;
  const byStart = new Map(exact.map((id) => [startOf(id), id]));
  const example = round.find((id) =>
    EXPONENT.test(id) ? exact.length > 0 : byStart.has(startOf(id))
  );
  if (example === undefined) return;
  const original = byStart.get(startOf(example));
  throw new InputError(
    `${name}: ${what}s such as ${quote(example)} (${round.length.toLocaleString("en")} in all) ` +
      `match no ${what === "parent" ? "user" : "post"}, as they were rounded ` +
      `${original ? `from ${quote(original)} and the like ` : ""}by a spreadsheet or as floats. ` +
      "Export the file again with its ids as text; in pandas, read it with dtype=str.",
  );
}

function isRound(id: string): boolean {
  if (EXPONENT.test(id) || /^0+$/.test(id.slice(DIGITS))) return true;
  return id.length < 22 && [String(Number(id)), String(BigInt(Number(id)))].includes(id);
}
