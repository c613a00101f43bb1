/** One plan, scored over every scenario. @module */
import { EMPTY_PLAN, type Network, type Plan, planOf } from "../../../model/mod.ts";
import { exactDistribution, exactReach } from "../../../solve/mod.ts";
import { buildProblem, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { type Exact, loadPlan, type PlanReference, SOME_EXACT } from "./solved.ts";

export interface ExactScoreTask {
  readonly problem: Problem;
  readonly plan: PlanReference;
  /** Whether to find what each action is worth. */
  readonly actions: boolean;
  readonly distributions?: boolean;
}

export const exactScore: Kind<ExactScoreTask, Exact> = {
  name: "exactScore",
  stage: "final",
  async run(store, task) {
    const plan = await loadPlan(store, task.plan);
    const { model } = await buildProblem(store, task.problem);
    const optimum = exactReach(model, plan);
    const without = task.actions ? reachWithoutEach(model, plan) : [];
    const regained = without.map((reach) => reach - optimum);
    const exact = { baseline: exactReach(model), optimum, regained };
    if (!task.distributions) return exact;
    const [baseline, reached] = [EMPTY_PLAN, plan].map((one) => exactDistribution(model, one));
    return { ...exact, distributions: { baseline, reached } };
  },
  seconds: () => 1,
  standIn: () => SOME_EXACT,
};

function reachWithoutEach(network: Network, plan: Plan): number[] {
  const kinds = [plan.blocked, plan.suspended, plan.throttled ?? []];
  return kinds.flatMap((items, kind) =>
    items.map((_, dropped) => {
      const [blocked, suspended, throttled] = kinds.with(kind, items.toSpliced(dropped, 1));
      return exactReach(network, planOf(blocked, suspended, throttled));
    })
  );
}
