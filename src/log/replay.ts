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
import {
  type Network,
  PlannedNetwork,
  type Suspension,
  suspensionClosesWayIn,
} from "../model/mod.ts";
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
  const [windowOf, weight] = [0, 1].map(() => new Int32Array(time.length));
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
  const replay = (plans: readonly NamedPlan[]) => {
    const planned = plannedLog(log, windowOf, weight, plans, setting), gone = [...came];
    const keeper = new Keeper(log, planned, (share, chance) => gone[windowOf[share]] -= chance);
    const lost = counted.map((story, at) => shares[at] - keeper.keptOf(story));
    return { lost, byWindow: { shares: came, lost: gone } };
  };
  return { counted, shares, replay };
}

/**
 * A log as a network under one plan. Its nodes are the shares and its arcs the links, which are all
 * believed. An action on a user is taken on their shares and links in its window.
 */
function plannedLog(
  log: Log,
  windowOf: Int32Array,
  weight: Int32Array,
  plans: readonly NamedPlan[],
  { suspension, success }: ReplaySetting,
): PlannedNetwork {
  const { users, user, starts, firstLink, links } = log;
  const acts = actsOf(log, plans), removes = suspensionClosesWayIn({ suspension });
  const [sources, blocked, suspended]: number[][] = [[], [], []];
  const works = new Float64Array(links.length);
  user.forEach((tail, share) => {
    if (starts[share]) sources.push(share);
    const byWindow = acts[tail];
    if (!byWindow) return;
    if (byWindow.get(windowOf[share])?.suspends) suspended.push(share);
    for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
      const act = byWindow.get(windowOf[links[link]]), head = users[user[links[link]]];
      if (act?.suspends && removes) works[link] = 1;
      else if (act?.throttles || act?.blocksTo?.has(head)) {
        works[link] = typeof success === "number" ? success : success(users[tail], head);
      } else continue;
      blocked.push(link);
    }
  });
  const network: Network = {
    offsets: firstLink,
    heads: links,
    disbelief: 0,
    success: works,
    weight,
    sources: Int32Array.from(sources),
    suspension,
  };
  return new PlannedNetwork(network, { blocked, suspended });
}

/** What one plan does to one user. */
interface Act {
  suspends?: boolean;
  throttles?: boolean;
  blocksTo?: Set<string>;
}

/** For each user that some plan acts on, by window. */
function actsOf(log: Log, plans: readonly NamedPlan[]): (Map<number, Act> | undefined)[] {
  const acts = new Array<Map<number, Act> | undefined>(log.users.length).fill(undefined);
  plans.forEach(({ blocked, suspended, throttled = [] }, window) => {
    const actOn = (id: string): Act => {
      const user = findUser(log, id), byWindow = user < 0 ? new Map() : acts[user] ??= new Map();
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
  readonly #planned: PlannedNetwork;
  /** Each link's chance of holding. */
  readonly #holds: Float64Array;
  /** For each share of the story in hand, its chance of being kept. */
  #kept = new Float64Array();
  readonly #random: Random = seededRandom(1);

  /** @param onKept is told of each part of the chance that a share which counts is kept */
  constructor(
    log: Log,
    planned: PlannedNetwork,
    readonly onKept: (share: number, chance: number) => void,
  ) {
    const { user, firstLink, links } = log;
    this.#log = log;
    this.#planned = planned;
    this.#holds = new Float64Array(links.length);
    for (let share = 0, link = 0; share < user.length; share++) {
      for (; link < firstLink[share + 1]; link++) this.#holds[link] = planned.carries(share, link);
    }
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
    const { firstLink } = this.#log, holds = this.#holds;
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
    const { starts, firstLink, links } = this.#log, { weight } = this.#planned.network;
    if (this.#kept.length < end - first) this.#kept = new Float64Array(2 * (end - first));
    const kept = this.#kept;
    const queue: number[] = [];
    for (let share = first; share < end; share++) {
      kept[share - first] = +(starts[share] && !this.#planned.closesStart(share));
      if (kept[share - first]) queue.push(share);
    }
    let total = 0;
    for (const share of queue) {
      total += kept[share - first] * weight[share];
      if (weight[share]) this.onKept(share, chance * kept[share - first]);
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (kept[links[link] - first] > 0 || this.#holds[link] === 0) continue;
        kept[links[link] - first] = kept[share - first] * this.#holds[link];
        queue.push(links[link]);
      }
    }
    return total;
  }
}
