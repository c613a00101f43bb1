import {
  isSparse,
  LANES,
  type Plan,
  reachByScenario,
  regainedByAction,
  type Sample,
  sizeOfPlan,
  targetsOf,
} from "../../model/mod.ts";
import type { Clock } from "../clock.ts";
import type { Pieces, World } from "../gates/mod.ts";
import type { Goal } from "../solution.ts";

// A *stage* is one race or one halving. Its allowance keeps it near the cost of solving the sample.
/** Scoring a block of dense scenarios is about one pass over the network. A stage gets this many arcs. */
const DENSE_WORK = 20_000_000, FEWEST_BLOCKS = 4;
/** Sparse scenarios are scored one by one. A stage gets this many live arcs, or a multiple of the trial's. */
const SPARSE_WORK = 2_000_000, SPARSE_FACTOR = 3;
/** No stage needs more scenarios than this, or than this many for each of the trial's. */
const MOST_SCENARIOS = 16_384, MOST_FACTOR = 12;
/** The clock is read after each such fraction of what a stage affords at effort 1. */
const BETWEEN_READINGS = 1 / 4;

/**
 * The scenarios that follow a trial's sample in its own stream. Scoring them costs far less than
 * solving them would, and no plan has been fitted to them. The bound does not use them. With
 * several worlds, a scenario is one from each, and its reach their weighted mean.
 */
export class Holdout {
  /** How many scenarios one stage of the solve can afford, counted once for each plan scored. */
  readonly allowance: number;
  readonly clock: Clock;
  /** The most that news can reach. */
  readonly targets: number;
  readonly #worlds: (World & { readonly weight: number })[];
  readonly #block: number;
  readonly #batch: number;
  #used = 0;

  constructor(worlds: readonly World[], pieces: Pieces, goal: Goal) {
    const total = pieces.worlds.reduce((sum, world) => sum + world.multiple * world.scenarios, 0);
    this.#worlds = worlds.map((world, at) => {
      const { multiple, scenarios } = pieces.worlds[at];
      return { ...world, weight: multiple * scenarios / total };
    }).filter(({ weight }) => weight > 0);
    const affordable = worlds.reduce((least, { instance }, at) => {
      const { multiple, scenarios, liveArcs } = pieces.worlds[at];
      const byWork = isSparse(instance)
        ? scenarios * Math.max(SPARSE_FACTOR, SPARSE_WORK / (liveArcs + 1))
        : LANES * Math.max(FEWEST_BLOCKS, DENSE_WORK / instance.heads.length);
      const most = Math.max(MOST_SCENARIOS, MOST_FACTOR * scenarios);
      return multiple > 0 ? Math.min(least, byWork, most) : least;
    }, Infinity);
    this.allowance = goal.effort * affordable;
    this.clock = goal.clock;
    this.targets = targetsOf(this.#worlds[0].instance);
    this.#block = this.#worlds.every(({ instance }) => isSparse(instance)) ? 1 : LANES;
    this.#batch = this.#inBlocks(BETWEEN_READINGS * affordable);
  }

  /** Each plan's reach in at least so many new scenarios, a batch at a time, while there is time. */
  *reaches(plans: readonly Plan[], wanted: number): Generator<Float64Array[]> {
    for (const [skipped, count] of this.#batches(wanted)) {
      const sums = plans.map(() => new Float64Array(count));
      for (const { instance, sample, weight } of this.#worlds) {
        reachByScenario(instance, plans, after(sample, skipped, count)).forEach((reaches, plan) => {
          for (let k = 0; k < count; k++) sums[plan][k] += weight * reaches[k];
        });
      }
      yield sums;
    }
  }

  /** `regainedByAction` on at least so many new scenarios, or on those that there is time for. */
  regained(plan: Plan, wanted: number): { sums: Float64Array; scenarios: number } {
    const sums = new Float64Array(sizeOfPlan(plan));
    let scenarios = 0;
    for (const [skipped, count] of this.#batches(wanted)) {
      for (const { instance, sample, weight } of this.#worlds) {
        regainedByAction(instance, plan, after(sample, skipped, count))
          .forEach((regained, action) => sums[action] += weight * regained);
      }
      scenarios += count;
    }
    return { sums, scenarios };
  }

  *#batches(wanted: number): Generator<[skipped: number, count: number]> {
    for (let left = this.#inBlocks(wanted); left > 0 && !this.clock.expired();) {
      const count = Math.min(left, this.#batch);
      left -= count;
      this.#used += count;
      yield [this.#used - count, count];
    }
  }

  #inBlocks(scenarios: number): number {
    return this.#block * Math.ceil(scenarios / this.#block);
  }
}

/** Plain scenarios that come after a sample, and after so many others. */
function after(sample: Sample, skipped: number, count: number): Sample {
  const first = LANES * Math.ceil((sample.first + sample.count) / LANES) + skipped;
  return { ...sample, first, count, sampling: "plain" };
}
