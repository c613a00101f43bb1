/** What the kinds of task that work on a run of windows have in common. @module */
import {
  type Forecast,
  forecaster,
  type Learnt,
  type Prefix,
  renumbered,
  type SlicedForecasts,
  type Terms,
} from "../../../log/mod.ts";
import { type Instance, mayActOn, type Plan, planOf, valueAt } from "../../../model/mod.ts";
import type { Store } from "../../../store/mod.ts";
import { loadGraph } from "../../inputs/mod.ts";
import { readPartial } from "../../records/mod.ts";
import type { Lessons } from "./learn.ts";
import { distinctPlan, type Posed } from "./solved.ts";
import { actsIn, loadActs, loadMarks, PASS_SECONDS } from "./timelines.ts";

/** Some windows of a log. Times are in seconds. */
export interface WindowsTask extends Posed {
  /** The hashes of the harmful slices, and of the actions that were really taken. */
  readonly slices: readonly string[];
  readonly acts?: string;
  readonly delay: number;
  /** When each window starts, rising. */
  readonly starts: readonly number[];
}

/** Some windows to forecast. */
export interface ForecastTask extends WindowsTask {
  /** For each, the key of the partial that holds its weights, and their place in it. */
  readonly learnt: readonly { readonly key: string; readonly place: number }[];
}

/** A plan for each window. */
export interface Listed {
  readonly plans: readonly Plan[];
}

/** For each of some rankings, a plan for each window. */
export interface Ranked {
  readonly rankings: readonly Listed[];
}

/** What the forecast for a window expects, in harmful shares. */
export interface Expected {
  readonly total: number;
  readonly prevented: number;
  /** For each account of the plan, what returns if it alone is dropped. */
  readonly regained: readonly number[];
  /** Proven, if the plan was optimised: no plan that loses no more benign shares prevents more. */
  readonly preventable?: number;
  /** The same for every smaller budget, if that was asked for. */
  readonly curve?: readonly Prefix[];
}

/** What is expected of each window's plan. */
export interface Appraised {
  readonly expected: readonly Expected[];
  readonly late?: boolean;
}

/** The plans that a record holds: one for each window, or a standing plan's single one. */
export async function loadPlans(store: Store, key: string, ranking = 0): Promise<readonly Plan[]> {
  const record = await readPartial<Listed | Ranked | { plan: Plan }>(store, key);
  if ("plan" in record) return [record.plan];
  return ("rankings" in record ? record.rankings[ranking] : record).plans;
}

/** Forecasts what an action would stop, in the task's slices or in `benign` ones. */
export async function loadForecasts(
  store: Store,
  task: ForecastTask,
  benign?: readonly string[],
): Promise<SlicedForecasts> {
  // A throttle stops only `success` of what it meets.
  const works = task.accountAction === "throttle" ? task.problem.success as number : 1;
  const lessons = new Map<string, Learnt[]>();
  for (const { key } of task.learnt) {
    if (lessons.has(key)) continue;
    const { learnt } = await readPartial<Lessons>(store, key);
    lessons.set(
      key,
      learnt.map((own) => ({ ...own, weights: own.weights.map((one) => works * one) })),
    );
  }
  const learnt = task.learnt.map(({ key, place }) => lessons.get(key)![place]);
  const acts = benign ? [] : await loadActs(store, task);
  const slices = (benign ?? task.slices).map((hash) => async () => {
    const slice = await loadMarks(store, task, hash, benign !== undefined);
    const forecastAt = forecaster(slice.marks, actsIn(slice, acts));
    const marks = renumbered(slice.marks, slice);
    return (window: number) => (
      { ...forecastAt(task.starts[window], learnt[window]), marks }
    );
  });
  const { users } = await loadGraph(store, task.problem.graph);
  return { slices, windows: task.starts.length, listable: users.length };
}

/** The seconds of one pass over a task's slices, with a forecast for each of its windows. */
export function forecastSeconds({ slices, starts }: ForecastTask, shares: number): number {
  // Several slices' forecasts are also added up, which takes longer than making them.
  return (PASS_SECONDS + (slices.length > 1 ? 3e-8 : 1e-8) * starts.length) * shares;
}

/** What may be listed. */
export function termsOf(instance: Instance): Omit<Terms, "penaltyOf"> {
  const { accountBudget: budget = 0, accountCost = 1 } = instance;
  return {
    budget,
    costOf: (user) => mayActOn(instance, user) ? valueAt(accountCost, user) : Infinity,
  };
}

/** The plan that takes an instance's action on some users. */
export function planFor({ accountAction }: Instance, users: readonly number[]): Plan {
  return accountAction === "throttle" ? planOf([], [], users) : planOf([], users);
}

/**
 * The figures of a window, no finer than the outputs show them. The total is forecast apart, and no
 * list is expected to prevent more than that.
 */
export function expectedOf(
  { total }: Forecast,
  { prevented, regained, preventable, curve }: Omit<Expected, "total">,
): Expected {
  const kept = prevented > total ? total / prevented : 1;
  return {
    total,
    prevented: Math.min(total, prevented),
    regained: regained.map((shares) => Number((kept * shares).toFixed(6))),
    preventable: preventable && Math.min(total, preventable),
    ...curve && {
      curve: curve.map(({ budget, prevented, preventable }) => (
        { budget, prevented: Math.min(total, prevented), preventable: Math.min(total, preventable) }
      )),
    },
  };
}

/** A stand-in for any of these kinds. Its list is like no other, so each is priced its evidence. */
export function someWindows({ starts }: WindowsTask, key: string): Listed & Appraised {
  const expected = starts.map(() => ({ total: 0, prevented: 0, regained: [] }));
  const plan = planOf([], distinctPlan(undefined, key).plan.blocked);
  return { plans: starts.map(() => plan), expected };
}
