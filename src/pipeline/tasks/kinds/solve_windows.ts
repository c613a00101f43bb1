/** For each of some windows, the best list of accounts for its forecast, with a proof. @module */
import { choose, FORECAST_VERSION } from "../../../log/mod.ts";
import type { Plan } from "../../../model/mod.ts";
import { SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import type { Config } from "../../config/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, optionsOf } from "./solved.ts";
import { loadUsersIn } from "./timelines.ts";
import {
  type Appraised,
  type Expected,
  expectedOf,
  type ForecastTask,
  type Listed,
  loadForecaster,
  planFor,
  someWindows,
  termsOf,
} from "./windows.ts";

export interface SolveWindowsTask extends ForecastTask {
  readonly solver: Config["solver"];
  /** The hash of the benign stories, and what one of their shares counts for, if that is over 0. */
  readonly collateral?: { readonly log: string; readonly weight: number };
}

export const solveWindows: Kind<SolveWindowsTask, Listed & Appraised> = {
  name: "solveWindows",
  stage: "solve",
  version: `${SOLVER_VERSION} ${FORECAST_VERSION}`,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task);
    const [forecastAt, penaltiesAt] = [
      await loadForecaster(store, task),
      await loadPenalties(store, task),
    ];
    const [plans, expected]: [Plan[], Expected[]] = [[], []];
    let late = false;
    for (const now of task.starts) {
      const forecast = forecastAt(now),
        terms = { ...termsOf(instance), penaltyOf: penaltiesAt(now) };
      const choice = await choose(forecast, terms, optionsOf(task.solver, deadline));
      const preventable = Math.max(choice.prevented, choice.bound + choice.penalty);
      plans.push(planFor(instance, choice.users));
      expected.push(expectedOf(forecast, { ...choice, preventable }));
      late ||= choice.late;
    }
    return { plans, expected, late };
  },
  seconds: ({ starts, collateral }, { shares }) =>
    starts.length * (0.002 + 1e-8 * shares! * (collateral ? 2 : 1)),
  standIn: someWindows,
};

/** Benign shares are forecast with the harmful ones' weights. Weights of their own did no better. */
async function loadPenalties(
  store: Store,
  task: SolveWindowsTask,
): Promise<(now: number) => (user: number) => number> {
  if (!task.collateral) return () => () => 0;
  const { log, weight } = task.collateral;
  const numbers = await loadUsersIn(store, task.problem.graph, log);
  const forecastAt = await loadForecaster(store, task, log);
  return (now) => {
    const { alone, marks: { accountOf } } = forecastAt(now);
    return (user) => {
      const account = numbers[user] < 0 ? -1 : accountOf[numbers[user]];
      return account < 0 ? 0 : weight * alone[account];
    };
  };
}
