/** One trial: a plan for a sample of scenarios, and a bound on every plan's reach in it. @module */
import { type Sample, STREAMS } from "../../../model/mod.ts";
import { findWindfalls, markRuinous } from "../../../saa/mod.ts";
import { SOLVER_VERSION, solveTrial, THIN_SAMPLE } from "../../../solve/mod.ts";
import type { Config } from "../../config/mod.ts";
import type { Kind } from "./kind.ts";
import {
  checked,
  distinctPlan,
  loadInstance,
  luckyFlow,
  optionsOf,
  type Posed,
  type Solved,
} from "./solved.ts";

export interface TrialTask extends Posed {
  readonly sample: Sample;
  readonly solver: Config["solver"];
}

export const trial: Kind<TrialTask, Solved> = {
  name: "trial",
  stage: "solve",
  version: `${SOLVER_VERSION}, windfalls 2`,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task);
    const options = optionsOf(task.solver, deadline);
    const { plan, note, flow, ...trial } = await solveTrial(instance, task.sample, options);
    const isFirst = task.sample.stream === STREAMS.trial(0);
    const found = isFirst
      ? findWindfalls(instance, task.sample, trial.baseline - trial.value)
      : undefined;
    const fresh = { ...task.sample, stream: STREAMS.pilot, sampling: "plain" } as const;
    const windfalls = found && markRuinous(instance, plan, found, fresh);
    const late = trial.status === "deadline";
    return { plan: checked(instance, plan), note, trial, windfalls, flow, late };
  },
  seconds(task, { liveArcs, sealCost }) {
    const { count } = task.sample, millions = liveArcs * count / 1e6;
    if (sealCost !== undefined) return millions * (0.3 + 250 * hardnessOf(task, sealCost));
    // A thin sample is followed by heuristics that look beyond it.
    return count < THIN_SAMPLE ? 1 + 4 * millions : 0.3 + 1.5 * millions;
  },
  standIn: (task, key) => ({
    ...distinctPlan(task, key),
    ...(task.sample.count >= THIN_SAMPLE && { flow: luckyFlow(task) }),
  }),
};

/**
 * How much of a community model is left to search once it is reduced, from 0 to about 1/8. Much is
 * left when blocks are sure, scenarios differ, and the budget pays for much of sealing the sources in.
 */
function hardnessOf({ problem, edgeBudget }: TrialTask, sealCost: number): number {
  if (edgeBudget === "unlimited" || sealCost === 0) return 0;
  const [disbelief, success] = [problem.disbelief, problem.success]
    .map((chance) => typeof chance === "number" ? chance : 0.5);
  if (success === 1 && edgeBudget >= sealCost) return 0;
  const variety = 2 * Math.min(disbelief, 1 - disbelief);
  return success ** 12 * (variety * Math.min(edgeBudget / sealCost, 0.35)) ** 2;
}
