/** Sums over scenarios, turned into estimates. @module */
import { exactly, intervalOf, meanOfSums } from "../../saa/mod.ts";
import type { Measure } from "../tasks/mod.ts";
import type { Score } from "./results.ts";

/** The estimates for the one plan that was scored. */
export function scoreOf(measure: Measure, targets: number): Score {
  if ("optimum" in measure) return exactScore(measure.baseline, measure.optimum);
  const { baseline, plans: [plan] } = measure;
  return {
    baseline: intervalOf(meanOfSums(baseline), targets),
    reached: intervalOf(meanOfSums(plan.reached), targets),
    prevented: intervalOf(meanOfSums(plan.prevented), targets),
  };
}

/** A score that needed no sample. */
export function exactScore(baseline: number, reached: number): Score {
  const prevented = exactly(Math.max(0, baseline - reached));
  return { baseline: exactly(baseline), reached: exactly(reached), prevented };
}
