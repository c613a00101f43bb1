/** The weights of a forecast, learnt from a log's windows up to each of some moments. @module */
import { FORECAST_VERSION, learn as learnWeights, type Learnt } from "../../../log/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, type Posed } from "./solved.ts";
import { actsIn, effectOf, loadActs, loadMarks, loadSample, type Marked } from "./timelines.ts";

/** Of its budgets, only the action matters. Times are in seconds. */
export interface LearnTask extends Posed {
  /** The hashes of the harmful slices, and of the actions that were really taken. */
  readonly slices: readonly string[];
  readonly acts?: string;
  readonly horizon: number;
  readonly delay: number;
  readonly untils: readonly number[];
}

/** What was learnt up to each moment. */
export interface Lessons {
  readonly learnt: readonly Learnt[];
}

/** The total is learnt on the first slice, and the rest on a sample of starters if there are more. */
export const learn: Kind<LearnTask, Lessons> = {
  name: "learn",
  stage: "fit",
  version: FORECAST_VERSION,
  async run(store, task) {
    const [instance, acts] = [await loadInstance(store, task), await loadActs(store, task)];
    const learnOn = (log: Marked) => {
      const effect = effectOf(instance, log.isTarget), own = actsIn(log, acts);
      return task.untils.map((until) => learnWeights(log.marks, effect, task.horizon, until, own));
    };
    const sample = task.slices.length > 1 ? await loadSample(store, task) : undefined;
    const ofAccounts = sample && learnOn(sample);
    const ofSlice = learnOn(await loadMarks(store, task, task.slices[0]));
    return {
      learnt: ofSlice.map((own, at) => ({
        ...ofAccounts?.[at] ?? own,
        totalWeights: own.totalWeights,
      })),
    };
  },
  seconds({ slices: { length }, untils }, { shares }) {
    const each = 0.02 + 1e-6 * shares! / length;
    return length === 1 ? untils.length * each : 2e-7 * shares! + (2 * untils.length + 1) * each;
  },
  standIn: () => ({ learnt: [] }),
};
