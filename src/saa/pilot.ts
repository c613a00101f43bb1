/**
 * Sample sizes for the user level, from a small pilot.
 *
 * Notation. N scenarios give reach a 95% interval of ±1.96 s / (m √N) of itself, where m and s are
 * its mean and standard deviation.
 *
 * Method. The pilot estimates s / m and the live arcs of a scenario, with no plan. The final sample,
 * and the trials together, each get the N that meets the precision, since the gap compares the two.
 * A plan fits the luck of a small sample however steady reach is, so a trial also gets a floor of
 * scenarios. Work and memory cap what one task holds. Where that leaves a trial thin, its bound also
 * gets a larger sample, which parts work through in batches. Nothing here reads success or a budget,
 * so the cells of a grid over them share their scenarios.
 *
 * @module
 */
import {
  drawsBySkips,
  EMPTY_PLAN,
  expectedStarters,
  Explorer,
  LANES,
  type Network,
  reachByScenario,
  STREAMS,
} from "../model/mod.ts";
import { MANY_ROUTES, THIN_SAMPLE } from "../solve/mod.ts";
import { FEWEST_SCENARIOS, type Footprint, footprintOf } from "./memory.ts";

/** The default half-width of reach's 95% interval, as a share of reach. */
export const DEFAULT_PRECISION = 0.005;

const TRIALS = 4;
/** The pilot stops once it has seen this many live arcs, or this many scenarios. */
const PILOT_ARCS = 400_000, PILOT_SCENARIOS = 4096;
/** Where few of them reach anyone, it scores more, until this many do. */
const EVENTFUL = 100;
/** However little there is in a scenario, no sample has more than this many. */
const MOST_SCENARIOS = 2 ** 20;
/** A trial has more than this many only to see that many live arcs. */
const MANY_SCENARIOS = 2 ** 17, ENOUGH_ARCS = 250_000;
/** It then scores this many times as many scenarios, one by one or in blocks. */
const SCORED_ONE_BY_ONE = 8, SCORED_IN_BLOCKS = 32;

// These floors and caps are for the default precision, and grow as a finer one is asked for.
const TRIAL_FLOOR = 5000, FINAL_FLOOR = 2000;
/** An account is met far more often than any one of its arcs, so it takes a smaller trial to judge. */
const ACCOUNTS_SAVING = 4;
/** A trial sees the average source start the news this many times. */
const STARTS_SEEN = 10;
/** The live arcs that a trial holds. */
const TRIAL_ARCS = 4_500_000;
/** Those that its parts draw: this many, or so many for each arc of the network up to a limit. */
const POOLED_ARCS = 6_000_000, POOLED_PER_ARC = 8, MOST_POOLED_ARCS = 160_000_000;
/** No part draws more than this, unless it has only the fewest scenarios. */
const PART_ARCS = 40_000_000;
/** The parts that count go in at most this many rounds. */
const ROUNDS = 4;
/** The final sample may visit the live arcs of this many trials or networks, a scenario at a time. */
const FINAL_TRIALS = 15;
/** Scored in blocks, it may pass over this many arcs of the network, once for each block. */
const FINAL_BLOCK_ARCS = 200_000_000;
/** A dense trial has this many scenarios if they take no more than so many times its live arcs. */
const FEW_SCENARIOS = 16, FEW_SCENARIOS_EXCESS = 3;
const FEWEST_SCREENING = 32, FEWEST_FINAL = 128;
/** Where news has many routes, a live arc takes this many times as long to solve. */
const DENSE_SLOWDOWN = 3;
/** Likewise in a scenario of so many live arcs that it outgrows the processor's cache. */
const VAST_SCENARIO = 100_000, VAST_SLOWDOWN = 3;

/** What the pilot is asked for. */
export interface PilotOptions {
  readonly randomSeed: number;
  /** The wanted half-width of reach's 95% interval, as a share of reach. @default 0.005 */
  readonly precision?: number;
  /** The memory of one task. @default 2048 */
  readonly memoryMb?: number;
  /** The scenarios that a trial is to have, if they are not left to the pilot. */
  readonly scenarios?: number;
}

