/**
 * What a plan would have done to the stories of a log.
 *
 * A share is kept if an unbroken chain of links leads to it from a start. A suspension breaks the
 * chain for certain. A block or a throttle breaks a link with the arc's `success`, so it counts by
 * its expected effect: exactly where each share has one parent or few links are in doubt, and
 * otherwise over seeded draws.
 *
 * @module
 */
import { findUser, type Random, seededRandom } from "../graph/mod.ts";
import { type Network, PlannedNetwork, type Suspension } from "../model/mod.ts";
import { type Estimate, intervalOf, type Mean, meanOf, rounded } from "../saa/mod.ts";
import { type Log, storiesOf } from "./log.ts";

/** Raise it when the same plans and stories give another replay. */
export const REPLAY_VERSION = 1;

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

/** The outcome of a replay. Its 95% intervals take stories to be independent. */
export interface Replay {
  readonly stories: number;
  /** The targets' shares. */
  readonly shares: number;
  /** For each plan, the fraction of them that is lost. */
  readonly prevented: readonly Estimate[];
  /** The first plan's fraction less the second's, paired over stories. With one plan, 0. */
  readonly advantage: Estimate;
}

/** Replays plans on every story. O(links) each, and up to 256 times that for doubtful stories. */
export function replay(log: Log, plans: readonly NamedPlan[], setting: ReplaySetting): Replay {
  const stories = storiesOf(log);
  const outcomes = plans.map((plan) => {
    const replayer = new Replayer(log, plannedLog(log, plan, setting));
    return Array.from({ length: stories }, (_, story) => replayer.outcome(story));
  });
  const sizes = outcomes[0].map(({ shares }) => shares);
  const losses = outcomes.map((ofPlan) => ofPlan.map(({ lost }) => lost));
  const [first, second = first] = losses;
  const { mean, ...spread } = ratioOf(first.map((lost, story) => lost - second[story]), sizes);
  // An interval is cut off at 0, so the difference is moved from [−1, 1] to [0, 2] and back.
  const { low, high } = intervalOf({ ...spread, mean: mean + 1 }, 2);
  return {
    stories,
    shares: sum(sizes),
    prevented: losses.map((lost) => intervalOf(ratioOf(lost, sizes), 1)),
    advantage: { mean: rounded(mean), low: rounded(low - 1), high: rounded(high - 1) },
  };
}

/** The ratio of two sums over stories, with its variance by the delta method. */
function ratioOf(losses: readonly number[], sizes: readonly number[]): Mean {
  const shares = sum(sizes) || 1, mean = sum(losses) / shares, usual = shares / sizes.length;
  return { ...meanOf(losses.map((lost, story) => (lost - mean * sizes[story]) / usual)), mean };
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/**
 * A log as a network under a plan. Its nodes are the shares and its arcs the links, which are all
 * believed. An action on a user is taken on each of their shares.
 */
function plannedLog(log: Log, plan: NamedPlan, setting: ReplaySetting): PlannedNetwork {
  const { users, user, starts, firstLink, links } = log, { suspension, success, targets } = setting;
  const marked = (ids: readonly string[]) => {
    const marks = new Uint8Array(users.length);
    for (const id of ids) if (findUser(log, id) >= 0) marks[findUser(log, id)] = 1;
    return marks;
  };
  const isSuspended = marked(plan.suspended), isThrottled = marked(plan.throttled ?? []);
  const isTarget = targets && marked(targets);
  const blockedFrom = new Map(
    [...Map.groupBy(plan.blocked, ([from]) => findUser(log, from))]
      .map(([tail, arcs]) => [tail, new Set(arcs.map(([, to]) => to))]),
  );
  const [sources, blocked, suspended, throttled]: number[][] = [[], [], [], []];
  const works = new Float64Array(links.length);
  user.forEach((tail, share) => {
    if (starts[share]) sources.push(share);
    if (isSuspended[tail]) suspended.push(share);
    if (isThrottled[tail]) throttled.push(share);
    if (!isThrottled[tail] && !blockedFrom.has(tail)) return;
    for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
      const to = users[user[links[link]]];
      if (blockedFrom.get(tail)?.has(to)) blocked.push(link);
      works[link] = typeof success === "number" ? success : success(users[tail], to);
    }
  });
  const network: Network = {
    offsets: firstLink,
    heads: links,
    disbelief: 0,
    success: works,
    weight: user.map((one) => isTarget ? isTarget[one] : 1),
    sources: Int32Array.from(sources),
    suspension,
  };
  return new PlannedNetwork(network, { blocked, suspended, throttled });
}

class Replayer {
  readonly #log: Log;
  readonly #planned: PlannedNetwork;
  /** Each link's chance of holding. */
  readonly #holds: Float64Array;
  /** Each share's chance of being kept. */
  readonly #kept: Float64Array;
  readonly #random: Random = seededRandom(1);

  constructor(log: Log, planned: PlannedNetwork) {
    const { user, firstLink, links } = log;
    this.#log = log;
    this.#planned = planned;
    this.#kept = new Float64Array(user.length);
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
      mean += weight * this.#keep(first, end);
    }
    return mean;
  }

  /** The targets' shares that are kept. Exact if each has one parent, or no link is in doubt. */
  #keep(first: number, end: number): number {
    const { starts, firstLink, links } = this.#log, { weight } = this.#planned.network;
    const kept = this.#kept;
    const queue: number[] = [];
    for (let share = first; share < end; share++) {
      kept[share] = +(starts[share] && !this.#planned.closesStart(share));
      if (kept[share]) queue.push(share);
    }
    let total = 0;
    for (const share of queue) {
      total += kept[share] * weight[share];
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (kept[links[link]] > 0 || this.#holds[link] === 0) continue;
        kept[links[link]] = kept[share] * this.#holds[link];
        queue.push(links[link]);
      }
    }
    return total;
  }
}
