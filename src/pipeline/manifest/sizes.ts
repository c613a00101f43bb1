/** How many trials and scenarios each cell gets. @module */
import { type Model, scoringSteps } from "../../model/mod.ts";
import {
  checkTrialSize,
  chooseSampleSizes,
  COARSE_PRECISION,
  type Pilot,
  runPilot,
  type SizeOptions,
  type Sizes,
  stretchOf,
} from "../../saa/mod.ts";
import { SOLVER_VERSION } from "../../solve/mod.ts";
import { type Config, METHODS, type Parameters } from "../config/mod.ts";
import { buildProblem, type Intake, type Problem } from "../inputs/mod.ts";
import { cachedRecord, hashOf, KEYS } from "../records/mod.ts";
import { communityLoad, type Load } from "./load.ts";
import { checkTail, sizedForTail } from "./tail.ts";
import type { SampleSizes, Sizing } from "./types.ts";

/** M, n, N and N of the paper's section 6. */
const PAPER_SIZES = { trials: 5, scenarios: 100, screening: 1000, final: 1000 };

const MOST_REFINEMENT = 500;

/** What the pilot is asked for. */
export type PilotOptions = SizeOptions & { readonly tail?: number };

/** The default sizes for a network, with the work of its scenarios. */
export type Measured = Sizes & Omit<Load, "worlds"> & {
  /** If a tail was asked for: how many times the scenarios its trials can take. */
  readonly stretch?: number;
};

/**
 * Chooses the sizes that a config leaves out, doing once what its cells have in common.
 *
 * @param guess stands in for the pilot of a model that has yet to be fitted
 */
export function sizer(
  intake: Intake,
  guess?: Pilot,
): (parameters: Parameters, problem: Problem) => Promise<Sizing> {
  const measured = new Map<string, Measured>();
  return async (parameters, problem) => {
    const spread = spreadOf(problem), options = sizeOptionsOf(intake.request.config, parameters);
    const key = hashOf([spread, options]);
    if (!measured.has(key)) measured.set(key, await measure(intake, spread, options, guess));
    const sizing = sizingOf(intake.request.config, parameters, measured.get(key)!);
    checkTail(intake.request, parameters, sizing);
    const { scenarios, refinement } = sizing.tail?.forMean ?? sizing.samples;
    if (METHODS[parameters.method].holdsSample && !parameters.horizon) {
      checkTrialSize(sizing.liveArcs, Math.max(scenarios, refinement));
    }
    return sizing;
  };
}

/** A cell's sizes: those that the config gives, and for the rest its network's. */
export function sizingOf(config: Config, parameters: Parameters, measured: Measured): Sizing {
  const { sampling: _, ...given } = config.saa;
  const { sizes, withoutBlocks, pooling, memory, heldBy, stretch, ...load } = measured;
  const { holdsSample, task } = METHODS[parameters.method];
  const isGrouped = parameters.level === "community", isPooled = task === "trial" && pooling;
  // At user level the pilot has the last word on how many scenarios one task holds.
  const scenarios = parameters.edgeBudget === 0 ? withoutBlocks : sizes.scenarios;
  const precision = isGrouped ? COARSE_PRECISION : config.precision;
  const sizing = {
    samples: withRefinement({ ...sizes, ...given, ...!isGrouped && { scenarios } }, parameters),
    ...load,
    heldBy,
    memory: holdsSample && !parameters.horizon ? memory?.solving : memory?.scoring,
    pooling: isPooled ? pooling : undefined,
    scenariosInParts: isPooled ? given.scenarios : undefined,
    precision: given.final === undefined ? precision : undefined,
  };
  return parameters.tail ? sizedForTail(sizing, parameters.tail, config.saa, stretch) : sizing;
}

/** What a config asks of the sizes. */
export function sizeOptionsOf(
  { randomSeed, precision, memoryMb, saa }: Config,
  { tail }: Parameters,
): PilotOptions {
  return { randomSeed, precision, memoryMb, scenarios: saa.scenarios, ...(tail && { tail }) };
}

/** Runs the pilot on a model at user level, unless a guess stands in for it. */
export function measureUsers(model: Model, options: PilotOptions, guess?: Pilot): Measured {
  const pilot = guess ?? runPilot(model, options.randomSeed);
  const sizes = chooseSampleSizes(model, options, pilot);
  const stretch = options.tail && stretchOf(pilot, options.tail);
  return { ...sizes, steps: scoringSteps(model, sizes.liveArcs), ...(stretch && { stretch }) };
}

/**
 * A problem without what only actions depend on, so that cells which differ in that share a pilot.
 * A column of successes stays, as it takes memory.
 */
export function spreadOf({ protected: _, costs: __, success, ...problem }: Problem): Problem {
  return { ...problem, success: typeof success === "object" && "column" in success ? success : 1 };
}

/**
 * A plan fits the luck of 100 scenarios, so by default a community cell gets one more candidate,
 * from as many scenarios as its trials have together. Trials of over half the cap need none.
 */
function withRefinement(
  { trials, scenarios, screening, final, refinement }: Sizes["sizes"] & Partial<SampleSizes>,
  { level, method }: Parameters,
): SampleSizes {
  const together = Math.min(trials * scenarios, MOST_REFINEMENT);
  refinement ??= level === "community" && together >= 2 * scenarios ? together : 0;
  if (METHODS[method].task !== "trial") refinement = 0;
  return { trials, scenarios, refinement, screening, final };
}

/** The default sample sizes: the paper's for communities, a pilot's for users. */
async function measure(
  { store }: Intake,
  problem: Problem,
  options: PilotOptions,
  guess?: Pilot,
): Promise<Measured> {
  const modelOf = async () => (await buildProblem(store, problem)).model;
  if (problem.communities) {
    const load = communityLoad(await modelOf());
    return { sizes: PAPER_SIZES, withoutBlocks: PAPER_SIZES.scenarios, ...load };
  }
  const run = async () => measureUsers(await modelOf(), options, guess);
  if (guess) return await run();
  return await cachedRecord(
    store,
    KEYS.input("load", hashOf([SOLVER_VERSION, problem, options])),
    run,
  );
}
