/**
 * One part of a trial: a minorant of reach over a run of scenarios, in bounded memory.
 *
 * Method. Scenarios are drawn and reduced until a batch is full. The relaxation takes a few short
 * steps on the batch, the mean of their flows is added to the part's, and the batch is dropped. The
 * fractional plan goes on to the next batch, so the whole is stochastic gradient descent. With no
 * plan to start from, the first batch is relaxed as a trial's sample is.
 *
 * Complexity. O(live arcs). It holds one batch, and a sum for each action.
 *
 * @module
 */
import type { Instance, Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import {
  Actions,
  EDGE,
  highest,
  KINDS,
  type Pieces,
  type PriceList,
  type Run,
  ScenarioGraph,
  type ScenarioSource,
} from "../gates/mod.ts";
import { type FractionalPlan, Relaxation, relaxGreedy, slicesOf } from "../large/mod.ts";
import type { Goal, SolveOptions } from "../solution.ts";
import { type BinomialBudget, chooseBinomialBudget, drawBatch } from "./binomial_budget.ts";
import type { Flows, Iterate, PartialBound } from "./pool.ts";

/** The nodes and arcs of a batch's pieces, which sets a part's memory. */
export const BATCH = 1_500_000;
/**
 * Where routes are many, one flow is a poor minorant, so a batch gets the mean of several. Where
 * they are few, one will do, and a short step keeps x from following each batch's luck.
 */
const DENSE = { steps: 6, pace: () => 0.1, recency: 1, memory: 0.95, decay: 0.92 };
const SPARSE = { steps: 1, pace: () => 0.025, recency: 0, memory: 0.95 };
/** A sample that is held whole moves x after each slice of it, in two passes. */
const SLICED = { pace: () => 0.08, recency: 1, memory: 0.95 };
/** The first batch need only find a place for the others to start. */
const FIRST_EFFORT = 0.6;
/**
 * A part lists this many actions of a kind, and more for each unit of its budget, up to a limit. A
 * longer list makes a larger file, and a shorter one a weaker bound.
 */
const LISTED = 6000, LISTED_PER_UNIT = 10, MOST_LISTED = 100_000;
/** Every trial stores its flow, so it lists fewer. In so large a sample the rest carry little. */
const LISTED_BY_TRIAL = 100, LISTED_BY_TRIAL_PER_UNIT = 4;

/** How to work through a part. */
export interface PartOptions extends Omit<SolveOptions, "gap"> {
  /** What the cell's earlier rounds came to. */
  readonly from?: Iterate;
  /** Whether that came from trials' own flows, each of a sample no smaller than this one. */
  readonly isHeld?: boolean;
}

/** The partial bound of some plain scenarios. Deterministic, unless it is `late`. */
export function boundPart(instance: Instance, sample: Sample, options: PartOptions): PartialBound {
  const { from } = options;
  const goal = { gap: 0, effort: options.effort, clock: new Clock(options.deadline) };
  const actions = new Actions(instance);
  const binomial = from?.binomial ?? chooseBinomialBudget(actions, sample.randomSeed, goal);
  const source = new ScenarioGraph(instance, { ...sample, sampling: "plain" }, actions);
  if (from && options.isHeld) return boundHeld(actions, source, from, goal);
  return boundScenarios(actions, source, binomial, goal, from);
}

/** The same for any source with whole weights. Unless its arcs are independent, give the whole budget. */
function boundScenarios(
  actions: PriceList,
  source: ScenarioSource,
  binomial: BinomialBudget,
  goal: Goal,
  from?: Iterate,
): PartialBound {
  const through = new Float64Array(actions.count);
  let plan: Required<FractionalPlan> | undefined = from;
  let [scenarios, baseline, delivered] = [0, 0, 0];
  do {
    const run = { first: scenarios, end: source.count, size: BATCH };
    const pieces = drawBatch(source, actions, binomial, run, plan?.ids);
    const relaxation: Relaxation = plan
      ? stepFrom(plan, pieces, goal)
      : relaxGreedy(pieces, { ...goal, effort: FIRST_EFFORT * goal.effort });
    scenarios += pieces.worlds[0].scenarios;
    pieces.ids.forEach((id, action) => through[id] += relaxation.meanThrough[action]);
    baseline += pieces.baseline;
    delivered += pieces.fixed + relaxation.meanDelivered;
    plan = relaxation.iterate;
  } while (scenarios < source.count && !goal.clock.expired());
  return {
    scenarios,
    baseline,
    delivered,
    flows: KINDS.map((kind) => {
      const run = actions.runOf(kind), count = LISTED + LISTED_PER_UNIT * run.budget;
      return heaviestFlows(run, count, through, (id) => actions.costOf(id));
    }),
    iterate: { ...plan, binomial, rounds: (from?.rounds ?? 0) + 1 },
    late: goal.clock.late,
  };
}

/** A part that follows trials which are not thin. It holds its whole sample, as they did. */
function boundHeld(
  actions: PriceList,
  source: ScenarioSource,
  from: Iterate,
  { clock }: Goal,
): PartialBound {
  const run = { first: 0, end: source.count, size: Infinity };
  const pieces = drawBatch(source, actions, from.binomial, run, from.ids);
  const relaxation = new Relaxation(pieces, from, SLICED), slices = Math.max(1, slicesOf(pieces));
  relaxation.step(2 * slices);
  if (!clock.expired()) relaxation.step(slices);
  return { ...partialOf(pieces, relaxation, from.rounds + 1), late: clock.late };
}

/** The flow of one relaxation, such as a trial's own, as a part. */
export function partialOf(pieces: Pieces, relaxation: Relaxation, rounds = 1): PartialBound {
  const { ids, cost, runs, baseline, fixed, worlds: [{ scenarios }] } = pieces;
  const flows = runs.map((run) => {
    const count = LISTED_BY_TRIAL + LISTED_BY_TRIAL_PER_UNIT * run.budget;
    const own = heaviestFlows(run, count, relaxation.meanThrough, (action) => cost[action]);
    return { ...own, ids: own.ids.map((action) => ids[action]) };
  });
  const binomial = { budget: runs[EDGE].budget, penalty: 0 };
  const iterate = { ...relaxation.meanIterate, binomial, rounds };
  const delivered = fixed + relaxation.meanDelivered;
  return { scenarios, baseline, delivered, flows, iterate, late: false };
}

function stepFrom(plan: FractionalPlan, pieces: Pieces, { effort, clock }: Goal): Relaxation {
  const schedule = pieces.manyRoutes ? DENSE : SPARSE;
  const relaxation = new Relaxation(pieces, plan, schedule);
  relaxation.step();
  for (let step = 1; step < effort * schedule.steps && !clock.expired(); step++) relaxation.step();
  return relaxation;
}

/** Flows are rounded up to whole numbers of thousandths, which keeps the bound valid and the text short. */
function heaviestFlows(
  run: Run,
  wanted: number,
  through: Float64Array,
  costOf: (action: number) => number,
): Flows {
  const roundedUp = (flow: number) => Math.ceil(1000 * flow) / 1000;
  const count = Math.min(MOST_LISTED, wanted);
  const density = (action: number) => through[action] && through[action] / costOf(action);
  const ids = run.budget > 0 ? highest(run, count + 1, density) : [];
  const rest = ids.length > count ? roundedUp(density(ids.pop()!)) : 0;
  return {
    budget: run.budget,
    ids,
    cost: ids.map(costOf),
    through: ids.map((action) => roundedUp(through[action])),
    rest,
  };
}
