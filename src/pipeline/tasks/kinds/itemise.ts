/** What each account of a list is forecast to buy and to cost, taken in the list's order. @module */
import { FORECAST_VERSION, itemise as itemiseList, type Itemised } from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import { loadUsersIn } from "./timelines.ts";
import { type ForecastTask, loadForecaster } from "./windows.ts";

export interface ItemiseTask extends ForecastTask {
  readonly users: readonly number[];
  /** The hash of the benign stories. */
  readonly benign?: string;
}

/** The shares of each kind that the list stops. */
export interface Items {
  readonly harmful: Itemised;
  readonly benign?: Itemised;
}

export const itemise: Kind<ItemiseTask, Items> = {
  name: "itemise",
  stage: "replay",
  version: FORECAST_VERSION,
  async run(store, task) {
    const { users, benign, starts: [now] } = task;
    const harmful = itemiseList((await loadForecaster(store, task))(now), users);
    if (!benign) return { harmful };
    const numbers = await loadUsersIn(store, task.problem.graph, benign);
    const forecast = (await loadForecaster(store, task, benign))(now);
    return { harmful, benign: itemiseList(forecast, users.map((user) => numbers[user])) };
  },
  seconds: (_, { shares }) => 1e-7 * shares!,
  standIn: () => ({ harmful: { regained: [], soFar: [] } }),
};
