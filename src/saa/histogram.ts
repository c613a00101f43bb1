/**
 * Percentiles of reach from counts that can be added in any order.
 *
 * Method: a value's bucket is the value with all but its first 8 binary digits cleared. So values
 * below 256 have a bucket each, and the middle of any other bucket is within 1/256 of all that it
 * holds. Each doubling of reach adds at most 128 buckets, and only those in use are kept.
 *
 * Source: the log-linear buckets of HdrHistogram.
 *
 * @module
 */

const DIGITS = 8;

/** The scenarios in each bucket, by the bucket's least value. Such keys keep a rising order. */
export type Histogram = Readonly<Record<number, number>>;

/** The reach that half, 95% and 99% of the scenarios do not pass. */
export interface Percentiles {
  readonly median: number;
  readonly p95: number;
  readonly p99: number;
}

/** The histogram of values that each occur a number of times. */
export function histogramOf(counts: Iterable<readonly [value: number, count: number]>): Histogram {
  const histogram: Record<number, number> = {};
  for (const [value, count] of counts) {
    const bucket = value - value % widthAt(value);
    histogram[bucket] = (histogram[bucket] ?? 0) + count;
  }
  return histogram;
}

/** The histogram of all their scenarios. */
export function addHistograms(all: readonly Histogram[]): Histogram {
  return histogramOf(all.flatMap(bucketsOf));
}

/** A sample's percentiles, by nearest rank: exact below 256, and within 0.4% above. */
export function percentilesOf(
  { histogram, count, least, most }: {
    histogram?: Histogram;
    count: number;
    least: number;
    most: number;
  },
): Percentiles {
  if (!histogram) throw new Error("Percentiles need sums that were made with a histogram.");
  const buckets = bucketsOf(histogram);
  const at = (percent: number) => {
    let left = Math.ceil(count * percent / 100);
    const [bucket] = buckets.find(([, scenarios]) => (left -= scenarios) <= 0)!;
    return Math.min(most, Math.max(least, bucket + (widthAt(bucket) >> 1)));
  };
  return { median: at(50), p95: at(95), p99: at(99) };
}

function bucketsOf(histogram: Histogram): [bucket: number, count: number][] {
  return Object.entries(histogram).map(([bucket, count]) => [Number(bucket), count]);
}

function widthAt(value: number): number {
  return 1 << Math.max(0, 32 - Math.clz32(value) - DIGITS);
}
