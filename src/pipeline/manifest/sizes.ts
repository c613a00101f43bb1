/** How many trials and scenarios each cell gets. @module */
import { scoringSteps } from "../../model/mod.ts";
import { checkTrialSize, chooseSampleSizes, COARSE_PRECISION, type Pilot } from "../../saa/mod.ts";
import { SOLVER_VERSION } from "../../solve/mod.ts";
import type { Parameters } from "../config/mod.ts";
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
export interface Sizing extends Load, Pick<Pilot, "pooling" | "heldBy"> {
  /** Here `scenarios` is what one task holds. */
  readonly samples: SampleSizes;
  /** The config's `saa.scenarios`, if a trial has them in parts. */
  readonly scenariosInParts?: number;
  /** What the final sample may grow to meet. Absent if its size was given. */
  readonly precision?: number;
}

/** Chooses the sizes that a config leaves out, doing once what its cells share. */
export function sizer(
  intake: Intake,
): (parameters: Parameters, problem: Problem) => Promise<Sizing> {
  const { sampling: _, ...givenSizes } = intake.request.config.saa;
  const loads = new Map<string, Pilot & Load>();
  return async (parameters, problem) => {
    // These change nothing about how far news spreads by itself.
    const spread = hashOf({
      ...problem,
      success: undefined,
      protected: undefined,
      costs: undefined,
    });
    if (!loads.has(spread)) loads.set(spread, await loadOf(intake, problem, spread));
    const { sizes, withoutBlocks, pooling, ...load } = loads.get(spread)!;
    // At user level the pilot has the last word on how many scenarios one task holds.
    const scenarios = parameters.edgeBudget === 0 ? withoutBlocks : sizes.scenarios;
    const held = problem.communities ? {} : { scenarios };
    const samples = withRefinement({ ...sizes, ...givenSizes, ...held }, parameters);
    if (parameters.method === "saa" || parameters.method === "greedy") {
      checkTrialSize(load.liveArcs, Math.max(samples.scenarios, samples.refinement));
    }
    const precision = problem.communities ? COARSE_PRECISION : intake.request.config.precision;
    return {
      samples,
      ...load,
      ...(parameters.method === "saa" && pooling &&
        { pooling, scenariosInParts: givenSizes.scenarios }),
      ...(givenSizes.final === undefined && { precision }),
    };
  };
}

/**
 * A plan fits the luck of 100 scenarios, so by default a community cell gets one more candidate,
 * from as many scenarios as its trials have together. Trials of over half the cap need none.
 */
function withRefinement(
  { trials, scenarios, screening, final, refinement }: Pilot["sizes"] & Partial<SampleSizes>,
  { level, method }: Parameters,
): SampleSizes {
  const pooled = Math.min(trials * scenarios, MOST_REFINEMENT);
  refinement ??= level === "community" && pooled >= 2 * scenarios ? pooled : 0;
  return { trials, scenarios, refinement: method === "saa" ? refinement : 0, screening, final };
}

/** The default sample sizes: the paper's for communities, a pilot's for users. */
async function loadOf(
  { store, request }: Intake,
  problem: Problem,
  spread: string,
): Promise<Pilot & Load> {
  if (problem.communities) {
    const { model } = await buildProblem(store, problem);
    return { sizes: PAPER_SIZES, withoutBlocks: PAPER_SIZES.scenarios, ...communityLoad(model) };
  }
  const { randomSeed, precision, memoryMb, saa: { scenarios } } = request.config;
  const options = { randomSeed, precision, memoryMb, scenarios };
  return await cachedRecord(
    store,
    KEYS.input("load", hashOf([SOLVER_VERSION, spread, options])),
    async () => {
      const { model } = await buildProblem(store, problem);
      const pilot = chooseSampleSizes(model, options);
      return { ...pilot, steps: scoringSteps(model, pilot.liveArcs) };
    },
  );
}
