/**
 * A tighter limit where there are few enough plans to score them all.
 *
 * Weights on the worlds give a limit that a lottery among plans could meet, and no single plan
 * need come near it. But a plan's least ratio is also at most its ratio in any one world. So one
 * sample gives each plan the world in which it does worst, and another finds the most that the
 * plans of each world prevent there. As with the weights, a choice made on the proof's own
 * scenarios would err low.
 *
 * @module
 */
import { EMPTY_PLAN, type Plan } from "../../model/mod.ts";
import type { Actions } from "../gates/mod.ts";
import { dot, type Rated, type SolvedWorld } from "./ratios.ts";
import { totalsIn } from "./scoreboard.ts";

/** More sets of actions than this are not listed. */
const MOST_SETS = 4096;
/** The highest of many noisy scores errs high too, so the weights must lose by this much. */
const LEAST_GAIN = 0.02;

/** Every plan of these actions to which none can be added. Empty if there are too many. */
export function everyPlan(actions: Actions, ids: readonly number[]): Plan[] {
  const fits = (set: number[], id: number) => actions.leftBy([...set, id]).every((n) => n >= 0);
  const sets: number[][] = [[]];
  if (ids.length > MOST_SETS) return [];
  for (const id of ids) {
    sets.push(...sets.filter((set) => fits(set, id)).map((set) => [...set, id]));
    if (sets.length > MOST_SETS) return [];
  }
  return sets.filter((set) => !ids.some((id) => !set.includes(id) && fits(set, id)))
    .map((set) => actions.toPlan(set));
}

/**
 * For each world, the most that is prevented on its sample by the plans that do worst in it.
 * Undefined if the weights give about as low a limit.
 *
 * @param ranking Every plan, the best first, rated on other scenarios than those of `worlds`.
 * @param weights On what a plan prevents in each world.
 */
export function limitsByWorld(
  worlds: readonly SolvedWorld[],
  ranking: readonly Rated[],
  weights: readonly number[],
): number[] | undefined {
  const bests = worlds.map(({ best }) => best), onRatios = bests.map((b, at) => b * weights[at]);
  const weighted = Math.max(...ranking.map(({ ratios }) => dot(onRatios, ratios)));
  if (weighted / dot(weights, bests) < Math.min(...ranking[0].ratios) + LEAST_GAIN) return;
  const byWorst = Map.groupBy(ranking, ({ ratios }) => ratios.indexOf(Math.min(...ratios)));
  return worlds.map((world, at) => {
    const plans = byWorst.get(at)?.map(({ plan }) => plan) ?? [];
    const totals = totalsIn(world, [EMPTY_PLAN, ...plans]);
    return (totals[0] - Math.min(...totals)) / world.sample.count;
  });
}
