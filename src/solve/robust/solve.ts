/**
 * One trial of `objective: robust`.
 *
 * Method: three steps, each on scenarios of its own.
 *
 * 1. A small sample finds weights on the worlds (weights.ts).
 * 2. The trial solver takes the full sample with those weights, and proves a limit on the weighted
 *    reach that any plan prevents. Weights chosen on the same scenarios would favour the world in
 *    which they happen to be unlucky, and the limit would err low.
 * 3. The plans met are scored and recombined (balance.ts). If there are few plans, all are scored,
 *    which can also tighten the limit (every_plan.ts).
 *
 * Complexity: about one and a half times that of a trial in each world.
 *
 * @module
 */
import { EMPTY_PLAN, isAffordable, scoringSteps } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { type DrawnTrial, drawTrial } from "../gates/mod.ts";
import { loadHighs } from "../mip/mod.ts";
import type { Solution } from "../solution.ts";
import { withoutIdleActions } from "../structure/mod.ts";
import { solveWeighted, type TrialOptions } from "../trial.ts";
import { exchange, recombine } from "./balance.ts";
import { everyPlan, limitsByWorld } from "./every_plan.ts";
import { Scoreboard } from "./scoreboard.ts";
import type { SolvedWorld } from "./ratios.ts";
import { findWeights } from "./weights.ts";

/** Where each step's scenarios start in the stream: far from those of an ordinary trial. */
const FIRST = { weights: 2 ** 29, proof: 2 * 2 ** 29, balance: 3 * 2 ** 29 };
/** The weights are found on this fraction of the sample, or this many scenarios if it has them. */
const WEIGHTS_FRACTION = 1 / 10, WEIGHTS_FLOOR = 30;
/** So small a sample is too noisy for its solves to gain from a gap below this. */
const WEIGHTS_GAP = 0.02;
/** Plans are balanced on this fraction of the sample, or on more if that takes few steps to score. */
const BALANCE_FRACTION = 1 / 3, BALANCE_STEPS = 2 ** 24, MOST_BALANCED = 4096;
/** Up to this many actions, a plan has few enough neighbours to score them. */
const FEW_ACTIONS = 64;
/** Scoring every plan may take this many scores and steps in a world, and needs this many scenarios. */
const ALL_SCORES = 2 ** 23, ALL_STEPS = 2 ** 28, FEWEST_FOR_ALL = 1000;
/** More scenarios than this would make the limit little tighter. */
const MOST_FOR_ALL = 2 ** 15;

/** Proven on a trial's sample: Σ weight × prevented, over the worlds, is at most `preventable`. */
export interface WeightedLimit {
  readonly weights: readonly number[];
  readonly preventable: number;
  /** A tighter limit, if there is one: every plan prevents at most this in one of the worlds. */
  readonly byWorld?: readonly number[];
  /** Of all the worlds together. */
  readonly scenarios: number;
}

/** A robust trial's answer. */
export interface RobustSolution extends Pick<Solution, "plan" | "status" | "solver"> {
  readonly limit: WeightedLimit;
}

/** A plan with a high least ratio, and a limit that `robustOf` turns into a bound. Deterministic. */
export async function solveRobustTrial(
  all: readonly SolvedWorld[],
  options: TrialOptions,
): Promise<RobustSolution> {
  const worlds = all.filter(({ best }) => best > 0);
  if (worlds.length === 0) {
    const limit = { weights: all.map(() => 0), preventable: 0, scenarios: 1 };
    return { plan: EMPTY_PLAN, status: "closed", solver: "mip", limit };
  }
  const highs = await loadHighs(), clock = new Clock(options.deadline);
  const small = worlds.map((world) => resampled(world, FIRST.weights, weightsSize(world)));
  const gap = Math.max(options.gap, WEIGHTS_GAP);
  const found = await findWeights(highs, small, { ...options, gap });
  const weights = all.map((world) => found.weights[worlds.indexOf(world)] ?? 0);

  // A world that is left out has no weight, but the proof must cover suspending its sources.
  const trial = drawTrial(
    all.map((world) => resampled(world, FIRST.proof, world.best > 0 ? world.sample.count : 1)),
    options.deadline,
  );
  const proof = await solveWeighted(trial, weights, { ...options, starts: found.plans.slice(-1) });

  const { actions } = trial, { ids } = trial.pieces;
  const steps = worlds.map((world) => stepsOf(trial.worlds[all.indexOf(world)]));
  const plans = clock.expired() ? [] : everyPlan(actions, [...ids]);
  const forAll = Math.floor(
    Math.min(MOST_FOR_ALL, Math.min(ALL_SCORES, ALL_STEPS / Math.max(...steps)) / plans.length),
  );
  const scoresAll = plans.length > 0 && forAll >= FEWEST_FOR_ALL;
  const unseen = worlds.map((world, at) =>
    resampled(world, FIRST.balance, scoresAll ? forAll : balanceSize(world, steps[at]), "plain")
  );
  const board = new Scoreboard(unseen, actions);
  const rivals = found.plans.filter((plan) => isAffordable(actions.instance, plan));
  board.add([proof.plan, ...clock.expired() ? [] : rivals]);
  if (scoresAll) board.add(plans);
  else {
    recombine(highs, board, actions, clock);
    if (ids.length <= FEW_ACTIONS) exchange(board, actions, [...ids], clock);
  }
  const byWorld = scoresAll && limitsByWorld(
    worlds.map((world) => resampled(world, FIRST.proof, forAll, "plain")),
    board.ranking,
    found.weights,
  );

  return {
    plan: withoutIdleActions(worlds.map(({ instance }) => instance), board.ranking[0].plan),
    status: clock.late ? "deadline" : proof.status,
    solver: proof.solver,
    limit: {
      weights,
      preventable: Math.max(0, proof.baseline - proof.bound),
      ...byWorld && { byWorld: all.map((world) => byWorld[worlds.indexOf(world)] ?? 0) },
      scenarios: worlds.reduce((sum, { sample }) => sum + sample.count, 0),
    },
  };
}

function resampled(
  world: SolvedWorld,
  first: number,
  count: number,
  sampling = world.sample.sampling,
): SolvedWorld {
  return { ...world, sample: { ...world.sample, first, count, sampling } };
}

function weightsSize({ sample: { count } }: SolvedWorld): number {
  return Math.max(Math.ceil(WEIGHTS_FRACTION * count), Math.min(count, WEIGHTS_FLOOR));
}

/** The work of scoring one of a world's scenarios. */
function stepsOf({ instance, sample, visits }: DrawnTrial["worlds"][number]): number {
  const reached = visits.reduce((sum, scenarios) => sum + scenarios, 0) / sample.count;
  return scoringSteps(instance, reached);
}

function balanceSize({ sample }: SolvedWorld, steps: number): number {
  const byWork = Math.min(MOST_BALANCED, BALANCE_STEPS / steps);
  return Math.ceil(Math.max(byWork, BALANCE_FRACTION * sample.count));
}
