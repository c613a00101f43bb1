/** What a slice of a large log tells of itself, so that the whole never has to be in one place. @module */
import { highest } from "../solve/mod.ts";
import type { Known } from "./known.ts";
import { type Log, storiesOf } from "./log.ts";

/** The most starts of stories that an outline keeps. */
const STARTS = 200;
const DAY = 86_400;

/** Counts of a log's harmful stories. They add up over slices. */
export type Counts = Readonly<Record<"stories" | "shares" | "starts" | "links", number>>;

/** Times are in seconds. */
export interface Outline {
  readonly counts: Counts;
  /** Where its rows end. */
  readonly end: number;
  /** When its harmful stories began, rising. Of many, evenly spaced ones from the first to the last. */
  readonly began: readonly number[];
}

export function countsOf(log: Log): Counts {
  const starts = log.starts.reduce((sum, isStart) => sum + isStart, 0);
  return { stories: storiesOf(log), shares: log.user.length, starts, links: log.links.length };
}

export function outlineOf(harmful: Log, end: number): Outline {
  const counts = countsOf(harmful), length = Math.min(STARTS, counts.stories);
  const storyAt = (at: number) => Math.round(at * (counts.stories - 1) / Math.max(1, length - 1));
  const began = Array.from({ length }, (_, at) => harmful.time[harmful.firstShare[storyAt(at)]]);
  return { counts, end, began };
}

/**
 * A log of one row for each story of some outlines, from which a backtest's period can be chosen.
 *
 * @param busy a moment at which the log is taken to have a share, if it runs through it
 */
export function knownFrom(outlines: readonly Outline[], asOf?: number, busy = NaN): Known {
  const began = outlines.flatMap(({ began }) => began).sort((a, b) => a - b);
  const last = Math.max(...outlines.map(({ end }) => end)), now = asOf ?? last;
  const end = Math.min(now, last), time = Float64Array.from(began.concat(busy < end ? busy : []));
  const story = Int32Array.from(time, (_, row) => row < began.length ? row : 0);
  if (busy < began[0]) time[began.length] = began[0];
  const rows = { users: [], stories: began.map(String), story, time, user: story, parent: story };
  return { now, end, harmful: rows, rows, notes: [] };
}

/**
 * The ids of up to `count` users who stand out in a log: by their reshares, their own shares, their
 * most reshared post, or both kinds of share in its last day. O(shares + users).
 */
export function notableUsers(
  { users, user, time, firstLink, links }: Log,
  count: number,
): string[] {
  const merits = [0, 1, 2, 3].map(() => new Int32Array(users.length));
  const [reshares, own, best, lately] = merits,
    since = time.reduce((a, b) => Math.max(a, b), 0) - DAY;
  for (let share = 0; share < user.length; share++) {
    const one = user[share], passedOn = firstLink[share + 1] - firstLink[share];
    reshares[one] += passedOn;
    own[one]++;
    best[one] = Math.max(best[one], passedOn);
    if (time[share] > since) lately[one]++;
    for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
      if (time[links[link]] > since) lately[one]++;
    }
  }
  const [all, each] = [{ first: 0, end: users.length }, Math.ceil(count / merits.length)];
  const notable = new Set(merits.flatMap((merit) => highest(all, each, (one) => merit[one])));
  return [...notable].map((one) => users[one]);
}
