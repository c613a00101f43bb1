/** What the forecasts for some windows expect of plans that were not made from them. @module */
import { appraise as appraiseList, FORECAST_VERSION, sumOn } from "../../../log/mod.ts";
import { accountsOf } from "../../../model/mod.ts";
import type { Kind } from "./kind.ts";
import {
  type Appraised,
  expectedOf,
  forecastSeconds,
  type ForecastTask,
  loadForecasts,
  loadPlans,
  someWindows,
} from "./windows.ts";

export interface AppraiseTask extends ForecastTask {
  /** The key of the record that holds a plan for each window, or one for them all. */
  readonly plans: string;
}

export const appraise: Kind<AppraiseTask, Appraised> = {
  name: "appraise",
  stage: "final",
  version: FORECAST_VERSION,
  async run(store, task) {
    const plans = await loadPlans(store, task.plans);
    const lists = task.starts.map((_, window) => accountsOf(plans[window] ?? plans[0]));
    const forecastOf = await sumOn(await loadForecasts(store, task), lists);
    const expected = lists.map((users, window) => {
      const forecast = forecastOf(window);
      return expectedOf(forecast, appraiseList(forecast, users));
    });
    return { expected };
  },
  seconds: (task, { shares }) => forecastSeconds(task, shares!),
  standIn: someWindows,
};
