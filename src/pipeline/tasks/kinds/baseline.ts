/** The plan of a rule of thumb that reads the network. @module */
import type { Sample } from "../../../model/mod.ts";
import { type BaselineMethod, baselinePlan, SOLVER_VERSION } from "../../../solve/mod.ts";
import { METHODS } from "../../config/mod.ts";
import type { Kind } from "./kind.ts";
import { checked, distinctPlan, loadInstance, type Posed, type Solved } from "./solved.ts";

export interface BaselineTask extends Posed {
  readonly method: BaselineMethod;
  readonly sample: Sample;
}

export const baseline: Kind<BaselineTask, Solved> = {
  name: "baseline",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task) {
    const instance = await loadInstance(store, task);
    return { plan: checked(instance, baselinePlan(instance, task.method, task.sample)) };
  },
  seconds({ method, sample }, { liveArcs }) {
    return 0.1 + (METHODS[method].holdsSample ? liveArcs * sample.count / 1e6 : 0);
  },
  standIn: distinctPlan,
};
