/** How large a log may be, and whether it is planned on whole or in slices. @module */
import { InputError } from "../../common/mod.ts";
import { LOG_LIMITS } from "../../log/mod.ts";
import { counted } from "../../text/mod.ts";
import { type Config, expandAll } from "../config/mod.ts";

/** What a log in slices may hold: rows, and bytes as its files are stored. */
export const MOST_LOG_ROWS = 200_000_000, MOST_LOG_BYTES = 2 ** 36;
/** The default of `log.sliceRows`. */
const SLICE_ROWS = 2_500_000;
const MOST_SLICES = 256;
/** A count of rows that a sample gave is taken at its word only this far past a limit. */
const DOUBT = 1.5;

/** The key, if there is one, for which a forecast needs every user of the log in one function. */
function keyNeedingAll(config: Config): string | undefined {
  const needs = {
    graph: config.graph.path ?? config.graph.generate,
    communities: typeof config.communities === "object",
    targets: expandAll(config).some(({ targets }) => targets !== "all"),
  };
  return Object.entries(needs).find(([, isGiven]) => isGiven)?.[0];
}

/** Why some cell needs the whole log in one function, and the fix; undefined if none does. */
export function reasonForWhole(config: Config): string | undefined {
  if (expandAll(config).some(({ horizon }) => !horizon)) {
    return "a standing plan, which is fitted in one function. Add horizon: 24h";
  }
  const key = keyNeedingAll(config);
  return key && `a config with ${key}, which needs all its users in one function. Remove ${key}`;
}

/** How many slices the cells with a `horizon` go through: a power of two. */
export function slicesFor(config: Config, rows: number): number {
  if (keyNeedingAll(config) || !expandAll(config).some(({ horizon }) => horizon)) return 1;
  const wanted = rows / (config.log!.sliceRows ?? SLICE_ROWS);
  return Math.min(MOST_SLICES, 2 ** Math.max(0, Math.ceil(Math.log2(wanted))));
}

/** Refuses a log with more rows than a config can plan on. @throws {InputError} */
export function checkRows(config: Config, name: string, rows: number, about?: "about"): void {
  const sure = about ? rows / DOUBT : rows,
    reason = sure > LOG_LIMITS.rows && reasonForWhole(config);
  if (sure <= MOST_LOG_ROWS && !reason) return;
  const has = `${name} has ${about ? "about " : ""}` +
    counted(about ? Number(rows.toPrecision(2)) : rows, "row");
  const fewer = "leave out its oldest parts, or keep fewer rows with where.";
  throw new InputError(
    sure > MOST_LOG_ROWS
      ? `${has}, and the limit is ${MOST_LOG_ROWS.toLocaleString("en")}. To plan on it, ${fewer}`
      : `${has}, and the limit is ${LOG_LIMITS.rows.toLocaleString("en")} for ${reason}, ${fewer}`,
  );
}
