/** A log's shares in order of time, so that what had happened by any moment is a prefix. @module */
import { groupBy } from "../common/mod.ts";
import { depthsFrom } from "../model/mod.ts";
import { type Log, storiesOf } from "./log.ts";

/**
 * Shares by time, and at one time after those that they came from. Cutting the log off at some
 * moment leaves the order of the earlier shares as it is.
 */
export interface Timeline {
  /** How many users the log has. */
  readonly users: number;
  readonly user: Int32Array;
  readonly time: Float64Array;
  /** When each share's story began. */
  readonly began: Float64Array;
  /** 1 for the shares that start their story. */
  readonly starts: Uint8Array;
  /** Share i may have come from the shares `parents[firstParent[i]]` up to that of share i + 1. */
  readonly firstParent: Int32Array;
  readonly parents: Int32Array;
  /** The one share that each depends on; −1 for a start, and if it has several possible parents. */
  readonly up: Int32Array;
}

/** O(shares × log shares). */
export function timelineOf(log: Log): Timeline {
  const { firstShare, firstLink, links } = log, { length } = log.user;
  const began = new Float64Array(length);
  for (let story = 0; story < storiesOf(log); story++) {
    began.fill(log.time[firstShare[story]], firstShare[story], firstShare[story + 1]);
  }
  const depth = depthsOf(log);
  const order = log.user.map((_, share) => share)
    .sort((a, b) => log.time[a] - log.time[b] || depth[a] - depth[b] || a - b);
  const placeOf = new Int32Array(length), tails = new Int32Array(links.length);
  order.forEach((share, place) => {
    placeOf[share] = place;
    tails.fill(place, firstLink[share], firstLink[share + 1]);
  });
  const { offsets: firstParent, places } = groupBy(links.map((head) => placeOf[head]), length);
  const parents = places.map((link) => tails[link]);
  const starts = new Uint8Array(length).map((_, place) => log.starts[order[place]]);
  const hasOne = (place: number) => firstParent[place + 1] - firstParent[place] === 1;
  return {
    users: log.users.length,
    user: order.map((share) => log.user[share]),
    time: began.map((_, place) => log.time[order[place]]),
    began: began.map((_, place) => began[order[place]]),
    starts,
    firstParent,
    parents,
    up: order.map((_, place) => hasOne(place) && !starts[place] ? parents[firstParent[place]] : -1),
  };
}

function depthsOf({ starts, firstLink, links }: Log): Int32Array {
  const first = new Int32Array(starts.length).map((_, share) => share).filter((at) => starts[at]);
  return depthsFrom({ offsets: firstLink, heads: links }, first, () => true);
}

/** How many of some rising times are before `end`. */
export function countBefore(times: Float64Array, end: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < end) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Follows what becomes known. A plan at some moment sees the events before it, of the stories that
 * are at least `delay` old. Each call gives the events that are new since the last, earlier one.
 */
export function arrivals(
  { time, began }: Pick<Timeline, "time" | "began">,
  delay: number,
): (now: number) => number[] {
  let [next, waiting] = [0, [] as number[]];
  return (now) => {
    while (next < time.length && time[next] < now) waiting.push(next++);
    const known = waiting.filter((event) => began[event] + delay <= now);
    waiting = waiting.filter((event) => began[event] + delay > now);
    return known;
  };
}
