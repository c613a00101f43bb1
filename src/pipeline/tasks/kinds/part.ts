/** One part of a trial's pooled bound. It leaves a partial bound, and no plan. @module */
import { VAST_SCENARIO } from "../../../saa/mod.ts";
import { boundPart, type Iterate, type PartialBound, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, luckyFlow, optionsOf } from "./solved.ts";
import type { TrialTask } from "./trial.ts";

export interface PartTask extends TrialTask {
  /** The fractional plan that the earlier rounds came to. */
  readonly from?: Iterate;
  /** Whether it holds its whole sample, as a trial does. */
  readonly isHeld?: boolean;
}

export const part: Kind<PartTask, PartialBound> = {
  name: "part",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task, deadline) {
    const options = { ...optionsOf(task.solver, deadline), from: task.from, isHeld: task.isHeld };
    return boundPart(await loadInstance(store, task), task.sample, options);
  },
  seconds({ sample, isHeld }, { liveArcs }) {
    return (isHeld ? 0.1 : 1) +
      (liveArcs > VAST_SCENARIO ? 1 : 0.4) * liveArcs * sample.count / 1e6;
  },
  standIn: luckyFlow,
};
