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

/** Replays a plan for each window. O(links), and up to 256 times that for doubtful stories. */
export function replay(
  log: Log,
  schedule: Schedule,
  plans: readonly NamedPlan[],
  setting: ReplaySetting,
): Losses & { readonly byWindow: Losses } {
  const planned = plannedLog(log, schedule, plans, setting), { weight } = planned.network;
  const windowOf = (share: number) =>
    Math.floor((log.time[share] - schedule.from) / schedule.horizon);
  const came = plans.map(() => 0);
  weight.forEach((counts, share) => counts && came[windowOf(share)]++);
  const gone = [...came];
  const replayer = new Replayer(log, planned, (share, chance) => gone[windowOf(share)] -= chance);
  const [shares, lost]: number[][] = [[], []];
  for (let story = 0; story < storiesOf(log); story++) {
    const outcome = replayer.outcome(story);
    if (outcome.shares === 0) continue;
    shares.push(outcome.shares);
    lost.push(outcome.lost);
  }
  return { shares, lost, byWindow: { shares: came, lost: gone } };
}

/**
 * A log as a network under one plan. Its nodes are the shares and its arcs the links, which are all
 * believed. An action on a user is taken on their shares and links in its window.
 */
function plannedLog(
  log: Log,
  { from, to, horizon }: Schedule,
  plans: readonly NamedPlan[],
  { suspension, success, targets }: ReplaySetting,
): PlannedNetwork {
  const { users, user, time, starts, firstLink, links } = log;
  const windowOf = (share: number) =>
    time[share] < from || time[share] >= to ? -1 : Math.floor((time[share] - from) / horizon);
  const isTarget = new Uint8Array(users.length).fill(targets ? 0 : 1);
  for (const id of targets ?? []) isTarget[findUser(log, id)] = 1;
  const acts = actsOf(log, plans), removes = suspensionClosesWayIn({ suspension });
  const [sources, blocked, suspended]: number[][] = [[], [], []];
  const works = new Float64Array(links.length);
  user.forEach((tail, share) => {
    if (starts[share]) sources.push(share);
    const byWindow = acts[tail];
    if (!byWindow) return;
    if (byWindow.get(windowOf(share))?.suspends) suspended.push(share);
    for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
      const act = byWindow.get(windowOf(links[link])), head = users[user[links[link]]];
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
    weight: user.map((one, share) => windowOf(share) < 0 ? 0 : isTarget[one]),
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

class Replayer {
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

  /** A story's shares by targets, and how many of them are lost on average. */
  outcome(story: number): { shares: number; lost: number } {
    const { firstShare, firstLink, starts } = this.#log, { weight } = this.#planned.network;
    const [first, end] = [firstShare[story], firstShare[story + 1]];
    let shares = 0, linked = 0;
    for (let share = first; share < end; share++) {
      shares += weight[share];
      linked += 1 - starts[share];
    }
    if (shares === 0) return { shares, lost: 0 };
    const isForest = firstLink[end] - firstLink[first] === linked;
    return {
      shares,
      lost: shares - (isForest ? this.#keep(first, end) : this.#average(first, end)),
    };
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
