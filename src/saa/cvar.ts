/**
 * Estimates of CVaR, the mean reach in the worst `tail` of the scenarios.
 *
 * Notation. R is reach, and f(t) = t + E[max(0, R − t)] / tail. CVaR is the least f(t).
 *
 * Method. A sample picks its own best t, so its CVaR errs low. But its error lies between those of
 * two plain means: f at the sample's quantile, and f at the true one. The excess over a lower t varies
 * more, so the interval takes its width from a t that is surely below both. That also holds where
 * many scenarios tie at the quantile. Rare scenarios are allowed for as in `score.ts`.
 *
 * @module
 */
import { atomsOf, cvarOf, type Distribution, quantileOf } from "../model/mod.ts";
import {
  type Estimate,
  intervalOf,
  marginOf,
  type Mean,
  meanOf,
  meanOfSums,
  rounded,
} from "./estimate.ts";
import type { Range } from "./ranges.ts";
import { isSteady, withinRange, withSkew } from "./score.ts";
import { type Sums, sumsOfCounts } from "./sums.ts";

/** The scenarios past the true quantile are taken to be within so many standard errors of their mean. */
const STANDARD_ERRORS = 2;

/** A reach that the true quantile is surely not below. The sums must have a distribution. */
export function edgeOf({ distribution, count }: Sums, tail: number): number {
  return quantileOf(distribution!, tail + STANDARD_ERRORS * Math.sqrt(tail * (1 - tail) / count));
}

/**
 * A sample's CVaR. Pass it to `intervalOf`.
 *
 * @param rangeOf What reach could be. It is asked only if the sample's tail is all one value.
 * @param unseen What cascades that were not drawn could add to the mean reach.
 */
export function cvarOfSums(sums: Sums, tail: number, rangeOf?: () => Range, unseen = 0): Mean {
  const edge = edgeOf(sums, tail), excess = excessOver(sums.distribution!, edge);
  const range = isSteady(excess) ? rangeOf?.() : undefined;
  const { variance, count, below = 0, above = 0 } = range
    ? withinRange(excess, { least: range.least - edge, most: range.most - edge })
    : withSkew(excess);
  // Scenarios below a tail that is surely all one value cannot lower it, unless it is the whole.
  const fall = range && tail * count + STANDARD_ERRORS ** 2 < sums.distribution![edge] ? 0 : below;
  return {
    mean: cvarOf(sums.distribution!, tail),
    variance: variance / tail ** 2,
    count,
    below: fall / tail,
    above: Math.max(above, range ? 0 : unseen) / tail,
  };
}

function excessOver(distribution: Distribution, edge: number): Sums {
  return sumsOfCounts(atomsOf(distribution).map(([reach, n]) => [Math.max(0, reach - edge), n]));
}

/**
 * The least CVaR that any plan could have. A trial's least CVaR errs low, as its least mean does.
 *
 * @param reached The chosen plan's CVaR. Trials that all agree show no error, so they take its.
 * @param unseen What rare scenarios that the trials missed could take from the CVaR.
 */
export function cvarBoundOf(
  bounds: readonly number[],
  reached: Mean,
  targets: number,
  unseen: number,
): Estimate {
  const bound = meanOf(bounds);
  const own = bounds.every((one) => one === bounds[0]) ? marginOf(reached) : 0;
  return intervalOf({ ...bound, below: own + unseen, above: own }, targets);
}

/**
 * The 95% interval of a difference between two plans, which may be of either sign.
 *
 * @param paired The differences by scenario, if it is from a sample. They count 1 / `tail` times.
 */
export function differenceOf(difference: number, paired?: Sums, tail = 1): Estimate {
  // Equal figures that were summed in another order differ in their last digits.
  const mean = Number(difference.toFixed(9)) || 0;
  const margin = paired ? marginOf(meanOfSums(paired)) / tail : 0;
  return { mean, low: rounded(mean - margin), high: rounded(mean + margin) };
}
