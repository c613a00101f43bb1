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
/** With a larger budget, one window's chains of accounts could fill a function's memory. */
const MOST_BUDGET = 10_000;
/** A count of rows that a sample gave is taken at its word only this far past a limit. */
const DOUBT = 1.5;

/** A log, as far as its size goes. */
export interface LogSize {
  readonly name: string;
  readonly rows: number;
  /** Whether a sample gave that count. */
  readonly isGuess?: boolean;
  /** Whether some row's story is found only by following other rows. */
  readonly needsWhole?: boolean;
}

/** Why even a forecast cannot take a log in slices, and the fix; undefined if it can. */
function reasonAgainstSlices(config: Config, { needsWhole }: LogSize): string | undefined {
  if (needsWhole) {
    return "a log whose stories are found by following reshared posts. If each row names its " +
      "story's first post, set log.followQuotes: false. Else add a column of stories";
  }
  if (expandAll(config).some(({ accountBudget: b }) => b === "unlimited" || b > MOST_BUDGET)) {
    return `an accountBudget over ${MOST_BUDGET.toLocaleString("en")}. Lower it`;
  }
  const [key] = Object.entries({
    graph: config.graph.path ?? config.graph.generate,
    communities: typeof config.communities === "object",
    targets: expandAll(config).some(({ targets }) => targets !== "all"),
  }).find(([, isGiven]) => isGiven) ?? [];
  return key && `a config with ${key}, which needs all its users in one function. Remove ${key}`;
}

/** Why some cell needs the whole log in one function, and the fix; undefined if none does. */
export function reasonForWhole(config: Config, size: LogSize): string | undefined {
  return expandAll(config).some(({ horizon }) => !horizon)
    ? "a standing plan, which is fitted in one function. Add horizon: 24h"
    : reasonAgainstSlices(config, size);
}

/** How many slices the cells with a `horizon` go through: a power of two. */
export function slicesFor(config: Config, size: LogSize): number {
  if (reasonAgainstSlices(config, size) || !expandAll(config).some(({ horizon }) => horizon)) {
    return 1;
  }
  const wanted = size.rows / (config.log!.sliceRows ?? SLICE_ROWS);
  return Math.min(MOST_SLICES, 2 ** Math.max(0, Math.ceil(Math.log2(wanted))));
}

/** Refuses a log with more rows than a config can plan on. @throws {InputError} */
export function checkRows(config: Config, size: LogSize): void {
  const { name, rows, isGuess } = size, sure = isGuess ? rows / DOUBT : rows;
  const reason = sure > LOG_LIMITS.rows && reasonForWhole(config, size);
  if (sure <= MOST_LOG_ROWS && !reason) return;
  const count = isGuess ? `about ${counted(+rows.toPrecision(2), "row")}` : counted(rows, "row");
  const limit = sure > MOST_LOG_ROWS
    ? `${MOST_LOG_ROWS.toLocaleString("en")}. To plan on it`
    : `${LOG_LIMITS.rows.toLocaleString("en")} for ${reason}`;
  throw new InputError(
    `${name} has ${count}, and the limit is ${limit}, leave out its oldest parts, or keep fewer ` +
      "rows with where.",
  );
}
