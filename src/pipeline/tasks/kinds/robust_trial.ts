/** One trial of a robust plan, on a sample of every world. @module */
import type { Sample } from "../../../model/mod.ts";
import { SOLVER_VERSION, solveRobustTrial, withEverySource } from "../../../solve/mod.ts";
import { buildInstances, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import {
  checked,
  distinctPlan,
  loadPlan,
  optionsOf,
  type PlanReference,
  type Solved,
} from "./solved.ts";
import { trial, type TrialTask } from "./trial.ts";

/** It solves several times, but draws once, and so takes this many times its worlds' own trials. */
const SLOWDOWN = 1.5;

export interface RobustTrialTask extends Omit<TrialTask, "sample"> {
  /** That of `problem` first. Each has its own best plan, and what that prevents in it. */
  readonly worlds: readonly {
    readonly problem: Problem;
    readonly sample: Sample;
    readonly plan: PlanReference;
    readonly best: number;
  }[];
}

export const robustTrial: Kind<RobustTrialTask, Solved> = {
  name: "robustTrial",
  stage: "solve",
  version: `${SOLVER_VERSION}, robust 2`,
  async run(store, task, deadline) {
    const instances = await buildInstances(store, task.worlds, task);
    const worlds = await Promise.all(task.worlds.map(async ({ sample, plan, best }, index) => (
      { instance: instances[index], sample, plan: await loadPlan(store, plan), best }
    )));
    const { plan, status, limit } = await solveRobustTrial(
      worlds,
      optionsOf(task.solver, deadline),
    );
    return { plan: checked(withEverySource(instances), plan), limit, late: status === "deadline" };
  },
  seconds(task, load) {
    const own = task.worlds.map((world, at) =>
      trial.seconds({ ...task, ...world }, load.worlds?.[at] ?? load)
    );
    return SLOWDOWN * own.reduce((sum, seconds) => sum + seconds);
  },
  standIn: distinctPlan,
};
