/** What a plan keeps of the best result in each of its cell's worlds. @module */
import { robustOf, rounded } from "../../saa/mod.ts";
import type { Store } from "../../store/mod.ts";
import { METHODS, worldOf } from "../config/mod.ts";
import { buildProblem } from "../inputs/mod.ts";
import { type Finished, unseenBehind } from "../tasks/mod.ts";
import type { CellResult, WorldResult } from "./results.ts";
import { scoreOf } from "./score.ts";

/** A world's best is what its own plan prevents, or what the cell's does where that is more. */
export async function worldsOf(
  store: Store,
  { cell, plan, worlds = [] }: Finished,
): Promise<WorldResult[]> {
  const results: WorldResult[] = [];
  for (const [index, world] of worlds.entries()) {
    const { problem, parameters } = cell.worlds![index];
    const { model } = await buildProblem(store, problem);
    const { prevented } = scoreOf(world.measure, model, plan).score;
    const own = scoreOf(world.best.measure, model, world.best.plan).score.prevented;
    const best = own.mean >= prevented.mean ? own : prevented;
    const share = best.mean > 0 ? rounded(prevented.mean / best.mean) : null;
    results.push({ parameters: worldOf(parameters), prevented, best, share });
  }
  return results;
}

/** A robust cell's least ratio, and the most that any plan's could be. */
export function leastRatioOf(
  worlds: readonly WorldResult[],
  { cell, robust = [], worlds: solved = [] }: Finished,
): CellResult["robust"] {
  const means = worlds.map(({ prevented, best }) => ({ prevented: prevented.mean, best }));
  const unseen = solved.map(({ best }, at) => {
    const { allowance } = unseenBehind(cell.worlds![at], best);
    return allowance && allowance / worlds[at].best.mean;
  });
  const least = robustOf(means, robust.flatMap(({ limit }) => limit ?? []), Math.max(...unseen));
  const { share } = least;
  return METHODS[cell.parameters.method].isExact
    ? { share, bound: share, boundLow: share, boundHigh: share }
    : least;
}
