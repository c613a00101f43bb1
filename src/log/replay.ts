/**
 * What a schedule of plans would have done to the stories of a log.
 *
 * Each share meets the plan of its own window. It is kept if an unbroken chain of links leads to it
 * from a start, or from a share before the first window. A suspension breaks a link for certain,
 * whether of the share's user or of the user that it came from. A block or a throttle breaks a link
 * with the arc's `success`, so it counts by its expected effect: exactly where each share has one
 * parent or few links are in doubt, and otherwise over seeded draws.
 *
 * @module
 */
import { findUser, type Random, seededRandom } from "../graph/mod.ts";
import { type Suspension, suspensionClosesWayIn } from "../model/mod.ts";
import type { Period } from "./backtest.ts";
import { type Log, storiesOf } from "./log.ts";

/** Raise it when the same plans and stories give another replay. */
export const REPLAY_VERSION = 3;

/** The most outcomes of a story's doubtful links that are tried. Of more, so many are drawn. */
const OUTCOMES = 256;

/** A plan by user ids. Users and arcs that the log lacks have no effect. */
export interface NamedPlan {
  readonly blocked: readonly (readonly [from: string, to: string])[];
  readonly suspended: readonly string[];
  readonly throttled?: readonly string[];
}

/** What actions do, and whose shares count. */
export interface ReplaySetting {
  readonly suspension: Suspension;
  /** The chance that a block works, on every arc or on each. */
  readonly success: number | ((from: string, to: string) => number);
  /** @default everyone */
  readonly targets?: readonly string[];
}

/** A period in windows of one length. A standing plan has a single window. */
export interface Schedule extends Period {
  readonly horizon: number;
}

/** For each story that has a share in the period, in order of their starts. */
export interface Losses {
  /** Its targets' shares in the period, and how many of them are lost on average. */
  readonly shares: readonly number[];
  readonly lost: readonly number[];
}

/** How many windows a schedule has. The last may be cut short. */
export function windowsOf({ from, to, horizon }: Schedule): number {
  return Math.ceil((to - from) / horizon);
}

/** A log that is ready to replay. */
export interface Prepared {
  /** The stories in which a target has a share in the period, and how many such shares each has. */
  readonly counted: readonly number[];
  readonly shares: readonly number[];
  /** Replays a plan for each window. O(links), and up to 256 times that for doubtful stories. */
  replay(plans: readonly NamedPlan[]): Pick<Losses, "lost"> & { readonly byWindow: Losses };
}

/** Does once what all the replays of a log have in common. */
export function replayer(log: Log, schedule: Schedule, setting: ReplaySetting): Prepared {
  const { firstShare, time } = log, { from, to, horizon } = schedule, { targets } = setting;
  const isTarget = new Uint8Array(log.users.length).fill(targets ? 0 : 1);
  for (const id of targets ?? []) isTarget[findUser(log, id)] = 1;
  const [windowOf, weight] = [new Int32Array(time.length), new Uint8Array(time.length)];
  const [counted, shares]: number[][] = [[], []];
  const came = new Array<number>(windowsOf(schedule)).fill(0);
  for (let story = 0; story < storiesOf(log); story++) {
    let count = 0;
    for (let share = firstShare[story]; share < firstShare[story + 1]; share++) {
      const isIn = time[share] >= from && time[share] < to;
      windowOf[share] = isIn ? Math.floor((time[share] - from) / horizon) : -1;
      if (!isIn || !isTarget[log.user[share]]) continue;
      count += weight[share] = 1;
      came[windowOf[share]]++;
    }
    if (count === 0) continue;
    counted.push(story);
    shares.push(count);
  }
  const holds = new Float64Array(log.links.length), isSuspended = new Uint8Array(time.length);
  const replay = (plans: readonly NamedPlan[]) => {
    const gone = [...came], planned = { windowOf, weight, holds, isSuspended };
    const meet = meeting(log, planned, plans, setting);
    const keeper = new Keeper(log, planned, (share, chance) => gone[windowOf[share]] -= chance);
    const lost = counted.map((story, at) => {
      if (meet(story)) return shares[at] - keeper.keptOf(story);
      for (let share = firstShare[story]; share < firstShare[story + 1]; share++) {
        if (weight[share]) gone[windowOf[share]]--;
      }
      return 0;
    });
    return { lost, byWindow: { shares: came, lost: gone } };
  };
  return { counted, shares, replay };
}

/** A log's shares and links under some plans. */
interface Planned {
  /** Each share's window or −1, and 1 if it counts. */
  readonly windowOf: Int32Array;
  readonly weight: Uint8Array;
  /** In the story in hand: each link's chance of holding, and 1 for a share by a suspended user. */
  readonly holds: Float64Array;
  readonly isSuspended: Uint8Array;
}

/**
 * Takes the actions on a story's users, each on the shares and links in its window. Most stories have
 * no user that any plan names: for those it does nothing, and gives false.
 */
