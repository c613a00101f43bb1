import type { Instance } from "../../model/mod.ts";
import { ExhaustiveSearch } from "./search.ts";
import { type ExactSolution, ROUNDING, solveExact } from "./solve.ts";

/** Ratios closer than this differ only by rounding. */
const RATIO_ROUNDING = 1e-14;
/** The weight of the mean ratio, which decides between plans whose least ratios are equal. */
const TIE_BREAK = 1e-10;

/**
 * The plan whose least ratio over the worlds is highest, by trying every plan in every world. A
 * plan's *ratio* in a world is what it prevents there, over the most that the world's own best plan
 * does, and at most 1. A world in which nothing can be prevented is left out.
 *
 * The worlds have the same arcs, budgets, costs and exemptions. `sourceBudget` may suspend a source
 * of any of them. `optimum`, `baseline` and `regained` are the plan's figures in the first.
 *
 * @throws {InputError} as `checkExactSize(...worlds)` does.
 */
export function solveExactRobust(worlds: readonly Instance[]): ExactSolution & { ratio: number } {
  const search = new ExhaustiveSearch(worlds);
  const counted = worlds.map(solveExact)
    .map(({ baseline, optimum }, world) => ({ world, baseline, best: baseline - optimum }))
    .filter(({ baseline, best }) => best > ROUNDING * baseline);
  const best = search.minimise((tables, index) => {
    let least = 1, total = 0;
    for (const { world, baseline, best } of counted) {
      const ratio = (baseline - tables[world][index]) / best;
      least = Math.min(least, ratio);
      total += ratio;
    }
    return -least - TIE_BREAK * total / worlds.length;
  }, RATIO_ROUNDING);
  const [baselines, reaches] = [search.reaches([]), search.reaches(best)];
  const ratios = counted.map(({ world, best }) => (baselines[world] - reaches[world]) / best);
  return { ...search.describe(best), baseline: baselines[0], ratio: Math.min(1, ...ratios) };
}
