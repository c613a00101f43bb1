/** Several entrants' plans, replayed on each slice of a log, with the results of the whole. @module */
import { compareIds } from "../graph/mod.ts";
import { storiesDuring } from "./backtest.ts";
import type { Log } from "./log.ts";
import {
  type Losses,
  type NamedPlan,
  replayer,
  type ReplaySetting,
  type Schedule,
  windowsOf,
} from "./replay.ts";
import type { Sliced } from "./slices.ts";

/** What each entrant's plans would have done. */
export interface Replays {
  /** How many stories have a share in the period, whoever's it is. */
  readonly stories: number;
  /** For each entrant, by window. */
  readonly byWindow: readonly Losses[];
  /** An entrant's losses by story. They are large, so each call makes them afresh. */
  lossesOf(entrant: number): Losses;
}

/** What is kept of the stories of a slice that count: some 40 bytes for each, and 12 for a loss. */
interface Kept {
  readonly starts: Float64Array;
  readonly shares: Int32Array;
  /** Story s has the id from `ids[ends[s - 1]]` up to `ids[ends[s]]`. */
  readonly ids: string;
  readonly ends: Int32Array;
  /** For each entrant, the stories that lost anything, and how much. */
  readonly losses: readonly { readonly hit: Int32Array; readonly lost: Float64Array }[];
}

/** O(links) for each entrant, and O(stories × log slices) to put the stories in order. */
export async function replayAll(
  slices: Sliced<Log>,
  schedule: Schedule,
  entrants: readonly (readonly NamedPlan[])[],
  setting: ReplaySetting,
): Promise<Replays> {
  const zeros = () => new Array<number>(windowsOf(schedule)).fill(0);
  const byWindow = entrants.map(() => ({ shares: zeros(), lost: zeros() })), kept: Kept[] = [];
  let stories = 0;
  for (const load of slices) {
    const log = await load(), { counted, shares, replay } = replayer(log, schedule, setting);
    stories += storiesDuring(log, schedule);
    const losses = entrants.map((plans, entrant) => {
      const own = replay(plans), sums = byWindow[entrant];
      own.byWindow.shares.forEach((count, window) => sums.shares[window] += count);
      own.byWindow.lost.forEach((count, window) => sums.lost[window] += count);
      const hit = counted.map((_, story) => story).filter((story) => own.lost[story] !== 0);
      return { hit: Int32Array.from(hit), lost: Float64Array.from(hit.map((at) => own.lost[at])) };
    });
    const ids = counted.map((story) => log.stories?.[story] ?? "");
    let end = 0;
    kept.push({
      starts: Float64Array.from(counted.map((story) => log.time[log.firstShare[story]])),
      shares: Int32Array.from(shares),
      ids: ids.join(""),
      ends: Int32Array.from(ids.map(({ length }) => end += length)),
      losses,
    });
  }
  const places = placesOf(kept), count = places.reduce((sum, { length }) => sum + length, 0);
  const shares = new Array<number>(count).fill(0);
  kept.forEach((own, slice) => own.shares.forEach((size, at) => shares[places[slice][at]] = size));
  const losses = kept.map(({ losses }) => losses);
  return {
    stories,
    byWindow,
    lossesOf(entrant) {
      const all = new Array<number>(count).fill(0);
      losses.forEach(({ [entrant]: { hit, lost } }, slice) =>
        hit.forEach((story, at) => all[places[slice][story]] = lost[at])
      );
      return { shares, lost: all };
    },
  };
}

/** For each slice, its stories' places in the whole log's order, which is by start and then by id. */
function placesOf(kept: readonly Kept[]): Int32Array[] {
  const places = kept.map(({ starts }) => new Int32Array(starts.length)), next = kept.map(() => 0);
  const idAt = (slice: number) => {
    const { ids, ends } = kept[slice];
    return ids.slice(ends[next[slice] - 1] ?? 0, ends[next[slice]]);
  };
  const compare = (a: number, b: number) =>
    kept[a].starts[next[a]] - kept[b].starts[next[b]] || compareIds(idAt(a), idAt(b));
  // The slices that have stories left, as a heap by their next. A sorted list is a heap.
  const heap = [...kept.keys()].filter((slice) => places[slice].length > 0).sort(compare);
  for (let place = 0; heap.length > 0; place++) {
    const [slice] = heap;
    places[slice][next[slice]++] = place;
    if (next[slice] === places[slice].length) {
      heap.shift();
      heap.sort(compare);
    }
    for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
      if (compare(heap[at], heap[child]) <= 0) break;
      [heap[at], heap[child]] = [heap[child], heap[at]];
    }
  }
  return places;
}
