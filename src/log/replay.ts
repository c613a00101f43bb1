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
import type { Suspension } from "../model/mod.ts";
import { type Estimate, intervalOf, type Mean, meanOf, rounded } from "../saa/mod.ts";
import { type Log, storiesOf } from "./log.ts";

/** Raise it when the same plans and stories give another replay. */
export const REPLAY_VERSION = 1;

/** The outcomes of one story's doubtful links that are listed, or else drawn. */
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
  /** For each plan, the part of them that is lost. */
  readonly prevented: readonly Estimate[];
  /** The first plan's part less the second's, paired over stories. With one plan, 0. */
  readonly advantage: Estimate;
}

/** Replays plans on every story. O(links) each, and up to 256 times that for doubtful stories. */
export function replay(log: Log, plans: readonly NamedPlan[], setting: ReplaySetting): Replay {
  const stories = storiesOf(log);
  const outcomes = plans.map((plan) => {
    const replayer = new Replayer(log, plan, setting);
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

class Replayer {
  readonly #log: Log;
  readonly #isTarget: Uint8Array;
  readonly #isSuspended: Uint8Array;
  /** Each link's chance of holding. */
  readonly #holds: Float64Array;
  /** Each share's chance of being kept. */
  readonly #kept: Float64Array;
  readonly #random: Random = seededRandom(1);

  constructor(log: Log, plan: NamedPlan, { suspension, success, targets }: ReplaySetting) {
    const { users, user, firstLink, links } = log;
    const marked = (ids: readonly string[]) => {
      const marks = new Uint8Array(users.length);
      for (const id of ids) if (findUser(log, id) >= 0) marks[findUser(log, id)] = 1;
      return marks;
    };
    this.#log = log;
    this.#isTarget = targets ? marked(targets) : new Uint8Array(users.length).fill(1);
    this.#isSuspended = marked(plan.suspended);
    this.#kept = new Float64Array(user.length);
    this.#holds = new Float64Array(links.length).fill(1);
    const isThrottled = marked(plan.throttled ?? []);
    const blocked = Map.groupBy(plan.blocked, ([from]) => findUser(log, from));
    const blockedFrom = new Map(
      [...blocked].map(([tail, arcs]) => [tail, new Set(arcs.map(([, to]) => to))]),
    );
    user.forEach((tail, share) => {
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        const head = user[links[link]];
        if (suspension === "remove" && this.#isSuspended[head]) this.#holds[link] = 0;
        else if (isThrottled[tail] || blockedFrom.get(tail)?.has(users[head])) {
          this.#holds[link] -= typeof success === "number"
            ? success
            : success(users[tail], users[head]);
        }
      }
    });
  }

  /** A story's shares by targets, and how many of them are lost on average. */
  outcome(story: number): { shares: number; lost: number } {
    const { firstShare, firstLink, user, starts } = this.#log;
    const [first, end] = [firstShare[story], firstShare[story + 1]];
    let shares = 0, linked = 0;
    for (let share = first; share < end; share++) {
      shares += this.#isTarget[user[share]];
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
    const { user, starts, firstLink, links } = this.#log, kept = this.#kept;
    const queue: number[] = [];
    for (let share = first; share < end; share++) {
      kept[share] = +(starts[share] && !this.#isSuspended[user[share]]);
      if (kept[share]) queue.push(share);
    }
    let total = 0;
    for (const share of queue) {
      total += kept[share] * this.#isTarget[user[share]];
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (kept[links[link]] > 0 || this.#holds[link] === 0) continue;
        kept[links[link]] = kept[share] * this.#holds[link];
        queue.push(links[link]);
      }
    }
    return total;
  }
}
