/**
 * The best list of accounts for a forecast, with a proof.
 *
 * Notation. An account's *net* is the harmful shares that it alone would stop, less its penalty for
 * the benign ones. No account adds more than its net to any list.
 *
 * Method. The solver gets the accounts with most net for their cost. All the others are stood for by
 * as many accounts of cost 1 as the budget buys, each as good as the best of them and overlapping
 * with nothing. So the solver's bound covers every list. If it takes a stand-in, it gets more accounts.
 * Once the forecast has no more, the bound stands, and the list is made without stand-ins.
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
  /** The most net for its cost of any user whom the forecast leaves out. @default 0 */
  readonly leftOut?: number;
}

/** A user's net for its cost, or 0 if it may not be listed. */
export function meritOf({ budget, costOf, penaltyOf }: Terms, user: number, alone: number): number {
  const cost = costOf(user);
  return cost <= budget && cost < Infinity ? (alone - penaltyOf(user)) / cost : 0;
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
  return { users, ...forestOn(forecast, users).stoppedBy([...users.keys()]) };
}

function forestOn(forecast: Forecast, users: readonly number[], spare = 0): Forest {
  const accounts = users.map((user) => forecast.marks.accountOf[user]);
  return new Forest(users.length + spare).add(forecast, accounts);
}

/** For each user of a list, what returns without it, and what it stops with those before it. */
export type Itemised = Readonly<Record<"regained" | "soFar", readonly number[]>>;

/** What a forecast expects of each user of a list. */
export function itemise(forecast: Forecast, users: readonly number[]): Itemised {
  const forest = forestOn(forecast, users);
  const { regained } = forest.stoppedBy([...users.keys()]);
  return { regained, soFar: forest.stoppedInTurn(users.length) };
}

/** Deterministic, unless it is `late`. */
export async function choose(
  forecast: Forecast,
  terms: Terms,
  options: SolveOptions,
): Promise<Choice> {
  const { alone, marks: { userOf } } = forecast, { budget, costOf, penaltyOf, leftOut = 0 } = terms;
  const merit = (account: number, floor = 0) =>
    alone[account] > floor ? meritOf(terms, userOf[account], alone[account]) : 0;
  const solve = async (users: readonly number[], standIns = 0, worth = 0) => {
    const forest = forestOn(forecast, users, standIns), count = users.length + standIns;
    forest.weight.fill(worth, 1 + users.length, 1 + count);
    const actions = {
      budget,
      count,
      cost: Int32Array.from([...users.map(costOf), ...new Array(standIns).fill(1)]),
      penalty: [...users.map(penaltyOf), ...new Array(standIns).fill(0)],
    };
    const { scenario } = forest;
    const solved = await solveScenarios([actions], { count: 1, draw: () => scenario }, options);
    return { ...solved, forest, takesStandIn: solved.ids.some((id) => id >= users.length) };
  };
  for (let count = CANDIDATES * budget;; count *= 2) {
    const ranked = highest({ first: 0, end: alone.length }, count + 1, merit);
    const next = ranked.length > count ? merit(ranked.pop()!) : 0, worth = Math.max(next, leftOut);
    const users = ranked.map((account) => userOf[account]);
    // A budget may be far larger than the forecast. What it has beyond that is all bounded at once.
    const standIns = worth > 0 ? Math.min(budget, users.length) : 0;
    const beyond = worth > 0 ? (budget - standIns) * worth : 0;
    const proof = await solve(users, standIns, worth);
    if (proof.takesStandIn && next > 0) continue;
    const solved = proof.takesStandIn ? await solve(users) : proof;
    const ids = solved.ids.toSorted((a, b) => users[a] - users[b]);
    return {
      users: ids.map((id) => users[id]),
      ...solved.forest.stoppedBy(ids),
      penalty: ids.reduce((sum, id) => sum + penaltyOf(users[id]), 0),
      bound: proof.baseline - proof.bound + beyond,
      late: [proof, solved].some(({ status }) => status === "deadline"),
    };
  }
}
