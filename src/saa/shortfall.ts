/**
 * Whether a cell gets a second round of scenarios, from the share that it has shown so far.
 *
 * Method. The share is what the leading plan prevents on the screening sample, over what is left
 * preventable. The final sample plays no part, so stopping cannot bias the plan's own figures. It
 * does give the bound a second chance to be too tight, since a cell stops when its share looks
 * high. So there is never a third round, and the second gives a pooled bound, which is allowed half
 * the usual error. The upper limit of `preventable` then fails with a chance of at most 2.5% + 1.25%.
 *
 * @module
 */
import type { TrialBound } from "./bounds.ts";
import { intervalOf, type Mean, meanOf, ratioOf } from "./estimate.ts";

/** A cell stops once the lower limit of its share is this high. */
const AIM = 0.95;
/** More scenarios remove only luck and noise, so those must be this fraction of what is not shown. */
const CURABLE = 0.25;
/** Doubling a pooled bound wins about half the luck that pooling did, so that must be this much. */
const LEAST_LUCK = 0.08;

/**
 * Whether the share is short of its aim, for a reason that more scenarios would mend.
 *
 * @param sections Each trial's bound.
 * @param pooled The bound from all their flows together. What it gains over them is luck.
 * @param isPooled Whether the cell already rests on that bound.
 */
export function isShort(
  prevented: Mean,
  sections: readonly TrialBound[],
  pooled: TrialBound,
  isPooled: boolean,
): boolean {
  const preventableBy = ({ baseline, bound }: TrialBound) => Math.max(0, baseline - bound);
  const apart = meanOf(sections.map(preventableBy)), together = preventableBy(pooled);
  if (together === 0 || (isPooled && together > (1 - LEAST_LUCK) * apart.mean)) return false;
  const { low } = ratioOf(intervalOf(prevented, Infinity), intervalOf(apart, Infinity));
  return low < AIM && prevented.mean / together - low >= CURABLE * (1 - low);
}
