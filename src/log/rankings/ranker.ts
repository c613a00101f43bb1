/** A ranking at one moment after another, in O(shares) for them all and O(accounts) for each. @module */
import { highest } from "../../solve/mod.ts";
import { arrivals, type Timeline } from "../timeline.ts";
import type { Ranking } from "./ranking.ts";
import { reshares } from "./reshares.ts";
import { strikes } from "./strikes.ts";

/** What a ranking counts. Durations are in seconds. */
export interface RankOptions {
  readonly delay: number;
  /** Absent to count every share. */
  readonly lookback?: number;
  /** The fewest strikes that are acted on. */
  readonly strikes?: number;
}

/** The first `count` users at a moment, of those that may be listed. Moments must not go back. */
export type Ranker = (now: number, count: number, mayList?: (user: number) => boolean) => number[];

/** No user has this many reshares, so a score times this outranks any number of them. */
const MANY = 2 ** 26;

/**
 * Ties, at a score of 0 too, go to the user who was reshared most in all, and then to the first.
 * Until some share is known to have been passed on, users are ranked by their own shares.
 */
export function ranker(line: Timeline, ranking: Ranking, options: RankOptions): Ranker {
  const { delay, lookback = Infinity } = options;
  const least = ranking.countsOwnShares ? options.strikes ?? 1 : 0;
  const [scores, ever] = [0, 1].map(() => new Int32Array(line.users));
  // The users who could be listed so far, and their merits side by side, since each moment reads all.
  const [met, merits]: number[][] = [[], []], placeOf = new Int32Array(line.users).fill(-1);
  const crediting = (totals: Int32Array, from: number) => (user: number, amount: number) => {
    if ((totals[user] += amount) >= from && placeOf[user] < 0) placeOf[user] = met.push(user) - 1;
    if (placeOf[user] < 0) return;
    merits[placeOf[user]] = scores[user] >= least ? scores[user] * MANY + ever[user] : 0;
  };
  const count = ranking.counter(line, crediting(scores, least));
  const countEver = reshares.counter(line, crediting(ever, ranking.countsOwnShares ? Infinity : 1));
  const newAt = arrivals(line, delay), isCounted = new Uint8Array(line.user.length);
  let [oldest, fallback]: [number, Ranker?] = [0];

  return (now, wanted, mayList = () => true) => {
    for (const share of newAt(now)) {
      countEver(share, 1);
      if (line.time[share] >= now - lookback) count(share, isCounted[share] = 1);
    }
    for (; line.time[oldest] < now - lookback; oldest++) if (isCounted[oldest]) count(oldest, -1);
    if (met.length === 0 && !ranking.countsOwnShares) {
      fallback ??= ranker(line, strikes, { ...options, strikes: 1 });
      return fallback(now, wanted, mayList);
    }
    // `highest` gives a tie to the one that was met first, so all that tie with its last are sorted.
    const last = highest(
      { first: 0, end: met.length },
      wanted,
      (at, floor) => merits[at] > floor && mayList(met[at]) ? merits[at] : 0,
    ).at(-1);
    const bar = last === undefined ? Infinity : merits[last];
    return met.filter((user, at) => merits[at] >= bar && mayList(user))
      .sort((a, b) => merits[placeOf[b]] - merits[placeOf[a]] || a - b).slice(0, wanted);
  };
}
