/**
 * 95% intervals for the fraction of shares that a replay lost.
 *
 * The fraction is a ratio of two sums over stories. Student's interval for it is far too narrow on
 * real logs, for three reasons, and each has its remedy.
 *
 * 1. A few large stories hold much of both sums. The variance is the jackknife's, which sees what
 *    dropping each one does. Its degrees of freedom are Satterthwaite's, which are few if few
 *    stories hold that variance.
 * 2. Stories that are near in time meet the same list, and are often about one event. So the same is
 *    done for batches of neighbouring stories, and the wider margin stands.
 * 3. The next large story may fare unlike any so far. Each side is widened for one more story, as
 *    large as that of the average share, which is wholly lost or wholly kept.
 *
 * A short replay may also miss a whole kind of story. Earlier stories show that, if many of their
 * shares lie in stories far larger than any replayed.
 *
 * @module
 */
import { type Estimate, rounded, studentQuantile } from "../saa/mod.ts";
import type { Log } from "./log.ts";
import type { Losses } from "./replay.ts";

const BATCHES = 20;
/** A result rests on too few stories if fewer than this many, of equal size, would be as steady. */
const FEW_STORIES = 8;
/** A story is unlike any replayed at this many times their size. Such shares count from this fraction. */
const FAR_LARGER = 2, MUCH_UNMET = 0.25;
/** The few large stories of a short log give that fraction only roughly, so it is multiplied by this. */
const UNMET_ALLOWANCE = 2;

/** Losses that are worked out as they are read. A copy for each step would fill a function's memory. */
interface Stories {
  readonly shares: readonly number[];
  lostIn(story: number): number;
}

/** The fraction of earlier shares that lie in stories unlike any replayed, or 0 if it is small. */
export function unmetFraction(
  earlier: Pick<Log, "firstShare">,
  replayed: Pick<Log, "firstShare">,
): number {
  const [before, after] = [earlier, replayed].map(({ firstShare }) =>
    Array.from(firstShare.subarray(1), (end, story) => end - firstShare[story])
  );
  const largest = after.reduce((a, b) => Math.max(a, b), 0);
  const fraction = sum(before.filter((size) => size > FAR_LARGER * largest)) / sum(before);
  return fraction >= MUCH_UNMET ? fraction : 0;
}

/** The fraction of the shares that was lost. The `unmet` fraction might be all lost, or all kept. */
export function fractionLost({ shares, lost }: Losses, unmet = 0): Estimate {
  const { mean, low, high } = estimateOf({ shares, lostIn: (story) => lost[story] }, 0, 1);
  const unknown = Math.min(1, UNMET_ALLOWANCE * unmet);
  return {
    mean,
    low: Math.min(low, rounded(mean * (1 - unknown))),
    high: Math.max(high, rounded(mean + (1 - mean) * unknown)),
  };
}

/** One replay's fraction less another's, paired on the same stories. */
export function advantageOf({ shares, lost }: Losses, other: Losses): Estimate {
  const lostIn = (story: number) => lost[story] - other.lost[story];
  // Lists that are alike fare alike, so one more story differs as much as any has.
  let most = 0;
  for (let story = 0; story < shares.length; story++) {
    most = Math.max(most, Math.abs(lostIn(story)) / shares[story]);
  }
  return estimateOf({ shares, lostIn }, -most, most);
}

/** Whether so few stories hold the shares that no interval can be trusted. */
export function restsOnFew({ shares }: Losses): boolean {
  return !(sum(shares) ** 2 >= FEW_STORIES * sumOfSquares(shares) && shares.length);
}

/** @param least and `most`: what the fraction of one more story could be */
function estimateOf(losses: Stories, least: number, most: number): Estimate {
  const { shares, lostIn } = losses, total = sum(shares);
  if (total === 0) return { mean: 0, low: least, high: most };
  const mean = sumOver(shares.length, lostIn) / total;
  const margin = Math.max(marginOf(losses), marginOf(inBatches(losses)));
  const typical = sumOfSquares(shares) / total;
  const toward = (end: number) => Math.hypot(margin, (end - mean) * typical / (total + typical));
  return {
    mean: rounded(mean),
    low: rounded(Math.max(least < 0 ? -1 : 0, mean - toward(least))),
    high: rounded(Math.min(1, mean + toward(most))),
  };
}

function marginOf({ shares, lostIn }: Stories): number {
  const { length } = shares, [total, allLost] = [sum(shares), sumOver(length, lostIn)];
  if (length < 2) return Infinity;
  const squareOf = (at: number) =>
    ((allLost - lostIn(at)) / (total - shares[at]) - allLost / total) ** 2;
  const spread = sumOver(length, squareOf);
  if (spread === 0) return 0;
  const degrees = Math.min(length - 1, 2 / sumOver(length, (at) => (squareOf(at) / spread) ** 2));
  return studentQuantile(0.975, degrees) * Math.sqrt(spread * (length - 1) / length);
}

/** The same, with runs of neighbouring stories summed. */
function inBatches({ shares, lostIn }: Stories): Stories {
  const length = Math.min(BATCHES, shares.length);
  const edge = (batch: number) => Math.round(batch * shares.length / length);
  const [sizes, lost] = [(story: number) => shares[story], lostIn].map((valueOf) =>
    Array.from({ length }, (_, batch) => sumOver(edge(batch + 1), valueOf, edge(batch)))
  );
  return { shares: sizes, lostIn: (batch) => lost[batch] };
}

function sum(values: readonly number[]): number {
  return sumOver(values.length, (at) => values[at]);
}

function sumOfSquares(values: readonly number[]): number {
  return sumOver(values.length, (at) => values[at] * values[at]);
}

function sumOver(end: number, valueOf: (at: number) => number, first = 0): number {
  let total = 0;
  for (let at = first; at < end; at++) total += valueOf(at);
  return total;
}
