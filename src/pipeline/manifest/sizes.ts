/** How many trials and scenarios each cell gets. @module */
import { scoringSteps } from "../../model/mod.ts";
import {
  checkTrialSize,
  chooseSampleSizes,
  COARSE_PRECISION,
  type Need,
  type Sizes,
} from "../../saa/mod.ts";
import { SOLVER_VERSION } from "../../solve/mod.ts";
import { METHODS, type Parameters } from "../config/mod.ts";
import { buildProblem, type Intake, type Problem } from "../inputs/mod.ts";
import { cachedRecord, hashOf, KEYS } from "../records/mod.ts";
import { communityLoad, type Load } from "./load.ts";

/** M, n, N and N of the paper's section 6. */
const PAPER_SIZES = { trials: 5, scenarios: 100, screening: 1000, final: 1000 };

const MOST_REFINEMENT = 500;

/** M, n, N and N of the paper's section 4, and one addition. */
export interface SampleSizes {
  readonly trials: number;
  readonly scenarios: number;
  /** The scenarios of one more solve, which adds a candidate and no bound; 0 for none. */
  readonly refinement: number;
  readonly screening: number;
  readonly final: number;
}

/** A cell's sample sizes and the work that they stand for. */
export interface Sizing extends Omit<Load, "worlds">, Pick<Sizes, "pooling" | "heldBy"> {
  /** Here `scenarios` is what one task holds. */
  readonly samples: SampleSizes;
  /** The config's `saa.scenarios`, if a trial has them in parts. */
  readonly scenariosInParts?: number;
  /** What its largest task needs. Absent at community level, where tasks are tiny. */
  readonly memory?: Need;
  /** What the final sample may grow to meet. Absent if its size was given. */
  readonly precision?: number;
}

/** Chooses the sizes that a config leaves out, doing once what its cells share. */
export function sizer(
  intake: Intake,
): (parameters: Parameters, problem: Problem) => Promise<Sizing> {
  const { sampling: _, ...givenSizes } = intake.request.config.saa;
  const loads = new Map<string, Sizes & Omit<Load, "worlds">>();
  return async (parameters, problem) => {
    const spread = spreadOf(problem);
    const key = hashOf(spread);
    if (!loads.has(key)) loads.set(key, await loadOf(intake, spread));
    const { sizes, withoutBlocks, pooling, memory, ...load } = loads.get(key)!;
    // At user level the pilot has the last word on how many scenarios one task holds.
    const scenarios = parameters.edgeBudget === 0 ? withoutBlocks : sizes.scenarios;
    const held = problem.communities ? {} : { scenarios };
    const samples = withRefinement({ ...sizes, ...givenSizes, ...held }, parameters);
    const { holdsSample, task } = METHODS[parameters.method];
    if (holdsSample) checkTrialSize(load.liveArcs, Math.max(samples.scenarios, samples.refinement));
    const precision = problem.communities ? COARSE_PRECISION : intake.request.config.precision;
    return {
      samples,
      ...load,
      memory: holdsSample ? memory?.solving : memory?.scoring,
      ...(task === "trial" && pooling &&
        { pooling, scenariosInParts: givenSizes.scenarios }),
      ...(givenSizes.final === undefined && { precision }),
    };
  };
}

/**
 * A problem without what only actions depend on, so that cells which differ in that share a pilot.
 * A column of successes stays, as it takes memory.
 */
function spreadOf({ protected: _, costs: __, success, ...problem }: Problem): Problem {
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
async function loadOf(
  { store, request }: Intake,
  problem: Problem,
): Promise<Sizes & Omit<Load, "worlds">> {
  if (problem.communities) {
    const { model } = await buildProblem(store, problem);
    return { sizes: PAPER_SIZES, withoutBlocks: PAPER_SIZES.scenarios, ...communityLoad(model) };
  }
  const { randomSeed, precision, memoryMb, saa: { scenarios } } = request.config;
  const options = { randomSeed, precision, memoryMb, scenarios };
  return await cachedRecord(
    store,
    KEYS.input("load", hashOf([SOLVER_VERSION, problem, options])),
    async () => {
      const { model } = await buildProblem(store, problem);
      const pilot = chooseSampleSizes(model, options);
      return { ...pilot, steps: scoringSteps(model, pilot.liveArcs) };
    },
  );
}
