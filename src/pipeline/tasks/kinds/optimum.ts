/** The best plan over every scenario, for one world or for the worst of several. @module */
import {
  solveExact,
  solveExactRobust,
  SOLVER_VERSION,
  withEverySource,
} from "../../../solve/mod.ts";
import { buildInstances, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import {
  checked,
  distinctPlan,
  loadInstance,
  type Posed,
  type Solved,
  SOME_EXACT,
} from "./solved.ts";

export const optimum: Kind<Posed, Solved> = {
  name: "optimum",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task) {
    const instance = await loadInstance(store, task);
    const { plan, ...exact } = solveExact(instance);
    return { plan: checked(instance, plan), exact };
  },
  seconds: () => 1,
  standIn: (task, key) => ({ ...distinctPlan(task, key), exact: SOME_EXACT }),
};

export interface RobustOptimumTask extends Posed {
  /** That of `problem` first. */
  readonly worlds: readonly { readonly problem: Problem }[];
}

export const robustOptimum: Kind<RobustOptimumTask, Solved> = {
  name: "robustOptimum",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task) {
    const instances = await buildInstances(store, task.worlds, task);
    return { plan: checked(withEverySource(instances), solveExactRobust(instances).plan) };
  },
  seconds: ({ worlds }) => 1.5 * worlds.length,
  standIn: distinctPlan,
};
