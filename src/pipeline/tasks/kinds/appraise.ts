/** What the forecasts for some windows expect of plans that were not made from them. @module */
import { appraise as appraiseList, FORECAST_VERSION } from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import {
  type Appraised,
  expectedOf,
  type ForecastTask,
  loadForecaster,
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
    const [plans, forecastAt] = [
      await loadPlans(store, task.plans),
      await loadForecaster(store, task),
    ];
    const expected = task.starts.map((start, window) => {
      const { suspended, throttled } = plans[window] ?? plans[0], forecast = forecastAt(start);
      return expectedOf(forecast, appraiseList(forecast, throttled ?? suspended));
    });
    return { expected };
  },
  seconds: ({ starts }, { shares }) => starts.length * 1e-8 * shares!,
  standIn: someWindows,
};
