/**
 * What a run of stories says about each arc.
 *
 * An arc u→v is *tried* when u shares a story that v has not yet shared, and *succeeds* when v then
 * gets it from u. If v gets it from someone else a time d later, the try was cut short. It counts
 * for the chance that it would have shown by then: the fraction of all links that take less than d.
 *
 * @module
 */
import { groupBy, type Grouping } from "../../common/mod.ts";
import { findArc, tailsOf } from "../../graph/mod.ts";
import type { Log } from "../log.ts";
import type { Spread } from "../network.ts";

/** Links whose delays stand for those of all. */
const DELAY_SAMPLE = 1000;

/** A log laid out for counting. */
export interface Trace extends Spread {
  readonly tails: Int32Array;
  /** The arcs into each user. */
  readonly arcsInto: Grouping;
  /** Each link's arc. */
  readonly arcOf: Int32Array;
  /** The links into each share. */
  readonly linksInto: Grouping;
}

/** The counts of some stories. */
export interface Evidence {
  /** For each arc. */
  readonly tries: Float64Array;
  /** For each arc, the shares that certainly came along it. */
  readonly successes: Float64Array;
  /**
   * The shares that came along at least one of several arcs: the i-th has `arcs[first[i]]` up to
   * `arcs[first[i + 1]]`.
   */
  readonly unsure: { readonly first: readonly number[]; readonly arcs: Int32Array };
  /** For each user, the stories that they shared, and those that they started. */
  readonly shared: Int32Array;
  readonly started: Int32Array;
  /** The mean number of links out of a share that starts a story, and out of any other. */
  readonly audience: { readonly ofStart: number; readonly ofRelay: number };
}

/** Indexes a log and its graph. O(links × log degree). */
export function traceOf(spread: Spread): Trace {
  const { log, graph } = spread;
  const arcOf = new Int32Array(log.links.length);
  log.user.forEach((user, share) => {
    for (let link = log.firstLink[share]; link < log.firstLink[share + 1]; link++) {
      arcOf[link] = findArc(graph, user, log.user[log.links[link]]);
    }
  });
  return {
    ...spread,
    tails: tailsOf(graph),
    arcsInto: groupBy(graph.heads, graph.users.length),
    arcOf,
    linksInto: groupBy(log.links, log.user.length),
  };
}

/** Counts the stories from `start` up to `end`. O(arcs + the arcs into each share's user). */
export function evidenceOf(trace: Trace, start: number, end: number): Evidence {
  const { log, tails, arcsInto, arcOf, linksInto } = trace;
  const { firstShare, user, time, starts, firstLink } = log;
  const [tries, successes] = [new Float64Array(tails.length), new Float64Array(tails.length)];
  const [shared, started] = [new Int32Array(log.users.length), new Int32Array(log.users.length)];
  const room = log.hasParents ? 0 : firstLink[firstShare[end]] - firstLink[firstShare[start]];
  const unsure = { first: [0], arcs: new Int32Array(room) };
  let doubtful = 0;
  const [shares, links] = [[0, 0], [0, 0]];
  const shownBy = delayDistribution(log, firstShare[start], firstShare[end]);
  const shareOf = new Int32Array(log.users.length).fill(-1);
  const linkedTo = new Int32Array(tails.length).fill(-1);

  for (let story = start; story < end; story++) {
    const first = firstShare[story], last = firstShare[story + 1];
    for (let share = first; share < last; share++) shareOf[user[share]] = share;
    for (let share = first; share < last; share++) {
      const head = user[share];
      shared[head]++;
      started[head] += starts[share];
      shares[starts[share]]++;
      links[starts[share]] += firstLink[share + 1] - firstLink[share];

      const isSure = log.hasParents || linksInto.offsets[share + 1] - linksInto.offsets[share] <= 1;
      for (let at = linksInto.offsets[share]; at < linksInto.offsets[share + 1]; at++) {
        const arc = arcOf[linksInto.places[at]];
        linkedTo[arc] = share;
        if (isSure) successes[arc]++;
        else unsure.arcs[doubtful++] = arc;
      }
      if (!isSure) unsure.first.push(doubtful);

      for (let at = arcsInto.offsets[head]; at < arcsInto.offsets[head + 1]; at++) {
        const arc = arcsInto.places[at], other = shareOf[tails[arc]];
        if (other < first || linkedTo[arc] === share) continue;
        tries[arc] -= time[share] > time[other] ? 1 - shownBy(time[share] - time[other]) : 1;
      }
    }
  }
  for (let arc = 0; arc < tries.length; arc++) tries[arc] += shared[tails[arc]];
  unsure.arcs = unsure.arcs.subarray(0, doubtful);
  const audience = { ofStart: links[1] / (shares[1] || 1), ofRelay: links[0] / (shares[0] || 1) };
  return { tries, successes, unsure, shared, started, audience };
}

/** The fraction of the links out of some shares that take less than a delay. A tie counts half. */
function delayDistribution(log: Log, start: number, end: number): (delay: number) => number {
  const { firstLink, links, time } = log;
  const step = Math.ceil((firstLink[end] - firstLink[start]) / DELAY_SAMPLE);
  const sample: number[] = [];
  for (let share = start, link = firstLink[start]; link < firstLink[end]; link += step) {
    while (firstLink[share + 1] <= link) share++;
    sample.push(time[links[link]] - time[share]);
  }
  const delays = Float64Array.from(sample).sort();
  const countBelow = (delay: number, orEqual: boolean) => {
    let low = 0;
    for (let high = delays.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (delays[middle] < delay || (orEqual && delays[middle] === delay)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (delay) => (countBelow(delay, false) + countBelow(delay, true)) / (2 * delays.length || 1);
}
