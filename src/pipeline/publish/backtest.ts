/** A cell's backtest, as the outputs show it. @module */
import { rounded } from "../../saa/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { Backtest } from "./results.ts";

/** What the earlier rows' model promised, beside what the later stories gave. */
export function backtestOf({ cell, backtest }: Finished): Backtest {
  const { earlier, replayed: { stories, shares, prevented: [prevented, reshares], advantage } } =
    backtest!;
  const promised = rounded(earlier.measure.prevented / earlier.measure.baseline || 0);
  return { from: cell.backtest!.from, stories, shares, promised, prevented, reshares, advantage };
}