function meeting(
  log: Log,
  { windowOf, holds, isSuspended }: Planned,
  plans: readonly NamedPlan[],
  { suspension, success }: ReplaySetting,
): (story: number) => boolean {
  const { users, user, firstShare, firstLink, links } = log;
  const acts = actsOf(log, plans), removes = suspensionClosesWayIn({ suspension });
  const isNamed = new Uint8Array(users.length);
  for (const one of acts.keys()) isNamed[one] = 1;
  const actOn = (share: number, at: number) =>
    isNamed[user[share]] ? acts.get(user[share])!.get(windowOf[at]) : undefined;
  const holdOf = (tail: number, head: number) => {
    const act = actOn(tail, head);
    if (removes && (isSuspended[head] || act?.suspends)) return 0;
    if (!act?.throttles && !act?.blocksTo?.has(users[user[head]])) return 1;
    return 1 -
      (typeof success === "number" ? success : success(users[user[tail]], users[user[head]]));
  };
  return (story) => {
    const first = firstShare[story], end = firstShare[story + 1];
    let named = first;
    while (named < end && !isNamed[user[named]]) named++;
    if (named === end) return false;
    for (let share = first; share < end; share++) {
      isSuspended[share] = actOn(share, share)?.suspends ? 1 : 0;
    }
    for (let share = first, link = firstLink[first]; share < end; share++) {
      for (; link < firstLink[share + 1]; link++) holds[link] = holdOf(share, links[link]);
    }
    return true;
  };
}

/** What one plan does to one user. */
interface Act {
  suspends?: boolean;
  throttles?: boolean;
  blocksTo?: Set<string>;
}

/** For each user that some plan acts on, by window. */
function actsOf(log: Log, plans: readonly NamedPlan[]): Map<number, Map<number, Act>> {
  const acts = new Map<number, Map<number, Act>>();
  plans.forEach(({ blocked, suspended, throttled = [] }, window) => {
    const actOn = (id: string): Act => {
      const user = findUser(log, id), byWindow = acts.get(user) ?? new Map();
      if (user >= 0) acts.set(user, byWindow);
      return byWindow.get(window) ?? byWindow.set(window, {}).get(window);
    };
    for (const id of suspended) actOn(id).suspends = true;
    for (const id of throttled) actOn(id).throttles = true;
    for (const [from, to] of blocked) (actOn(from).blocksTo ??= new Set()).add(to);
  });
  return acts;
}

class Keeper {
  readonly #log: Log;
  readonly #planned: Planned;
  /** For each share of the story in hand, its chance of being kept. */
  #kept = new Float64Array();
  readonly #random: Random = seededRandom(1);

  /** @param onKept is told of each part of the chance that a share which counts is kept */
  constructor(
    log: Log,
    planned: Planned,
    readonly onKept: (share: number, chance: number) => void,
  ) {
    this.#log = log;
    this.#planned = planned;
  }

  /** How many of a story's shares by targets are kept, on average. */
  keptOf(story: number): number {
    const { firstShare, firstLink, starts } = this.#log;
    const [first, end] = [firstShare[story], firstShare[story + 1]];
    let linked = 0;
    for (let share = first; share < end; share++) linked += 1 - starts[share];
    const isForest = firstLink[end] - firstLink[first] === linked;
    return isForest ? this.#keep(first, end) : this.#average(first, end);
  }

  /** The mean of `#keep` over the outcomes of the doubtful links. */
  #average(first: number, end: number): number {
    const { firstLink } = this.#log, { holds } = this.#planned;
    const doubtful: { link: number; chance: number }[] = [];
    for (let link = firstLink[first]; link < firstLink[end]; link++) {
      if (holds[link] > 0 && holds[link] < 1) doubtful.push({ link, chance: holds[link] });
    }
    const isListed = 2 ** doubtful.length <= OUTCOMES;
    let mean = 0;
    for (let outcome = 0; outcome < Math.min(2 ** doubtful.length, OUTCOMES); outcome++) {
      let weight = isListed ? 1 : 1 / OUTCOMES;
      doubtful.forEach(({ link, chance }, bit) => {
        holds[link] = isListed ? outcome >> bit & 1 : +(this.#random() < chance);
        if (isListed) weight *= holds[link] ? chance : 1 - chance;
      });
      mean += weight * this.#keep(first, end, weight);
    }
    return mean;
  }

  /** The targets' shares that are kept. Exact if each has one parent, or no link is in doubt. */
  #keep(first: number, end: number, chance = 1): number {
    const { starts, firstLink, links } = this.#log, { weight, holds, isSuspended } = this.#planned;
    if (this.#kept.length < end - first) this.#kept = new Float64Array(2 * (end - first));
    const kept = this.#kept;
    const queue: number[] = [];
    for (let share = first; share < end; share++) {
      kept[share - first] = +(starts[share] && !isSuspended[share]);
      if (kept[share - first]) queue.push(share);
    }
    let total = 0;
    for (const share of queue) {
      total += kept[share - first] * weight[share];
      if (weight[share]) this.onKept(share, chance * kept[share - first]);
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (kept[links[link] - first] > 0 || holds[link] === 0) continue;
        kept[links[link] - first] = kept[share - first] * holds[link];
        queue.push(links[link]);
      }
    }
    return total;
  }
}
