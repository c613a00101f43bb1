/**
 * Solving a trial: choosing the solver, and checking and finishing its answer.
 *
 * The mixed-integer solver can prove a plan the best, but slows as its model grows. It goes first
 * on a small network: with a small model always, and with a middling one if arcs differ in cost,
 * as they do between communities, since rounding a relaxation then loses most. Otherwise the
 * large-scale solver goes first, and hands on a gap that it leaves open if the model is small.
 *
 * @module
 */
import { type Instance, isAffordable, type Plan, type Sample, valueAt } from "../model/mod.ts";
import { Clock } from "./clock.ts";
import { reducesTo, SMALL_MODEL, solvePieces, statusOf } from "./core.ts";
import { ACCOUNT, type DrawnTrial, drawTrial, reachByWorld, weighted } from "./gates/mod.ts";
import { isOn } from "./heuristic.ts";
import { type PartialBound, partialOf } from "./pooled/mod.ts";
import { onNetwork, SEALING, THIN_SAMPLE } from "./rivals/mod.ts";
import type { Solution, SolveOptions } from "./solution.ts";
import { byDegree, seal, withoutIdleActions } from "./structure/mod.ts";
import { checkSwitches } from "./switches.ts";

/**
 * Changes whenever equal inputs may give another plan or bound, from a solver or a baseline.
 * Stored results are keyed by it, and test/solve/version_test.ts holds it to that.
 */
export const SOLVER_VERSION = "gates-9";

/** The arcs of a middling model, after reduction. A larger one leaves no work for branching. */
const MIDDLING_MODEL = 500_000;
/** The actions of a small network, where all arcs cost the same and where they do not. See above. */
const FEW_EVEN_ACTIONS = 200, FEW_UNEVEN_ACTIONS = 20_000;
/** A trial that leaves a wider gap is so hard to bound that a part's two passes would do worse. */
const POOLABLE_GAP = 0.1;
/** The solvers add whole numbers, so weights are rounded down to so many steps of the largest. */
const WEIGHT_STEPS = 2 ** 20;

/** How to solve a trial. */
export interface TrialOptions extends SolveOptions {
  /** `auto` takes the mixed-integer solver where the model is small enough. @default "auto" */
  readonly solver?: "auto" | Solution["solver"];
  /** Plans to beat. Those that break a budget are ignored. */
  readonly starts?: readonly Plan[];
  /** Whether plans also compete on scenarios that the trial has not seen. @default true */
  readonly rivals?: boolean;
}

/** The answer for a sample. */
export interface TrialSolution extends Solution {
  /** The flow behind the bound, if that is of one world, is not thin, and leaves a narrow gap. */
  readonly flow?: PartialBound;
}

/** The answer for several worlds. Its figures are weighted sums of the worlds' mean reaches. */
export interface WeightedSolution extends TrialSolution {
  /** Each world's own mean reach, with no plan and with this one. */
  readonly worlds: readonly { readonly baseline: number; readonly value: number }[];
}

/** A plan for one sample, and a proven bound on every plan's reach in it. Deterministic. */
export async function solveTrial(
  instance: Instance,
  sample: Sample,
  options: TrialOptions,
): Promise<TrialSolution> {
  const trial = drawTrial([{ instance, sample }], options.deadline);
  const { worlds: _, ...solution } = await solveWeighted(trial, [1], options);
  return solution;
}

/** An affordable plan's mean reach on each world's sample. O(live arcs). */
export function reachInWorlds({ pieces, actions }: DrawnTrial, plan: Plan): number[] {
  return reachByWorld(pieces, actions.fromPlan(plan))
    .map((reach, world) => reach / pieces.worlds[world].scenarios);
}

/**
 * A plan for the weighted sum of the worlds' mean reaches, and a proven bound on that sum for every
 * plan. Deterministic.
 *
 * @param weights One for each world: none negative, and not all 0.
 */
