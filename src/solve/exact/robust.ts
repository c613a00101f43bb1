import type { Instance } from "../../model/mod.ts";
import { ExhaustiveSearch } from "./search.ts";
import { type ExactSolution, ROUNDING, solveExact } from "./solve.ts";

/** Shares closer than this differ only by rounding. */
const SHARE_ROUNDING = 1e-14;
/** The weight of the mean share, which decides between plans whose least shares are equal. */
const TIE_BREAK = 1e-10;

/**
 * The plan whose least share over the worlds is highest, by trying every plan in every world. A
 * plan's *share* in a world is what it prevents there, over the most that the world's own best plan
 * does, and at most 1. A world in which nothing can be prevented is left out.
 *
 * The worlds have the same arcs, budgets, costs and exemptions. `sourceBudget` may suspend a source
 * of any of them. `optimum`, `baseline` and `regained` are the plan's figures in the first.
 *
 * @throws {InputError} as `checkExactSize(...worlds)` does.
 */
export function solveExactRobust(worlds: readonly Instance[]): ExactSolution & { share: number } {
  const search = new ExhaustiveSearch(worlds);
  const counted = worlds.map(solveExact)
    .map(({ baseline, optimum }, world) => ({ world, baseline, best: baseline - optimum }))
    .filter(({ baseline, best }) => best > ROUNDING * baseline);
  const best = search.minimise((tables, index) => {
    let least = 1, total = 0;
    for (const { world, baseline, best } of counted) {
      const share = (baseline - tables[world][index]) / best;
      least = Math.min(least, share);
      total += share;
    }
    return -least - TIE_BREAK * total / worlds.length;
  }, SHARE_ROUNDING);
  const [baselines, reaches] = [search.reaches([]), search.reaches(best)];
  const shares = counted.map(({ world, best }) => (baselines[world] - reaches[world]) / best);
  return { ...search.describe(best), baseline: baselines[0], share: Math.min(1, ...shares) };
}
