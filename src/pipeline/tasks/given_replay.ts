/** A plan from a file, held through a cell's backtest and set against the rankings. @module */
import { findUser } from "../../graph/mod.ts";
import { costOf } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { counted, quoteAll } from "../../text/mod.ts";
import type { Config } from "../config/mod.ts";
import {
  type Budgets,
  buildProblem,
  instanceOf,
  loadLog,
  type PlanFile,
  readPlan,
  saveData,
} from "../inputs/mod.ts";
import { type Cell, type CellBacktest, slicesOf } from "../manifest/mod.ts";
import { runBacktest, type Tested } from "./backtest.ts";
import { type Placed, type PlaceOptions, placePlan, scorePlaced } from "./given_plan.ts";
import { appraisePlan } from "./horizon.ts";
import type { Measure } from "./scores.ts";
import type { Steps } from "./steps.ts";

/** How many ids a note names. */
const EXAMPLES = 5;

/** A given plan, ready to replay. */
export interface Held {
  /** The hash of the plan by ids, with the accounts that no model has. */
  readonly named: string;
  /** What of it the backtest's model has. */
  readonly placed: Placed;
  /** What the plan costs, for the rivals to spend. */
  readonly budgets: Budgets;
}

/** Reads a plan for a cell that has a backtest. @throws {InputError} */
export async function holdPlan(
  store: Store,
  cell: Cell,
  file: PlanFile,
  { scenarios }: PlaceOptions,
): Promise<Held> {
  const { graph, model } = await buildProblem(store, cell.problem);
  const { plan, named, absent } = await readPlan(file, graph, { skipMissing: true });
  const accountAction = named.throttled?.length ? "throttle" : "suspend";
  // Every account is priced as one of `accountBudget`, whichever budgets the config has.
  const terms = { edgeBudget: 0, sourceBudget: 0, accountBudget: 1, accountAction } as const;
  const { edgeCost, sourceCost, accountCost } = costOf(instanceOf(model, terms), plan);
  const accountBudget = sourceCost + accountCost + absent.length;
  const earlier = cell.backtest!.cell ?? cell;
  return {
    named: await saveData(store, named),
    placed: await placePlan(store, earlier, file, { scenarios, skipMissing: true }),
    budgets: { ...terms, edgeBudget: edgeCost, accountBudget },
  };
}

/** The procedure that backtests a given plan. Its promise is that of the backtest's own model. */
export function replayHeld(
  config: Config,
  own: Cell,
  backtest: CellBacktest,
  held: Held,
): Steps<Tested> {
  const { named, placed, budgets } = held;
  return runBacktest(config, own, backtest, {
    named,
    budgets,
    *windows(cell, starts) {
      const measures: Measure[] = cell.parameters.horizon
        ? yield* appraisePlan(cell, placed.reference.key, starts)
        : [(yield* scorePlaced(config, cell, placed)).measure];
      return starts.map((start, at) => ({ start, plan: placed.plan, measure: measures[at] }));
    },
  });
}

/** What becomes of a plan's accounts that the model of a cell on a log lacks. */
export async function notesOnAbsent(
  store: Store,
  { backtest, log }: Cell,
  absent: readonly string[],
): Promise<string[]> {
  if (absent.length === 0) return [];
  // A large log's graph lacks its least active users, so its slices are searched in any case.
  const searched = log?.slices ? log : backtest, found = new Set<string>();
  for (const part of ["harmful", "benign"] as const) {
    for (const hash of searched ? slicesOf(searched, part) : []) {
      const slice = await loadLog(store, hash);
      for (const id of absent) if (findUser(slice, id) >= 0) found.add(id);
    }
  }
  const { met = [], unknown = [] } = Object.groupBy(
    absent,
    (id) => found.has(id) ? "met" : "unknown",
  );
  const why = log?.slices ? "too few harmful shares to be listed" : "ones too new for the model";
  const some = (ids: string[]) =>
    `${counted(ids.length, "account")} of the plan ` +
    `(${quoteAll(ids.slice(0, EXAMPLES))}${ids.length > EXAMPLES ? ", …" : ""})`;
  return [
    unknown.length > 0 &&
    `No harmful story${backtest ? ", and no story of the replay," : ""} has ${some(unknown)}. ` +
      "Such an account changes no result. Check that ids are written as in the log's user column.",
    met.length > 0 &&
    `Only benign stories, or ${why}, have ${some(met)}. The model expects ` +
      "nothing of such an account, and the replay counts it wherever it occurs.",
  ].filter((note) => note !== false);
}