export async function solveWeighted(
  drawn: DrawnTrial,
  weights: readonly number[],
  options: TrialOptions,
): Promise<WeightedSolution> {
  const tallies = drawn.pieces.worlds;
  const multiples = multiplesOf(weights, tallies.map(({ scenarios }) => scenarios));
  const trial = { ...drawn, pieces: weighted(drawn.pieces, multiples) };
  const { pieces, actions } = trial;
  const goal = { ...checkSwitches(options), clock: new Clock(options.deadline) };
  goal.clock.late = drawn.late;
  const { solver: asked = "auto", starts = [], rivals = true } = options;
  const { solver, bound, note, relaxation, ...found } = await solvePieces(
    pieces,
    goal,
    asked === "auto" && suitsMip(trial) ? "mip" : asked,
    starts.filter((plan) => isAffordable(actions.instance, plan)).map((plan) =>
      actions.fromPlan(plan)
    ),
    onNetwork(trial, goal, rivals),
  );

  const instances = trial.worlds.map(({ instance }) => instance);
  // News may be too rare for the sample to show any, and a guess then does better than nothing.
  const { ids, foundBy } = pieces.baseline === 0 && isOn("degree", goal)
    ? { ids: byDegree(instances[0], actions), foundBy: "degree" }
    : found;
  const sealed = isOn(SEALING, goal) ? seal(instances, actions, ids).ids : ids;
  const plan = withoutIdleActions(instances, actions.toPlan(sealed));
  const reaches = reachByWorld(pieces, actions.fromPlan(plan));
  const reach = reaches.reduce((sum, reach, world) => sum + multiples[world] * reach, 0);
  if (!isAffordable(actions.instance, plan) || !(bound <= reach)) {
    throw new Error(
      `The ${solver} solver's answer failed its check. This is a bug; please report it.`,
    );
  }
  const worlds = tallies.map(({ baseline, scenarios }, world) => (
    { baseline: baseline / scenarios, value: reaches[world] / scenarios }
  ));
  const total = (figure: "baseline" | "value") =>
    worlds.reduce((sum, world, at) => sum + weights[at] * world[figure], 0);
  const isPoolable = relaxation && tallies.length === 1 && tallies[0].scenarios >= THIN_SAMPLE &&
    reach - bound <= POOLABLE_GAP * (pieces.baseline - bound);
  const top = multiples.indexOf(Math.max(...multiples));
  return {
    plan,
    value: total("value"),
    bound: Math.min(
      total("value"),
      weights[top] * (bound / (multiples[top] * tallies[top].scenarios)),
    ),
    baseline: total("baseline"),
    status: statusOf(pieces, { reach, bound }, goal),
    solver,
    foundBy,
    ...(note && { note }),
    ...(isPoolable &&
      { flow: { ...partialOf(pieces, relaxation), taken: actions.fromPlan(plan) } }),
    worlds,
  };
}

/** Whole multiples for the scenarios of each world. Rounding them down keeps a bound valid. */
function multiplesOf(weights: readonly number[], scenarios: readonly number[]): number[] {
  if (
    weights.length !== scenarios.length || !weights.every((w) => w >= 0) || !weights.some(Boolean)
  ) {
    throw new RangeError(
      `${scenarios.length} worlds need as many weights, none negative and not all 0.`,
    );
  }
  const each = weights.map((weight, world) => weight / scenarios[world]);
  const steps = each.map((weight) => Math.floor(WEIGHT_STEPS * (weight / Math.max(...each))));
  const gcd = (a: number, b: number): number => b === 0 ? a : gcd(b, a % b);
  return steps.map((count) => count / steps.reduce(gcd));
}

function suitsMip({ pieces, actions }: DrawnTrial): boolean {
  const { budgets, instance: { heads, arcCost, sources, weight } } = actions;
  const count = heads.length + (budgets[ACCOUNT] > 0 ? weight : sources).length;
  if (count > FEW_UNEVEN_ACTIONS) return false;
  return heads.some((_, arc) => valueAt(arcCost, arc) !== valueAt(arcCost, 0))
    ? reducesTo(MIDDLING_MODEL, pieces)
    : count <= FEW_EVEN_ACTIONS && reducesTo(SMALL_MODEL, pieces);
}
