/** A log's shares in order of time, so that what had happened by any moment is a prefix. @module */
import { groupBy } from "../common/mod.ts";
import { depthsFrom } from "../model/mod.ts";
import { pick, sortRun } from "./arrays.ts";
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

/** O(shares), if their times are spread evenly, and at worst O(shares × log shares). */
export function timelineOf(log: Log): Timeline {
  const { firstShare, firstLink, links } = log, { length } = log.user;
  const order = inOrder(log), placeOf = new Int32Array(length), began = new Float64Array(length);
  for (let place = 0; place < length; place++) placeOf[order[place]] = place;
  const [heads, tails] = [pick(placeOf, links), new Int32Array(links.length)];
  for (let story = 0, link = 0; story < storiesOf(log); story++) {
    for (let share = firstShare[story]; share < firstShare[story + 1]; share++) {
      began[placeOf[share]] = log.time[firstShare[story]];
      for (; link < firstLink[share + 1]; link++) tails[link] = placeOf[share];
    }
  }
  const { offsets: firstParent, places } = groupBy(heads, length), parents = pick(tails, places);
  const starts = pick(log.starts, order), up = new Int32Array(length);
  for (let place = 0; place < length; place++) {
    const hasOne = firstParent[place + 1] - firstParent[place] === 1;
    up[place] = hasOne && !starts[place] ? parents[firstParent[place]] : -1;
  }
  const [user, time] = [pick(log.user, order), pick(log.time, order)];
  return { users: log.users.length, user, time, began, starts, firstParent, parents, up };
}

/** A bucket sort, with as many spans of time as there are shares. */
function inOrder(log: Log): Int32Array {
  const { time } = log, { length } = time, spanOf = new Int32Array(length);
  let last = time[0];
  for (let share = 0; share < length; share++) if (time[share] > last) last = time[share];
  const scale = (length - 1) / (last - time[0] + 1);
  for (let share = 0; share < length; share++) spanOf[share] = (time[share] - time[0]) * scale;
  const { offsets, places } = groupBy(spanOf, length), depth = depthsOf(log);
  for (let span = 0; span < length; span++) {
    sortRun(places, offsets[span], offsets[span + 1], time, depth);
  }
  return places;
}

function depthsOf({ starts, firstLink, links }: Log): Int32Array {
  const first: number[] = [];
  for (let share = 0; share < starts.length; share++) if (starts[share]) first.push(share);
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
): (now: number) => Int32Array {
  let [next, waiting] = [0, [] as number[]];
  return (now) => {
    const end = Math.max(next, countBefore(time, now)), earlier = waiting;
    const known = new Int32Array(earlier.length + end - next);
    let count = 0;
    waiting = [];
    for (let at = 0; at < known.length; at++) {
      const event = at < earlier.length ? earlier[at] : next++;
      if (began[event] + delay <= now) known[count++] = event;
      else waiting.push(event);
    }
    return known.subarray(0, count);
  };
}
