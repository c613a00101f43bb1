/** The weights of a forecast, learnt from a log's windows up to some moment. @module */
import { FORECAST_VERSION, learn as learnWeights, type Learnt } from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, type Posed } from "./solved.ts";
import { actsIn, effectOf, loadActs, loadMarks } from "./timelines.ts";

/** Of its budgets, only the action matters. Times are in seconds. */
export interface LearnTask extends Posed {
  /** The hashes of the first harmful slice, and of the actions that were really taken. */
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
    const slice = await loadMarks(store, task, task.log);
    const effect = effectOf(await loadInstance(store, task), slice.isTarget);
    const acts = actsIn(slice, await loadActs(store, task));
    return learnWeights(slice.marks, effect, task.horizon, task.until, acts);
  },
  seconds: (_, { shares }) => 0.02 + 1e-6 * shares!,
  standIn: () => ({ weights: [], totalWeights: [], recurrence: 0 }),
};
