/** A cell's backtest, as the outputs show it. @module */
import { formatTime } from "../../log/mod.ts";
import { rounded } from "../../saa/mod.ts";
import type { Finished } from "../tasks/mod.ts";
import type { Backtest, Rival } from "./results.ts";

/** What the plans promised, beside what the replay gave them and the best simple ranking. */
export function backtestOf({ cell, backtest }: Pick<Finished, "cell" | "backtest">): Backtest {
  const { windows, rivals, replayed: { stories, shares, benignShares, outcomes } } = backtest!;
  const [{ prevented, collateral, accounts }, ...others] = outcomes;
  const tried = (wanted: string): Rival[] =>
    rivals.flatMap(({ method, lookback }, at) => {
      const { behind: advantage, lostByWindow: _, ...outcome } = others[at];
      return method === wanted ? { lookback, ...outcome, advantage } : [];
    });
  const best = (method: string) =>
    tried(method).reduce((a, b) => b.prevented.mean > a.prevented.mean ? b : a);
  const everything = tried("reshares").find(({ lookback }) => lookback === "all")!;
  const expected = windows.reduce((sum, { measure }) => sum + measure.prevented, 0);
  // A standing plan's model is of one average story, and a forecast is of the window's own shares.
  const promised = expected / (cell.parameters.horizon ? shares : windows[0].measure.baseline);
  const proven = windows.flatMap(({ measure, preventable }) =>
    preventable === undefined ? [] : preventable > 0 ? measure.prevented / preventable : 1
  );
  return {
    from: formatTime(cell.backtest!.from),
    to: formatTime(cell.backtest!.to),
    windows: windows.length,
    stories,
    shares,
    benignShares,
    promised: Number.isFinite(promised) ? rounded(promised) : 0,
    prevented,
    collateral,
    accounts,
    captured: proven.length > 0 ? rounded(Math.min(...proven)) : undefined,
    reshares: everything.prevented,
    advantage: everything.advantage,
    rival: best("reshares"),
    strikes: best("strikes"),
  };
}
