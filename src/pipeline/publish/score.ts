/** Sums over scenarios, turned into estimates. @module */
import { type Network, type Plan, targetsOf } from "../../model/mod.ts";
import { exactly, intervalOf, meansOf, type PlanMeans } from "../../saa/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem } from "../inputs/mod.ts";
import type { Measure, Placed, PlacedScore } from "../tasks/mod.ts";
import type { Score } from "./results.ts";

/** The estimates for a plan that was scored on a network, and the means behind sampled ones. */
export function scoreOf(
  measure: Measure,
  network: Network,
  plan: Plan,
): { score: Score; means?: PlanMeans } {
  const { sample } = measure;
  if (!sample) return { score: exactScore(measure.baseline, measure.reached) };
  const means = meansOf({ baseline: sample.baseline, ...sample.plans[0] }, network, plan);
  const targets = targetsOf(network);
  const [baseline, reached, prevented] = [means.baseline, means.reached, means.prevented]
    .map((mean) => intervalOf(mean, targets));
  return { score: { baseline, reached, prevented }, means };
}

/** A score that needed no sample. */
export function exactScore(baseline: number, reached: number): Score {
  const prevented = exactly(Math.max(0, baseline - reached));
  return { baseline: exactly(baseline), reached: exactly(reached), prevented };
}

/** {@linkcode scoreOf} a plan from a file. */
export async function scoreOfPlaced(
  store: Store,
  { plan }: Placed,
  { problem, measure }: PlacedScore,
): Promise<ReturnType<typeof scoreOf>> {
  return scoreOf(measure, (await buildProblem(store, problem)).model, plan);
}
