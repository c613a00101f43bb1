/**
 * Pooling partial bounds.
 *
 * Method. A flow's minorant (flow_bound.ts) is a sum over scenarios, so the minorants of any parts
 * add up to one for all their scenarios, and a single knapsack turns that into a bound. It is never
 * below the mean of the parts' own bounds, and is mostly far above it, since no plan can fit the
 * luck of every part at once.
 *
 * Complexity. O(entries log entries). It needs no network.
 *
 * @module
 */
import { highest, pack, type Run } from "../gates/mod.ts";
import { type FractionalPlan, knapsacks } from "../large/mod.ts";
import type { BinomialBudget } from "./binomial_budget.ts";

/** Where the parts of a later round begin. */
export interface Iterate extends Required<FractionalPlan> {
  readonly binomial: BinomialBudget;
  /** How many rounds have led to it. */
  readonly rounds: number;
}

/** The actions of one budget that carry most flow for their cost. */
export interface Flows {
  readonly budget: number;
  readonly ids: readonly number[];
  readonly cost: readonly number[];
  readonly through: readonly number[];
  /** No other action carries more than this for each unit of its cost. */
  readonly rest: number;
}

/** What one part proves. Its figures are sums over its scenarios. */
export interface PartialBound {
  readonly scenarios: number;
  /** Reach with no plan. */
  readonly baseline: number;
  /** A plan's reach is at least this, less the flow through its actions and the binomial penalty. */
  readonly delivered: number;
  /** By kind of action. */
  readonly flows: readonly Flows[];
  /** Where the part's fractional plan ended. */
  readonly iterate: Iterate;
  /** Whether the deadline cut it short. */
  readonly late: boolean;
  /** If it is a trial's own flow: the ids of that trial's plan. */
  readonly taken?: readonly number[];
}

/** What some parts prove together. */
export interface PooledBound {
  readonly scenarios: number;
  /** The mean reach with no plan. */
  readonly baseline: number;
  /** In expectation, at most every affordable plan's expected reach. It may be below 0. */
  readonly bound: number;
  readonly next: Iterate;
  /** The ids of the actions that a good plan is likely to take, the likeliest of each budget first. */
  readonly shortlist: number[];
}

/** The shortlist spends this many budgets by x, and as many by flow, to leave halving a choice. */
const SHORTLISTED = 2;
/**
 * What an action gains on its x if every trial's plan takes it. A fractional plan may split itself
 * between two actions of which a real plan needs just one, and the trials have made that choice.
 */
const VOTE = 0.25;

/** Pools the parts of one trial or of several. */
export function poolBounds(partials: readonly PartialBound[]): PooledBound {
  const total = (figure: (partial: PartialBound) => number) =>
    partials.reduce((sum, partial) => sum + figure(partial), 0);
  const scenarios = total((partial) => partial.scenarios);
  const penalty = total((partial) => partial.scenarios * partial.iterate.binomial.penalty);
  const next = meanIterate(partials);
  const xOf = new Map(next.ids.map((id, at) => [id, next.x[at]]));
  const plans = partials.flatMap(({ taken }) => taken ? [taken] : []);
  for (const id of plans.flat()) xOf.set(id, (xOf.get(id) ?? 0) + VOTE / plans.length);
  const byKind = partials[0].flows.map((_, kind) =>
    addFlows(partials.map(({ flows }) => flows[kind]))
  );
  const stopped = byKind.reduce((sum, flows) => sum + mostStopped(flows, [flows.budget])[0], 0);
  const least = total((partial) => partial.delivered) - stopped - penalty;
  return {
    scenarios,
    baseline: total((partial) => partial.baseline) / scenarios,
    bound: least / scenarios,
    next,
    shortlist: byKind.flatMap((flows) => shortlistOf(flows, xOf)),
  };
}

/**
 * For parts that have one budget: in expectation, at least what any plan prevents within each of some
 * rising budgets up to it. A smaller plan's blocks bite no more often, so the penalty holds for it too.
 */
export function preventableWithin(
  partials: readonly PartialBound[],
  budgets: readonly number[],
): number[] {
  const { baseline, bound, scenarios } = poolBounds(partials);
  const kind = Math.max(0, partials[0].flows.findIndex(({ budget }) => budget > 0));
  const flows = addFlows(partials.map(({ flows }) => flows[kind])), own = flows.budget;
  const stopped = mostStopped(flows, [...budgets.map((budget) => Math.min(budget, own)), own]);
  const whole = stopped.pop()!;
  return stopped.map((less) => baseline - bound - (whole - less) / scenarios);
}

/** An action that a part does not list is taken to carry the most that it could there. */
function addFlows(parts: readonly Flows[]): Flows {
  const rest = parts.reduce((sum, part) => sum + part.rest, 0);
  const sums = new Map<number, { cost: number; through: number }>();
  for (const part of parts) {
    part.ids.forEach((id, at) => {
      const cost = part.cost[at], sum = sums.get(id) ?? { cost, through: rest * cost };
      sum.through += part.through[at] - part.rest * cost;
      sums.set(id, sum);
    });
  }
  const [cost, through] = (["cost", "through"] as const).map((key) =>
    [...sums.values()].map((sum) => sum[key])
  );
  return { budget: parts[0].budget, ids: [...sums.keys()], cost, through, rest };
}

function runOf({ ids, budget }: Flows): Run {
  return { first: 0, end: ids.length, budget };
}

/** A fractional knapsack, in which the actions that no part lists can fill the whole budget. */
function mostStopped(flows: Flows, budgets: readonly number[]): number[] {
  const { cost, through, rest } = flows;
  const above = through.map((flow, at) => flow - rest * cost[at]);
  return knapsacks(cost, runOf(flows), above, budgets).map((sum, at) => rest * budgets[at] + sum);
}

function shortlistOf(flows: Flows, xOf: ReadonlyMap<number, number>): number[] {
  const { ids, cost, through, budget } = flows;
  const best = (score: (at: number) => number) =>
    pack(
      highest(runOf(flows), SHORTLISTED * budget, score),
      SHORTLISTED * budget,
      (at) => cost[at],
    );
  const places = [...best((at) => xOf.get(ids[at]) ?? 0), ...best((at) => through[at] / cost[at])];
  return [...new Set(places)].map((at) => ids[at]);
}

/** The mean of the last round's fractional plans. */
function meanIterate(partials: readonly PartialBound[]): Iterate {
  const iterates = partials.map(({ iterate }) => iterate);
  const rounds = Math.max(...iterates.map((iterate) => iterate.rounds));
  const latest = iterates.filter((iterate) => iterate.rounds === rounds);
  const sums = new Map<number, { x: number; scale: number; parts: number }>();
  for (const { ids, x, scale } of latest) {
    ids.forEach((id, at) => {
      const sum = sums.get(id) ?? { x: 0, scale: 0, parts: 0 };
      sums.set(id, { x: sum.x + x[at], scale: sum.scale + scale[at], parts: sum.parts + 1 });
    });
  }
  return {
    ids: [...sums.keys()],
    x: [...sums.values()].map(({ x }) => x / latest.length),
    scale: [...sums.values()].map(({ scale, parts }) => scale / parts),
    binomial: latest[0].binomial,
    rounds,
  };
}
