/**
 * Sample sizes for the user level, from a small pilot.
 *
 * Notation. N scenarios give reach a 95% interval of ±1.96 s / (m √N) of itself, where m and s are
 * its mean and standard deviation.
 *
 * Method. The pilot estimates s / m and the live arcs of a scenario, with no plan. The final sample,
 * and the trials together, each get the N that meets the precision, since the gap compares the two.
 * A plan fits the luck of a small sample however steady reach is, so a trial also gets a floor of
 * scenarios. Work and memory cap the result. Nothing here reads success or a budget, so the cells of
 * a grid over them share their samples.
 *
 * @module
 */
import { InputError } from "../common/mod.ts";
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

/** The default half-width of reach's 95% interval, as a share of reach. */
export const DEFAULT_PRECISION = 0.005;

const TRIALS = 4;
/** The pilot stops once it has seen this many live arcs, or this many scenarios. */
const PILOT_ARCS = 400_000, PILOT_SCENARIOS = 4096;
/** Where few of them reach anyone, it scores more, until this many do. */
const EVENTFUL = 100;
/** However little there is in a scenario, no sample has more than this many. */
const MOST_SCENARIOS = 2 ** 20;
/** It then scores this many times as many scenarios, one by one or in blocks. */
const SCORED_ONE_BY_ONE = 8, SCORED_IN_BLOCKS = 32;

// These floors and caps are for the default precision, and grow as a finer one is asked for.
const TRIAL_FLOOR = 5000, FINAL_FLOOR = 2000;
/** The live arcs of a trial: this many, or else this many for each arc of the network. */
const TRIAL_ARCS = 4_500_000, TRIAL_ARCS_PER_ARC = 1;
/** The final sample may visit the live arcs of this many trials, a scenario at a time. */
const FINAL_TRIALS = 15;
/** Scored in blocks, it may pass over this many arcs of the network, once for each block. */
const FINAL_BLOCK_ARCS = 200_000_000;
const FEWEST_SCENARIOS = 16, FEWEST_SCREENING = 32, FEWEST_FINAL = 128;
/** Where news has many routes, a live arc takes this many times as long to solve. */
const DENSE_SLOWDOWN = 3;

/** A solve's memory: the runtime, each arc of the network, and each live arc or source of a trial. */
const BASE_BYTES = 200 * 2 ** 20, ARC_BYTES = 100, LIVE_BYTES = 64;

/** The densest samples need only this much for a live arc. No function has more memory than this. */
const LEAST_LIVE_BYTES = 20, MOST_MEMORY_MB = 10_240;

/** What the pilot is asked for. */
export interface PilotOptions {
  readonly randomSeed: number;
  /** The wanted half-width of reach's 95% interval, as a share of reach. @default 0.005 */
  readonly precision?: number;
  /** The memory of one solve. @default 2048 */
  readonly memoryMb?: number;
}

/** What the pilot chose. */
export interface Pilot {
  readonly sizes: Readonly<Record<"trials" | "scenarios" | "screening" | "final", number>>;
  /** The mean number of live arcs that news meets in a scenario, with no plan. */
  readonly liveArcs: number;
  /** Which limit held a size down, if any did, in sentences. */
  readonly notes: string[];
}

/** Chooses a cell's sample sizes. Deterministic, and on a stream that no other stage uses. */
export function chooseSampleSizes(network: Network, options: PilotOptions): Pilot {
  const { randomSeed, precision = DEFAULT_PRECISION, memoryMb = 2048 } = options;
  const { liveArcs, density, variation } = runPilot(network, randomSeed);
  const size = Math.max(1, liveArcs + expectedStarters(network));
  const fineness = DEFAULT_PRECISION / precision;
  const needed = (1.96 * variation / precision) ** 2;

  const trialArcs = Math.max(TRIAL_ARCS, TRIAL_ARCS_PER_ARC * network.heads.length);
  const byWork = fineness * trialArcs / (size * (density > MANY_ROUTES ? DENSE_SLOWDOWN : 1));
  const spareBytes = memoryMb * 2 ** 20 - BASE_BYTES - ARC_BYTES * network.heads.length;
  const byMemory = Math.max(1, spareBytes / (LIVE_BYTES * size));
  const wanted = Math.max(
    Math.min(needed / TRIALS, fineness * MOST_SCENARIOS),
    fineness * TRIAL_FLOOR,
  );
  const scenarios = twoFigures(
    Math.min(Math.max(FEWEST_SCENARIOS, Math.min(wanted, byWork)), byMemory),
  );
  const byBlocks = drawsBySkips(network)
    ? 0
    : LANES * FINAL_BLOCK_ARCS / (network.heads.length + 1);
  const finalCap = Math.max(1, fineness ** 2) *
    Math.min(MOST_SCENARIOS, Math.max(FINAL_TRIALS * trialArcs / size, byBlocks));
  const finalFloor = Math.max(FEWEST_FINAL, Math.min(fineness * FINAL_FLOOR, finalCap / TRIALS));
  const final = twoFigures(Math.max(finalFloor, Math.min(needed, finalCap)));

  const notes: string[] = [];
  if (Math.min(byWork, byMemory) < fineness * TRIAL_FLOOR) {
    notes.push(
      `A scenario has about ${twoFigures(liveArcs)} live arcs, so ` +
        (byMemory < Math.max(byWork, FEWEST_SCENARIOS)
          ? `${memoryMb} MB of memory holds each trial to ${scenarios} scenarios. More memory`
          : `the limit on work holds each trial to ${scenarios} scenarios. A finer precision`) +
        " allows more, which tightens the bound.",
    );
  }
  if (Math.max(finalFloor, finalCap) < needed) {
    notes.push(
      `The limit on work holds the final sample to ${final} scenarios, and a precision of ` +
        `${precision} needs about ${twoFigures(needed)}. Set saa.final to have them.`,
    );
  }
  const screening = Math.max(FEWEST_SCREENING, twoFigures(final / TRIALS));
  return { sizes: { trials: TRIALS, scenarios, screening, final }, liveArcs, notes };
}

/**
 * Refuses a trial that no function could hold.
 *
 * @param liveArcs The mean for a scenario, as {@linkcode chooseSampleSizes} gives it.
 * @throws {InputError}
 */
export function checkTrialSize(liveArcs: number, scenarios: number): void {
  const most = MOST_MEMORY_MB * 2 ** 20 / (LEAST_LIVE_BYTES * liveArcs);
  if (scenarios <= most) return;
  throw new InputError(
    `A scenario has about ${
      twoFigures(liveArcs)
    } live arcs, so a trial of ${scenarios} needs over ` +
      `${MOST_MEMORY_MB} MB of memory. Lower saa.scenarios, or leave it out to have it chosen.`,
  );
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