/** The larger sample behind a trial's pooled bound. */
export interface Pooling {
  /** In each part. */
  readonly scenarios: number;
  /** A trial's parts in each round. */
  readonly parts: readonly number[];
}

/** What the pilot chose. */
export interface Pilot {
  /** `scenarios` is what one task holds, which may be fewer than were asked for. */
  readonly sizes: Readonly<Record<"trials" | "scenarios" | "screening" | "final", number>>;
  /** What a trial holds in place of `sizes.scenarios`, if no arc may be blocked. */
  readonly withoutBlocks: number;
  /** Absent where one task holds scenarios enough. */
  readonly pooling?: Pooling;
  /** The mean number of live arcs that news meets in a scenario, with no plan. */
  readonly liveArcs: number;
  /** What the smallest tasks need. */
  readonly memory?: Omit<Footprint, "scenarios">;
  /** What holds a trial's scenarios, pooled ones included, under the floor that the pilot aims for. */
  readonly heldBy?: "work" | "memory";
}

/** Chooses a cell's sample sizes. Deterministic, and on a stream that no other stage uses. */
export function chooseSampleSizes(network: Network, options: PilotOptions): Pilot {
  const { randomSeed, precision = DEFAULT_PRECISION, memoryMb = 2048, scenarios: asked } = options;
  const { liveArcs, density, variation } = runPilot(network, randomSeed);
  const size = Math.max(1, liveArcs + expectedStarters(network));
  const fineness = DEFAULT_PRECISION / precision;
  const needed = (1.96 * variation / precision) ** 2;

  const { scenarios: byMemory, ...memory } = footprintOf(network, size, memoryMb);
  const affordable = fineness * TRIAL_ARCS / size;
  const byWork = Math.max(
    FEWEST_SCENARIOS,
    density > MANY_ROUTES
      ? Math.max(
        affordable / DENSE_SLOWDOWN,
        Math.min(FEW_SCENARIOS, FEW_SCENARIOS_EXCESS * affordable),
      )
      : affordable / (size > VAST_SCENARIO ? VAST_SLOWDOWN : 1),
  );
  const floor = fineness * TRIAL_FLOOR;
  const most = Math.min(MOST_SCENARIOS, Math.max(MANY_SCENARIOS, ENOUGH_ARCS / liveArcs));
  const holdFor = (aim: number) => {
    const wanted = Math.max(
      Math.min(aim, fineness * most),
      floor,
      fineness * Math.min(most, STARTS_SEEN * network.sources.length / expectedStarters(network)),
      FEW_SCENARIOS,
    );
    return asked !== undefined && asked <= byMemory
      ? asked
      : Math.min(twoFigures(Math.min(asked ?? wanted, byWork)), byMemory);
  };
  const scenarios = holdFor(needed / TRIALS);

  const perNetwork = Math.min(POOLED_PER_ARC * network.heads.length, MOST_POOLED_ARCS);
  const pooled = asked ??
    Math.min(fineness * floor, fineness ** 2 * Math.max(POOLED_ARCS, perNetwork) / size);
  const pools = scenarios < pooled && (asked !== undefined || scenarios < fineness * THIN_SAMPLE);
  const isHeld = asked === undefined && (pools ? pooled : scenarios) < 0.9 * floor;
  const final = finalSize(network, size, needed, fineness);
  return {
    sizes: {
      trials: TRIALS,
      scenarios,
      screening: Math.max(FEWEST_SCREENING, twoFigures(final / TRIALS)),
      final,
    },
    withoutBlocks: holdFor(needed / TRIALS / ACCOUNTS_SAVING),
    ...(pools && { pooling: inParts(asked ?? twoFigures(pooled), size) }),
    liveArcs,
    memory,
    ...(isHeld && { heldBy: !pools && byMemory < byWork ? "memory" : "work" }),
  };
}

