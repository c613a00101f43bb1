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
  highest,
  KINDS,
  type Pieces,
  type PriceList,
  ScenarioGraph,
  type ScenarioSource,
} from "../gates/mod.ts";
import { type FractionalPlan, Relaxation, relaxGreedy } from "../large/mod.ts";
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
/** The first batch need only find a place for the others to start. */
const FIRST_EFFORT = 0.6;
/**
 * A part lists this many actions of a kind, and more for each unit of its budget, up to a limit. A
 * longer list makes a larger file, and a shorter one a weaker bound.
 */
const LISTED = 6000, LISTED_PER_UNIT = 10, MOST_LISTED = 100_000;

/** How to work through a part. */
export interface PartOptions extends Omit<SolveOptions, "gap"> {
  /** What the cell's earlier rounds came to. */
  readonly from?: Iterate;
}

/** The partial bound of some plain scenarios. Deterministic, unless it is `late`. */
export function boundPart(instance: Instance, sample: Sample, options: PartOptions): PartialBound {
  const { from } = options;
  const goal = { gap: 0, effort: options.effort, clock: new Clock(options.deadline) };
  const actions = new Actions(instance);
  const binomial = from?.binomial ?? chooseBinomialBudget(actions, sample.randomSeed, goal);
  const source = new ScenarioGraph(instance, { ...sample, sampling: "plain" }, actions);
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
    flows: heaviestFlows(actions, through),
    iterate: { ...plan, binomial, rounds: (from?.rounds ?? 0) + 1 },
    late: goal.clock.late,
  };
}

function stepFrom(plan: FractionalPlan, pieces: Pieces, { effort, clock }: Goal): Relaxation {
  const schedule = pieces.manyRoutes ? DENSE : SPARSE;
  const relaxation = new Relaxation(pieces, plan, schedule);
  relaxation.step();
  for (let step = 1; step < effort * schedule.steps && !clock.expired(); step++) relaxation.step();
  return relaxation;
}

/** Flows are rounded up to whole numbers of thousandths, which keeps the bound valid and the text short. */
function heaviestFlows(actions: PriceList, through: Float64Array): Flows[] {
  const roundedUp = (flow: number) => Math.ceil(1000 * flow) / 1000;
  return KINDS.map((kind) => {
    const run = actions.runOf(kind);
    const count = Math.min(MOST_LISTED, LISTED + LISTED_PER_UNIT * run.budget);
    const density = (id: number) => through[id] && through[id] / actions.costOf(id);
    const ids = run.budget > 0 ? highest(run, count + 1, density) : [];
    const rest = ids.length > count ? roundedUp(density(ids.pop()!)) : 0;
    const cost = ids.map((id) => actions.costOf(id));
    return {
      budget: run.budget,
      ids,
      cost,
      through: ids.map((id) => roundedUp(through[id])),
      rest,
    };
  });
}
