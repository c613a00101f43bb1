/**
 * The least ratio over several worlds, and a limit on it.
 *
 * Notation: plan x prevents P_w(x) in world w, and that world's best plan prevents B_w.
 *
 * A plan whose least ratio is s has P_w ≥ s B_w in every world, so for any weights μ ≥ 0,
 * s ≤ Σ μ_w P_w(x) / Σ μ_w B_w. A robust trial proves a limit on the top for every plan. It picks μ
 * on scenarios other than those of its proof, and the bottom is estimated on the final sample. So
 * the top errs high on average, the bottom is unbiased and independent of it, and by Jensen's
 * inequality the ratio errs high too. The same holds of a limit that is given world by world.
 *
 * @module
 */
import type { WeightedLimit } from "../solve/mod.ts";
import { type Estimate, marginOf, meanOf, rounded } from "./estimate.ts";

/** A plan's least ratio, and the limit on any plan's with its 95% interval. */
export type LeastRatio =
  & { readonly share: number }
  & Readonly<Record<"bound" | "boundLow" | "boundHigh", number | null>>;

/** Each candidate's least ratio, from what it prevents by world and then by candidate. */
export function leastRatios(prevented: readonly (readonly number[])[]): number[] {
  const bests = prevented.map((candidates) => Math.max(...candidates));
  return prevented[0].map((_, candidate) =>
    leastRatio(prevented.map((row, world) => ({ prevented: row[candidate], best: bests[world] })))
  );
}

/**
 * The chosen plan's least ratio on the final sample, and the trials' limit on any plan's. The
 * interval allows for the spread of the trials, and for the error of every world's best at once.
 *
 * @param unseen The most that scenarios too rare for the trials could add to a ratio.
 */
export function robustOf(
  worlds: readonly { readonly prevented: number; readonly best: Estimate }[],
  limits: readonly WeightedLimit[],
  unseen = 0,
): LeastRatio {
  const share = rounded(leastRatio(worlds.map((world) => ({ ...world, best: world.best.mean }))));
  if (limits.length === 0) return { share, bound: null, boundLow: null, boundHigh: null };
  const quotientsAt = (end: keyof Estimate) =>
    limits.map((limit) => quotientOf(limit, worlds.map(({ best }) => best[end])));
  const count = limits.reduce((sum, { scenarios }) => sum + scenarios, 0);
  const meanAt = (end: keyof Estimate) =>
    quotientsAt(end).reduce((sum, value, at) => sum + value * limits[at].scenarios, 0) / count;
  const mean = meanAt("mean"), margin = marginOf(meanOf(quotientsAt("mean")));
  const held = (limit: number) => rounded(Math.max(share, Math.min(1, limit)));
  return {
    share,
    bound: held(mean + unseen),
    boundLow: held(mean - Math.hypot(margin, mean - meanAt("high"))),
    boundHigh: held(mean + unseen + Math.hypot(margin, meanAt("low") - mean)),
  };
}

/** One trial's limit on the least ratio, if the worlds' best plans prevent so much. */
function quotientOf({ weights, preventable, byWorld }: WeightedLimit, bests: number[]): number {
  const over = (top: number, bottom: number) => bottom > 0 ? top / bottom : 1;
  return byWorld
    ? Math.max(...byWorld.map((most, world) => most && over(most, bests[world])))
    : over(preventable, bests.reduce((sum, best, world) => sum + weights[world] * best, 0));
}

/** A world in which nothing can be prevented is left out. */
function leastRatio(worlds: readonly Record<"prevented" | "best", number>[]): number {
  return Math.min(1, ...worlds.map(({ prevented, best }) => best > 0 ? prevented / best : 1));
}
