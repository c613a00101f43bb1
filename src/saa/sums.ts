/**
 * Exact sums over scenarios. They are whole numbers, kept as decimal text because squares pass
 * 2^53, so adding shards in any order or size gives the same digits.
 *
 * @module
 */
import { atomsOf, type Distribution } from "../model/mod.ts";
import { addHistograms, type Histogram, histogramOf } from "./histogram.ts";

/** Σx and Σx² over `count` scenarios, and the least and the greatest x. */
export interface Sums {
  readonly count: number;
  readonly total: string;
  readonly squares: string;
  readonly least: number;
  readonly most: number;
  /** Each only if it was asked for. The second is exact, and so can be much the larger. */
  readonly histogram?: Histogram;
  readonly distribution?: Distribution;
}

/** The sums of one value for each scenario. O(scenarios). */
export function sumsOf(values: Int32Array, { histogram = false, distribution = false } = {}): Sums {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return {
    ...sumsOfCounts(counts),
    ...(histogram && { histogram: histogramOf(counts) }),
    ...(distribution && { distribution: Object.fromEntries(counts) }),
  };
}

/** The sums of values that each occur a number of times. `most` is at least 0. */
export function sumsOfCounts(counts: Iterable<readonly [value: number, count: number]>): Sums {
  let [scenarios, total, squares, least, most] = [0, 0n, 0n, 2 ** 31 - 1, 0];
  for (const [value, count] of counts) {
    scenarios += count;
    total += BigInt(count) * BigInt(value);
    squares += BigInt(count) * BigInt(value) ** 2n;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return { count: scenarios, total: String(total), squares: String(squares), least, most };
}

/** The sums over all their scenarios. */
export function addSums(all: readonly Sums[]): Sums {
  const add = (field: "total" | "squares") =>
    String(all.reduce((sum, one) => sum + BigInt(one[field]), 0n));
  const histograms = all.flatMap(({ histogram }) => histogram ? [histogram] : []);
  return {
    count: all.reduce((sum, one) => sum + one.count, 0),
    total: add("total"),
    squares: add("squares"),
    least: all.reduce((least, one) => Math.min(least, one.least), Infinity),
    most: all.reduce((most, one) => Math.max(most, one.most), 0),
    ...(histograms.length === all.length && { histogram: addHistograms(histograms) }),
    ...(all.every((one) => one.distribution) && { distribution: addDistributions(all) }),
  };
}

function addDistributions(all: readonly Sums[]): Distribution {
  const counts: Record<number, number> = {};
  for (const [value, count] of all.flatMap(({ distribution }) => atomsOf(distribution!))) {
    counts[value] = (counts[value] ?? 0) + count;
  }
  return counts;
}
