/** One part of a trial's pooled bound. It leaves a partial bound, and no plan. @module */
import { VAST_SCENARIO } from "../../../saa/mod.ts";
import { boundPart, type Iterate, type PartialBound, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, optionsOf } from "./solved.ts";
import type { TrialTask } from "./trial.ts";

export interface PartTask extends TrialTask {
  /** The fractional plan that the earlier rounds came to. */
  readonly from?: Iterate;
}

export const part: Kind<PartTask, PartialBound> = {
  name: "part",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task, deadline) {
    const options = { ...optionsOf(task.solver, deadline), from: task.from };
    return boundPart(await loadInstance(store, task), task.sample, options);
  },
  seconds({ sample }, { liveArcs }) {
    return 1 + (liveArcs > VAST_SCENARIO ? 1 : 0.4) * liveArcs * sample.count / 1e6;
  },
  standIn: () => ({
    scenarios: 1,
    baseline: 2000,
    delivered: 1000,
    flows: [],
    iterate: { ids: [], x: [], scale: [], binomial: { budget: 0, penalty: 0 }, rounds: 1 },
    late: false,
  }),
};
