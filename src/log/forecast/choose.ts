/**
 * The best list of accounts for a forecast, with a proof.
 *
 * Notation. An account's *net* is the harmful shares that it alone would stop, less its penalty for
 * the benign ones. No account adds more than its net to any list.
 *
 * Method. The solver gets the accounts with most net for their cost. All the others are stood for by
 * as many accounts of cost 1 as the budget buys, each as good as the best of them and overlapping
 * with nothing. So the solver's bound covers every list. If it takes a stand-in, it gets more accounts.
 *
 * @module
 */
import { highest, type SolveOptions, solveScenarios } from "../../solve/mod.ts";
import type { Forecast } from "./forecast.ts";
import { Forest } from "./forest.ts";

/** The accounts that the solver gets at first, for each unit of the budget. */
const CANDIDATES = 2;

/** What may be listed, and at what price. Each function takes one of the log's users. */
export interface Terms {
  readonly budget: number;
  /** Infinite for a user who may not be listed. */
  costOf(user: number): number;
  /** The harmful shares that listing a user must stop to be worth the benign ones that it loses. */
  penaltyOf(user: number): number;
}

/** A list of the log's users, in rising order, and what is expected of it. */
export interface Appraisal {
  readonly users: readonly number[];
  readonly prevented: number;
  /** For each user, the shares that return if it alone is dropped. */
  readonly regained: readonly number[];
}

/** The solver's list. */
export interface Choice extends Appraisal {
  /** The sum of its penalties. */
  readonly penalty: number;
  /** Proven: for no list within the budget does `prevented` exceed its penalty by more. */
  readonly bound: number;
  readonly late: boolean;
}

/** What a forecast expects of any list. */
export function appraise(forecast: Forecast, users: readonly number[]): Appraisal {
  const forest = new Forest(forecast, users.map((user) => forecast.marks.accountOf[user]));
  return { users, ...forest.stoppedBy([...users.keys()]) };
}

/** For each user of a list, what returns without it, and what it stops with those before it. */
export type Itemised = Readonly<Record<"regained" | "soFar", readonly number[]>>;

/** @param users −1 stands for one that the log lacks */
export function itemise(forecast: Forecast, users: readonly number[]): Itemised {
  const forest = new Forest(forecast, users.map((user) => forecast.marks.accountOf[user] ?? -1));
  const { regained } = forest.stoppedBy([...users.keys()]);
  return { regained, soFar: forest.stoppedInTurn(users.length) };
}

/** Deterministic, unless it is `late`. */
export async function choose(
  forecast: Forecast,
  { budget, costOf, penaltyOf }: Terms,
  options: SolveOptions,
): Promise<Choice> {
  const { alone, marks: { userOf } } = forecast;
  const meritOf = (account: number, floor = 0) => {
    const cost = alone[account] > floor ? costOf(userOf[account]) : Infinity;
    const mayList = cost <= budget && cost < Infinity;
    return mayList ? (alone[account] - penaltyOf(userOf[account])) / cost : 0;
  };
  for (let count = CANDIDATES * budget;; count *= 2) {
    const ranked = highest({ first: 0, end: alone.length }, count + 1, meritOf);
    const bestLeft = ranked.length > count ? meritOf(ranked.pop()!) : 0;
    const users = ranked.map((account) => userOf[account]);
    const standIns = new Array<number>(bestLeft > 0 ? budget : 0).fill(-1);
    const forest = new Forest(forecast, [...ranked, ...standIns]);
    forest.weight.fill(bestLeft, 1 + ranked.length, 1 + ranked.length + standIns.length);
    const actions = {
      budget,
      count: ranked.length + standIns.length,
      cost: Int32Array.from([...users.map(costOf), ...standIns.map(() => 1)]),
      penalty: [...users.map(penaltyOf), ...standIns.map(() => 0)],
    };
    const { scenario } = forest;
    const solved = await solveScenarios([actions], { count: 1, draw: () => scenario }, options);
    if (solved.ids.some((id) => id >= ranked.length)) continue;
    const ids = solved.ids.toSorted((a, b) => users[a] - users[b]);
    return {
      users: ids.map((id) => users[id]),
      ...forest.stoppedBy(ids),
      penalty: ids.reduce((sum, id) => sum + actions.penalty[id], 0),
      bound: solved.baseline - solved.bound,
      late: solved.status === "deadline",
    };
  }
}
