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
export function fractionLost(losses: Losses, unmet = 0): Estimate {
  const { mean, low, high } = estimateOf(losses, 0, 1);
  const unknown = Math.min(1, UNMET_ALLOWANCE * unmet);
  return {
    mean,
    low: Math.min(low, rounded(mean * (1 - unknown))),
    high: Math.max(high, rounded(mean + (1 - mean) * unknown)),
  };
}

/** One replay's fraction less another's, paired on the same stories. */
export function advantageOf({ shares, lost }: Losses, other: Losses): Estimate {
  const leads = lost.map((own, story) => own - other.lost[story]);
  // Lists that are alike fare alike, so one more story differs as much as any has.
  const most = leads.reduce(
    (most, lead, story) => Math.max(most, Math.abs(lead) / shares[story]),
    0,
  );
  return estimateOf({ shares, lost: leads }, -most, most);
}

/** Whether so few stories hold the shares that no interval can be trusted. */
export function restsOnFew({ shares }: Losses): boolean {
  return !(sum(shares) ** 2 >= FEW_STORIES * sum(shares.map((size) => size * size)) &&
    shares.length);
}

/** @param least and `most`: what the fraction of one more story could be */
function estimateOf(losses: Losses, least: number, most: number): Estimate {
  const { shares, lost } = losses, total = sum(shares);
  if (total === 0) return { mean: 0, low: least, high: most };
  const mean = sum(lost) / total;
  const margin = Math.max(marginOf(losses), marginOf(inBatches(losses)));
  const typical = sum(shares.map((size) => size * size)) / total;
  const toward = (end: number) => Math.hypot(margin, (end - mean) * typical / (total + typical));
  return {
    mean: rounded(mean),
    low: rounded(Math.max(least < 0 ? -1 : 0, mean - toward(least))),
    high: rounded(Math.min(1, mean + toward(most))),
  };
}

function marginOf({ shares, lost }: Losses): number {
  const { length } = shares, [total, allLost] = [sum(shares), sum(lost)];
  if (length < 2) return Infinity;
  const squares = shares.map((size, at) =>
    ((allLost - lost[at]) / (total - size) - allLost / total) ** 2
  );
  const spread = sum(squares);
  if (spread === 0) return 0;
  const degrees = Math.min(length - 1, 2 / sum(squares.map((square) => (square / spread) ** 2)));
  return studentQuantile(0.975, degrees) * Math.sqrt(spread * (length - 1) / length);
}

/** The same, with runs of neighbouring stories summed. */
function inBatches({ shares, lost }: Losses): Losses {
  const length = Math.min(BATCHES, shares.length);
  const edge = (batch: number) => Math.round(batch * shares.length / length);
  const batched = (values: readonly number[]) =>
    Array.from({ length }, (_, batch) => sum(values.slice(edge(batch), edge(batch + 1))));
  return { shares: batched(shares), lost: batched(lost) };
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}
