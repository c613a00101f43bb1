/**
 * Exact sums over scenarios. They are whole numbers, kept as decimal text because squares pass
 * 2^53, so adding shards in any order or size gives the same digits.
 *
 * @module
 */
import { addHistograms, type Histogram, histogramOf } from "./histogram.ts";

/** Σx and Σx² over `count` scenarios, and the least and the greatest x. */
export interface Sums {
  readonly count: number;
  readonly total: string;
  readonly squares: string;
  readonly least: number;
  readonly most: number;
  /** Only if it was asked for. */
  readonly histogram?: Histogram;
}

/** The sums of one value for each scenario, none of them negative. O(scenarios). */
export function sumsOf(values: Int32Array, { histogram = false } = {}): Sums {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let [total, squares, least, most] = [0n, 0n, 2 ** 31 - 1, 0];
  for (const [value, count] of counts) {
    total += BigInt(count) * BigInt(value);
    squares += BigInt(count) * BigInt(value) ** 2n;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  const sums = {
    count: values.length,
    total: String(total),
    squares: String(squares),
    least,
    most,
  };
  return histogram ? { ...sums, histogram: histogramOf(counts) } : sums;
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
  };
}
