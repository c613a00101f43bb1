import jStat from "jstat";
import type { Sums } from "./sums.ts";

/** A mean with its 95% interval. */
export interface Estimate {
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

/** A mean of `count` independent values, and the variance of that mean (infinite for one value). */
export interface Mean {
  readonly mean: number;
  readonly variance: number;
  readonly count: number;
  /** How far its interval goes beyond Student's on each side, to allow for rare scenarios. */
  readonly below?: number;
  readonly above?: number;
}

/** The mean of whole numbers, with no cancellation: the spread is found before any rounding. */
export function meanOfSums({ count, total, squares }: Sums): Mean {
  const spread = Number(BigInt(count) * BigInt(squares) - BigInt(total) ** 2n);
  const variance = count > 1 ? spread / (count * count * (count - 1)) : Infinity;
  return { mean: Number(total) / count, variance, count };
}

/** The mean of a few figures, such as the trials' bounds. */
export function meanOf(values: readonly number[]): Mean {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const spread = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, variance: count > 1 ? spread / (count * (count - 1)) : Infinity, count };
}

/** Half the width of Student's two-sided interval, which misses with chance `error`. */
export function marginOf({ variance, count }: Mean, error = 0.05): number {
  return count > 1 ? studentQuantile(1 - error / 2, count - 1) * Math.sqrt(variance) : Infinity;
}

/** The 95% interval of a quantity that is known to lie between 0 and `most`. */
export function intervalOf(estimate: Mean, most: number): Estimate {
  const { mean, below = 0, above = 0 } = estimate, margin = marginOf(estimate);
  return {
    mean: rounded(mean),
    low: rounded(Math.max(0, mean - margin - below)),
    high: rounded(Math.min(most, mean + margin + above)),
  };
}

/**
 * The ratio of two independent estimates, of which the second has a mean above 0. Its interval is
 * Fieller's, with each side's variance recovered from that side's limits (Donner and Zou's MOVER),
 * so lopsided intervals carry over. `high` is infinite if the second interval reaches 0.
 */
export function ratioOf(top: Estimate, bottom: Estimate): Estimate {
  const product = top.mean * bottom.mean;
  const term = ({ mean }: Estimate, limit: number) => limit * (2 * mean - limit);
  const root = (first: number, second: number) =>
    product + Math.sqrt(Math.max(0, product ** 2 - first * second));
  const [topLow, bottomLow] = [term(top, top.low), term(bottom, bottom.low)];
  return {
    mean: rounded(top.mean / bottom.mean),
    low: topLow > 0 ? rounded(topLow / root(topLow, term(bottom, bottom.high))) : 0,
    high: bottomLow > 0 ? rounded(root(term(top, top.high), bottomLow) / bottomLow) : Infinity,
  };
}

/** A value that is known without sampling. */
export function exactly(value: number): Estimate {
  return intervalOf({ mean: value, variance: 0, count: 2 }, Infinity);
}

/**
 * Student's quantile, to six decimals, so that no last-digit difference between two machines'
 * logarithms reaches the results. Past 10^5 degrees it is within 10^-4 of its limit.
 */
export function studentQuantile(level: number, degrees: number): number {
  return Number(jStat.studentt.inv(level, Math.min(degrees, 1e5)).toFixed(6));
}

/** Thirteen significant digits: all that rounding leaves true. */
export function rounded(value: number): number {
  return Number(value.toPrecision(13));
}
