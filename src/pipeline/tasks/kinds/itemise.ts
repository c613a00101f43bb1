/** What each account of a list is forecast to buy and to cost, taken in the list's order. @module */
import {
  FORECAST_VERSION,
  itemise as itemiseList,
  type Itemised,
  sumOn,
} from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import { forecastSeconds, type ForecastTask, loadForecasts } from "./windows.ts";

export interface ItemiseTask extends ForecastTask {
  readonly users: readonly number[];
  /** The hashes of the benign slices. */
  readonly benign: readonly string[];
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
    const { users, benign } = task;
    const itemiseOn = async (slices?: readonly string[]) => {
      const forecastOf = await sumOn(await loadForecasts(store, task, slices), [users]);
      return itemiseList(forecastOf(0), users);
    };
    const harmful = await itemiseOn();
    return benign.length > 0 ? { harmful, benign: await itemiseOn(benign) } : { harmful };
  },
  seconds: (task, { shares }) => (task.benign.length > 0 ? 2 : 1) * forecastSeconds(task, shares!),
  standIn: () => ({ harmful: { regained: [], soFar: [] } }),
};
