/** For each of some windows, the best list of accounts for its forecast, with a proof. @module */
import { choose, FORECAST_VERSION, prefixesOf, sumAlone, sumToChoose } from "../../../log/mod.ts";
import type { Plan } from "../../../model/mod.ts";
import { SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import type { Config } from "../../config/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, optionsOf } from "./solved.ts";
import {
  type Appraised,
  type Expected,
  expectedOf,
  forecastSeconds,
  type ForecastTask,
  type Listed,
  loadForecasts,
  planFor,
  someWindows,
  termsOf,
} from "./windows.ts";

export interface SolveWindowsTask extends ForecastTask {
  readonly solver: Config["solver"];
  /** The hashes of the benign slices, and what one of their shares counts for, if that is over 0. */
  readonly collateral?: { readonly slices: readonly string[]; readonly weight: number };
  /** Whether each list gets its budget curve. */
  readonly curve?: true;
}

export const solveWindows: Kind<SolveWindowsTask, Listed & Appraised> = {
  name: "solveWindows",
  stage: "solve",
  version: `${SOLVER_VERSION} ${FORECAST_VERSION}`,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task);
    const penaltiesIn = await loadPenalties(store, task);
    const posedIn = await sumToChoose(
      await loadForecasts(store, task),
      (window) => ({ ...termsOf(instance), penaltyOf: penaltiesIn(window) }),
    );
    const [plans, expected]: [Plan[], Expected[]] = [[], []];
    let late = false;
    for (const window of task.starts.keys()) {
      const [forecast, terms] = posedIn(window);
      const choice = await choose(forecast, terms, optionsOf(task.solver, deadline));
      const preventable = Math.max(choice.prevented, choice.bound + choice.penalty);
      plans.push(planFor(instance, choice.users));
      const curve = task.curve && prefixesOf(forecast, terms, choice);
      expected.push(expectedOf(forecast, { ...choice, preventable, curve }));
      late ||= choice.late;
    }
    return { plans, expected, late };
  },
  seconds(task, { shares }) {
    const passes = (task.slices.length > 1 ? 2 : 1) + (task.collateral ? 1 : 0);
    return 0.002 * task.starts.length + passes * forecastSeconds(task, shares!);
  },
  standIn: someWindows,
};

/** Benign shares are forecast with the harmful ones' weights. Weights of their own did no better. */
async function loadPenalties(
  store: Store,
  task: SolveWindowsTask,
): Promise<(window: number) => (user: number) => number> {
  if (!task.collateral) return () => () => 0;
  const { slices, weight } = task.collateral;
  const aloneIn = await sumAlone(await loadForecasts(store, task, slices));
  return (window) => {
    const aloneOf = aloneIn(window);
    return (user) => weight * aloneOf(user);
  };
}
