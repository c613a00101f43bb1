/** What the kinds of task that choose a plan have in common. @module */
import {
  type Distribution,
  type Instance,
  isAffordable,
  type Plan,
  planOf,
  type Sample,
  startChanceAt,
} from "../../../model/mod.ts";
import type { Windfall } from "../../../saa/mod.ts";
import {
  type PartialBound,
  type Solution,
  type TrialOptions,
  type WeightedLimit,
  withEverySource,
} from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import type { Config } from "../../config/mod.ts";
import {
  type Budgets,
  buildInstances,
  buildProblem,
  instanceOf,
  type Problem,
} from "../../inputs/mod.ts";
import { hashOf, readPartial } from "../../records/mod.ts";

/** A model, and what may be spent on it. */
export interface Posed extends Budgets {
  /** `sourceBudget` may also suspend the sources of its `peers`, which start nothing here. */
  readonly problem: Problem & { readonly peers?: readonly Problem[] };
}

/** What a task that chooses a plan leaves. */
export interface Solved {
  readonly plan: Plan;
  /** Whether the clock stopped it. */
  readonly late?: boolean;
  /** From a trial, with why its gap is wide, if it is. */
  readonly trial?: TrialSummary;
  readonly note?: string;
  /** From the first trial: what some plan could gain in scenarios that the trials seldom draw. */
  readonly windfalls?: readonly Windfall[];
  /** From a trial that is not thin: the flow behind its bound, which can be pooled with others. */
  readonly flow?: PartialBound;
  /** From an exact solve. */
  readonly exact?: Exact;
  /** From a robust trial: what it proves about the worst world. */
  readonly limit?: WeightedLimit;
  /** From a trial for a tail: the least CVaR that any plan could have on its sample. */
  readonly cvarBound?: number;
}

/** One trial's figures, on its own sample. */
export interface TrialSummary
  extends Pick<Solution, "solver" | "foundBy" | "status" | "baseline" | "value" | "bound"> {
  /** A second bound, from the trial's own parts. */
  readonly pooled?: PooledSummary;
}

/** A bound from parts, with their own baseline. It holds in expectation, not on its sample. */
export type PooledSummary = Readonly<Record<"scenarios" | "baseline" | "bound", number>>;

/** A plan's figures over all scenarios. */
export interface Exact {
  readonly baseline: number;
  /** The reach under the plan. */
  readonly optimum: number;
  readonly regained: readonly number[];
  /** Only if they were asked for. */
  readonly distributions?: Distributions;
}

/** Reach with no plan, and with the plan. */
export type Distributions = Readonly<Record<"baseline" | "reached", Distribution>>;

/** Where a plan is stored (in a record with a `plan` field), and the hash that it must have. */
export interface PlanReference {
  readonly key: string;
  readonly hash: string;
}

/** A plan that another task chose. */
export async function loadPlan(store: Store, { key, hash }: PlanReference): Promise<Plan> {
  const { plan } = await readPartial<{ plan: Plan }>(store, key);
  if (hashOf(plan) !== hash) throw new Error(`${key} no longer holds the plan that was chosen`);
  return plan;
}

/** A task's model with its budgets. */
export async function loadInstance(store: Store, task: Posed): Promise<Instance> {
  const { peers = [], ...problem } = task.problem;
  const others = await buildInstances(store, peers.map((problem) => ({ problem })), task);
  const own = instanceOf((await buildProblem(store, problem)).model, task);
  if (others.length === 0) return own;
  const chances = new Map(Array.from(own.sources, (node, at) => [node, startChanceAt(own, at)]));
  const { sources } = withEverySource([own, ...others]);
  return { ...own, sources, startChance: Float64Array.from(sources, (s) => chances.get(s) ?? 0) };
}

/** A solver's plan, once it is known to keep to the budgets. */
export function checked(instance: Instance, plan: Plan): Plan {
  if (isAffordable(instance, plan)) return plan;
  throw new Error("the plan is over its budget");
}

/** The config's `solver`, as the solvers take it. They stop at its time limit or at `deadline`. */
export function optionsOf(solver: Config["solver"], deadline: number): TrialOptions {
  const { use, timeLimit, ...rest } = solver;
  const limit = performance.now() + 1000 * timeLimit;
  return { ...rest, solver: use, deadline: Math.min(deadline, limit) };
}

/** A stand-in whose plan differs from every other's, so that an estimate screens them all. */
export function distinctPlan(_task: unknown, key: string): Solved {
  return { plan: planOf([parseInt(key.slice(-13), 16)]) };
}

/** A stand-in for a flow that fits its own trial's luck, so that an estimate prices a second round. */
export function luckyFlow({ sample: { stream } }: { readonly sample: Sample }): PartialBound {
  return {
    scenarios: 1,
    baseline: 2000,
    delivered: 2000,
    flows: [{ budget: 1, ids: [stream], cost: [1], through: [2000], rest: 0 }],
    iterate: { ids: [], x: [], scale: [], binomial: { budget: 0, penalty: 0 }, rounds: 1 },
    late: false,
  };
}

/** A stand-in for exact figures. */
export const SOME_EXACT: Exact = { baseline: 2000, optimum: 1000, regained: [] };
