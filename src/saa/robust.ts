/**
 * The least ratio over several worlds, and a limit on it.
 *
 * Notation: plan x prevents P_w(x) in world w, and that world's best plan prevents B_w.
 *
 * A plan whose least ratio is s has P_w ≥ s B_w in every world, so for any weights μ ≥ 0,
 * s ≤ Σ μ_w P_w(x) / Σ μ_w B_w. A robust trial proves a limit on the top for every plan. It picks μ
 * on scenarios other than those of its proof, and the bottom is estimated on the final sample. So
 * the top errs high on average, the bottom is unbiased and independent of it, and by Jensen's
 * inequality the ratio errs high too.
 *
 * @module
 */
import type { WeightedLimit } from "../solve/mod.ts";
import { rounded } from "./estimate.ts";

/** What a plan and the best plan found prevent in one world. */
export interface Prevented {
  readonly prevented: number;
  readonly best: number;
}

/** Each candidate's least ratio, from what it prevents by world and then by candidate. */
export function leastRatios(prevented: readonly (readonly number[])[]): number[] {
  const bests = prevented.map((candidates) => Math.max(...candidates));
  return prevented[0].map((_, candidate) =>
    leastRatio(prevented.map((row, world) => ({ prevented: row[candidate], best: bests[world] })))
  );
}

/** The chosen plan's least ratio on the final sample, and the trials' limit on any plan's. */
export function robustOf(
  worlds: readonly Prevented[],
  limits: readonly WeightedLimit[],
): { share: number; bound: number | null } {
  const share = rounded(leastRatio(worlds));
  if (limits.length === 0) return { share, bound: null };
  let [total, count] = [0, 0];
  for (const { weights, preventable, scenarios } of limits) {
    const best = worlds.reduce((sum, { best }, world) => sum + weights[world] * best, 0);
    total += scenarios * (best > 0 ? preventable / best : 1);
    count += scenarios;
  }
  return { share, bound: rounded(Math.max(share, Math.min(1, total / count))) };
}

/** A world in which nothing can be prevented is left out. */
function leastRatio(worlds: readonly Prevented[]): number {
  return Math.min(1, ...worlds.map(({ prevented, best }) => best > 0 ? prevented / best : 1));
}
