/** What each budget up to a cell's own buys. @module */
import { runningTotals } from "../../common/mod.ts";
import { type Estimate, rounded } from "../../saa/mod.ts";
import type { Measure } from "../tasks/mod.ts";
import type { CurvePoint } from "./results.ts";

/**
 * A limit on what a budget could prevent also holds for every smaller one. So each point takes the
 * least of those from it up, of which the last is the cell's own.
 */
export function pointsOf({ curve, sample }: Measure, preventable: Estimate | null): CurvePoint[] {
  const { budgets, bought, gaps, pooled } = curve!, totals = runningTotals(sample!.inTurn!);
  const prevented = bought.map((count) => totals[count] / sample!.baseline.count);
  const last = budgets.length - 1;
  const limits = prevented.map((own, at) =>
    Math.max(own, Math.min(own + gaps[at], pooled?.[at] ?? Infinity))
  );
  if (preventable) limits[last] = Math.max(prevented[last], preventable.mean);
  for (let at = last - 1; at >= 0; at--) limits[at] = Math.min(limits[at], limits[at + 1]);
  return budgets.map((budget, at) =>
    roundedPoint({ budget, prevented: prevented[at], preventable: limits[at] })
  );
}

export function roundedPoint({ budget, prevented, preventable }: CurvePoint): CurvePoint {
  return { budget, prevented: rounded(prevented), preventable: rounded(preventable) };
}
