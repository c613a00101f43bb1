/**
 * Sample sizes for the user level.
 *
 * Notation. N scenarios give reach a 95% interval of ±1.96 s / (m √N) of itself, where m and s are
 * its mean and standard deviation. The pilot estimates s / m.
 *
 * Method. The final sample gets the N that meets the precision. So do the trials together, since
 * the gap compares the two. A plan fits the luck of a small sample however steady reach is, so a
 * trial also gets a floor of scenarios. Work and memory cap what one task holds. Where that leaves
 * a trial thin, its bound gets a larger sample of its own, which is split into parts.
 *
 * @module
 */
import { expectedStarters, isSparse, LANES, type Network } from "../model/mod.ts";
import { MANY_ROUTES, THIN_SAMPLE } from "../solve/mod.ts";
import { FEWEST_SCENARIOS, type Footprint, footprintOf } from "./memory.ts";
import { MOST_SCENARIOS, type Pilot, runPilot } from "./pilot.ts";

/** The default half-width of reach's 95% interval, as a fraction of reach. */
export const DEFAULT_PRECISION = 0.005;
/** A scenario of so many live arcs outgrows the processor's cache. */
export const VAST_SCENARIO = 100_000;

const TRIALS = 4;
const FEWEST_SCREENING = 32, FEWEST_FINAL = 128;

// The floors and caps below are for the default precision, and grow as a finer one is asked for.

/** The fewest scenarios of a trial and of the final sample, unless work or memory forbid them. */
const TRIAL_FLOOR = 5000, FINAL_FLOOR = 2000;
/** A trial sees the average source start the news this many times. */
const STARTS_SEEN = 10;
/** A trial has more than this many scenarios only if it needs them to see that many live arcs. */
const MANY_SCENARIOS = 2 ** 17, ENOUGH_ARCS = 250_000;
/** An account is met far more often than any one of its arcs, so it takes a smaller trial to judge. */
const ACCOUNTS_SAVING = 4;

/** The work of a trial, in live arcs. */
const TRIAL_ARCS = 4_500_000;
/** A live arc takes this many times as long where news has many routes, or a scenario is vast. */
const DENSE_SLOWDOWN = 3, VAST_SLOWDOWN = 3;
/** A dense trial still gets this many scenarios, if they take at most so many times that work. */
const FEW_SCENARIOS = 16, FEW_SCENARIOS_EXCESS = 3;

/** The live arcs of all a trial's parts: this many, or so many for each arc, up to a limit. */
const POOLED_ARCS = 6_000_000, POOLED_PER_ARC = 8, MOST_POOLED_ARCS = 160_000_000;
/** No one part draws more than this, unless it has only the fewest scenarios. */
const PART_ARCS = 40_000_000;
/** A trial's parts go in at most this many rounds. */
const ROUNDS = 4;

/** The work of the final sample, scored one by one: the live arcs of this many trials or networks. */
const FINAL_TRIALS = 15;
/** Its work when scored in blocks, each of which passes over every arc of the network. */
const FINAL_BLOCK_ARCS = 200_000_000;

/** What the sizes must meet. */
export interface SizeOptions {
  readonly randomSeed: number;
  /** The wanted half-width of reach's 95% interval, as a fraction of reach. @default 0.005 */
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

/** The sizes for one network. */
export interface Sizes {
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
  /** Whether a cell that is short of its aim may have a second round (shortfall.ts). */
  readonly mayGrow?: boolean;
  /** What keeps a trial under its floor of scenarios, even with its parts, if anything does. */
  readonly heldBy?: "work" | "memory";
}

/** Chooses a cell's sample sizes. Deterministic. */
export function chooseSampleSizes(
  network: Network,
  options: SizeOptions,
  { liveArcs, density, variation }: Pilot = runPilot(network, options.randomSeed),
): Sizes {
  const { precision = DEFAULT_PRECISION, memoryMb = 2048, scenarios: asked } = options;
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
  const isPooled = scenarios < pooled &&
    (asked !== undefined || scenarios < fineness * THIN_SAMPLE);
  const isHeld = asked === undefined && (isPooled ? pooled : scenarios) < 0.9 * floor;
  const final = firstFinalSize(network, size, needed, fineness);
  return {
    sizes: {
      trials: TRIALS,
      scenarios,
      screening: Math.max(FEWEST_SCREENING, twoFigures(final / TRIALS)),
      final,
    },
    withoutBlocks: holdFor(needed / TRIALS / ACCOUNTS_SAVING),
    ...(isPooled && { pooling: inParts(asked ?? twoFigures(pooled), size) }),
    liveArcs,
    memory,
    mayGrow: asked === undefined && !(isPooled && perNetwork > POOLED_ARCS),
    ...(isHeld && { heldBy: !isPooled && byMemory < byWork ? "memory" : "work" }),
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

function firstFinalSize(network: Network, size: number, needed: number, fineness: number): number {
  const arcs = network.heads.length;
  const byBlocks = isSparse(network) ? 0 : LANES * FINAL_BLOCK_ARCS / (arcs + 1);
  const oneByOne = FINAL_TRIALS * Math.max(TRIAL_ARCS, arcs) / size;
  const cap = Math.max(1, fineness ** 2) * Math.min(MOST_SCENARIOS, Math.max(oneByOne, byBlocks));
  const floor = Math.max(FEWEST_FINAL, Math.min(fineness * FINAL_FLOOR, cap / TRIALS));
  return twoFigures(Math.max(floor, Math.min(needed, cap)));
}

/** The nearest whole number with two significant figures. */
function twoFigures(value: number): number {
  return Math.round(Number(value.toPrecision(2)));
}