/** The parts go in rounds that double, so that most start from a better fractional plan. */
function inParts(scenarios: number, size: number): Pooling {
  const count = Math.ceil(scenarios / Math.max(FEWEST_SCENARIOS, PART_ARCS / size));
  const doneBy = (round: number) =>
    round && Math.min(count, Math.max(round, Math.ceil(count / 2 ** (ROUNDS - round))));
  const parts = Array.from({ length: ROUNDS }, (_, round) => doneBy(round + 1) - doneBy(round));
  return { scenarios: Math.ceil(scenarios / count), parts: parts.filter(Boolean) };
}

function finalSize(network: Network, size: number, needed: number, fineness: number): number {
  const arcs = network.heads.length;
  const byBlocks = drawsBySkips(network) ? 0 : LANES * FINAL_BLOCK_ARCS / (arcs + 1);
  const oneByOne = FINAL_TRIALS * Math.max(TRIAL_ARCS, arcs) / size;
  const cap = Math.max(1, fineness ** 2) * Math.min(MOST_SCENARIOS, Math.max(oneByOne, byBlocks));
  const floor = Math.max(FEWEST_FINAL, Math.min(fineness * FINAL_FLOOR, cap / TRIALS));
  return twoFigures(Math.max(floor, Math.min(needed, cap)));
}

/** What the pilot sees with no plan. */
interface Sighting {
  /** The mean for a scenario. */
  readonly liveArcs: number;
  /** Live arcs for each node that news reaches; 1 in a tree. */
  readonly density: number;
  /** The standard deviation of reach, as a share of its mean. */
  readonly variation: number;
}

function runPilot(network: Network, randomSeed: number): Sighting {
  const sample = (first: number, count: number) => (
    { randomSeed, stream: STREAMS.pilot, first, count }
  );
  const explorer = new Explorer(network, sample(0, PILOT_SCENARIOS));
  let [scenarios, arcs, starters, told] = [0, 0, 0, 0];
  while (scenarios < 2 || (scenarios < PILOT_SCENARIOS && arcs + starters < PILOT_ARCS)) {
    const users = explorer.explore(scenarios++);
    arcs += users > 0 ? explorer.offsets[users] : 0;
    starters += explorer.starters;
    told += users - explorer.starters;
  }
  const factor = drawsBySkips(network) ? SCORED_ONE_BY_ONE : SCORED_IN_BLOCKS;
  const most = Math.min(MOST_SCENARIOS, factor * PILOT_ARCS * scenarios / (arcs + starters));
  let [scored, eventful, sum, squares] = [0, 0, 0, 0];
  let count = Math.min(PILOT_SCENARIOS, factor * scenarios);
  do {
    for (const reach of reachByScenario(network, [EMPTY_PLAN], sample(scored, count))[0]) {
      eventful += Number(reach > 0);
      sum += reach;
      squares += reach * reach;
    }
    count = scored += count;
  } while (eventful < EVENTFUL && 2 * scored <= most);
  const variance = Math.max(0, squares - sum * sum / scored) / (scored - 1);
  return {
    liveArcs: arcs / scenarios,
    density: arcs / Math.max(1, told),
    variation: sum > 0 ? Math.sqrt(variance) * scored / sum : 0,
  };
}

/** The nearest whole number with two significant figures. */
function twoFigures(value: number): number {
  return Math.round(Number(value.toPrecision(2)));
}

/**
 * Roughly the CPU seconds of one user-level trial or baseline, for packing shards and pricing runs.
 *
 * @param liveArcs The mean for a scenario, as {@linkcode chooseSampleSizes} gives it.
 */
export function estimateSolveSeconds(
  liveArcs: number,
  scenarios: number,
  method: "saa" | "greedy" | "degree" | "random",
): number {
  const millions = liveArcs * scenarios / 1e6;
  // A sample of few scenarios is followed by cuts, pruning and races.
  if (method === "saa") return scenarios < THIN_SAMPLE ? 1 + 4 * millions : 0.3 + 1.5 * millions;
  return method === "greedy" ? 0.1 + millions : 0.1;
}

/** Roughly the CPU seconds of one part of a pooled bound. */
export function estimatePartSeconds(liveArcs: number, scenarios: number): number {
  return 1 + (liveArcs > VAST_SCENARIO ? 1 : 0.4) * liveArcs * scenarios / 1e6;
}
