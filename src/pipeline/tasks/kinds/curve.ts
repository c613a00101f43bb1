/** The order of a plan's actions, and how far from the best its prefixes may be. @module */
import type { Sample } from "../../../model/mod.ts";
import { type Curve, curveOf, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Kind } from "./kind.ts";
import { loadInstance, loadPlan, type PlanReference, type Posed } from "./solved.ts";

export interface CurveTask extends Posed {
  readonly plan: PlanReference;
  readonly samples: Readonly<Record<"order" | "bound", Sample>>;
}

export const curve: Kind<CurveTask, Curve> = {
  name: "curve",
  stage: "screen",
  version: SOLVER_VERSION,
  async run(store, task, deadline) {
    const [instance, plan] = [await loadInstance(store, task), await loadPlan(store, task.plan)];
    return curveOf(instance, plan, task.samples, deadline);
  },
  seconds: ({ samples: { order, bound } }, { steps, liveArcs }) =>
    1.5e-9 * steps * (order.count + bound.count) + 6e-7 * liveArcs * bound.count,
  standIn: () => ({ order: [], budgets: [], bought: [], gaps: [], late: false }),
};
