/** The weights of a forecast, learnt from a log's windows up to some moment. @module */
import { FORECAST_VERSION, learn as learnWeights, type Learnt } from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, type Posed } from "./solved.ts";
import { effectOf, loadActs, loadMarks } from "./timelines.ts";

/** Of its budgets, only the action matters. Times are in seconds. */
export interface LearnTask extends Posed {
  /** The hashes of the harmful stories, and of the actions that were really taken. */
  readonly log: string;
  readonly acts?: string;
  readonly horizon: number;
  readonly delay: number;
  readonly until: number;
}

export const learn: Kind<LearnTask, Learnt> = {
  name: "learn",
  stage: "fit",
  version: FORECAST_VERSION,
  async run(store, task) {
    const effect = effectOf(await loadInstance(store, task));
    const marks = await loadMarks(store, task);
    return learnWeights(marks, effect, task.horizon, task.until, await loadActs(store, task));
  },
  seconds: (_, { shares }) => 0.02 + 1e-6 * shares!,
  standIn: () => ({ weights: [], totalWeights: [], recurrence: 0 }),
};
