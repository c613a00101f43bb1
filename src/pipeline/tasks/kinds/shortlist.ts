/** A plan from the actions that a cell's pooled bound points to. @module */
import { planFromShortlist, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Kind } from "./kind.ts";
import { checked, distinctPlan, loadInstance, optionsOf, type Solved } from "./solved.ts";
import { trial, type TrialTask } from "./trial.ts";

export interface ShortlistTask extends TrialTask {
  /** The ids of the actions, the most promising first. */
  readonly shortlist: readonly number[];
}

export const shortlist: Kind<ShortlistTask, Solved> = {
  name: "shortlist",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task);
    const options = optionsOf(task.solver, deadline);
    const plan = planFromShortlist(instance, task.sample, task.shortlist, options);
    return { plan: checked(instance, plan), late: performance.now() >= options.deadline };
  },
  /** Nearly all of its time goes to halving. */
  seconds: (task, load) =>
    (task.solver.without?.includes("pooled-halving") ? 0.2 : 1) * trial.seconds(task, load),
  standIn: distinctPlan,
};
