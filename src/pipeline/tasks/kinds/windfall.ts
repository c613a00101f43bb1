/** A plan that trades some of another's actions for those that gain in rare scenarios. @module */
import { planWithWindfalls, type Windfall } from "../../../saa/mod.ts";
import type { Kind } from "./kind.ts";
import {
  checked,
  distinctPlan,
  loadInstance,
  loadPlan,
  type PlanReference,
  type Posed,
  type Solved,
} from "./solved.ts";

export interface WindfallTask extends Posed {
  readonly plan: PlanReference;
  /** What each of its actions is worth. */
  readonly regained: readonly number[];
  readonly windfalls: readonly Windfall[];
}

export const windfall: Kind<WindfallTask, Solved> = {
  name: "windfall",
  stage: "solve",
  async run(store, task) {
    const [instance, own] = [await loadInstance(store, task), await loadPlan(store, task.plan)];
    const plan = planWithWindfalls(instance, own, task.regained, task.windfalls);
    return { plan: checked(instance, plan) };
  },
  seconds: () => 0.01,
  standIn: distinctPlan,
};
