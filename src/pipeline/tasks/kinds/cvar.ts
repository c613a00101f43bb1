/** The tasks that seek a plan for the worst `tail` of the scenarios. @module */
import type { Sample } from "../../../model/mod.ts";
import {
  cvarMeasure,
  exchangeForRisk,
  solveExactCvar,
  SOLVER_VERSION,
  solveRiskTrial,
} from "../../../solve/mod.ts";
import type { Config } from "../../config/mod.ts";
import type { Kind } from "./kind.ts";
import { screen } from "./score.ts";
import {
  checked,
  distinctPlan,
  loadInstance,
  loadPlan,
  optionsOf,
  type PlanReference,
  type Posed,
  type Solved,
} from "./solved.ts";
import { trial } from "./trial.ts";

const VERSION = `${SOLVER_VERSION}, cvar 1`;

/** A trial takes about as long as one for the mean with this many times the scenarios of its tail. */
const TRIAL_WORK = 8;
/** The exchanges take about as long as screening their plans this many times. */
const EXCHANGE_WORK = 6;

interface ForTail extends Posed {
  readonly tail: number;
}

interface Sampled extends ForTail {
  readonly sample: Sample;
  readonly solver: Config["solver"];
  /** The plan for the mean comes first. */
  readonly plans: readonly PlanReference[];
}

/** A plan, and a bound on every plan's CVaR in a sample. */
export const cvarTrial: Kind<Sampled, Solved> = {
  name: "cvarTrial",
  stage: "solve",
  version: VERSION,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task), start = await loadPlan(store, task.plans[0]);
    const [measure, options] = [cvarMeasure(task.tail), optionsOf(task.solver, deadline)];
    const { plan, bound, status } = await solveRiskTrial(
      instance,
      task.sample,
      measure,
      start,
      options,
    );
    return { plan: checked(instance, plan), cvarBound: bound, late: status === "deadline" };
  },
  seconds(task, load) {
    const count = Math.min(2, TRIAL_WORK * task.tail) * task.sample.count;
    return trial.seconds({ ...task, sample: { ...task.sample, count } }, load);
  },
  standIn: distinctPlan,
};

/** One plan from the actions of several. */
export const cvarExchange: Kind<Sampled, Solved> = {
  name: "cvarExchange",
  stage: "solve",
  version: VERSION,
  async run(store, task, deadline) {
    const instance = await loadInstance(store, task);
    const plans = await Promise.all(task.plans.map((plan) => loadPlan(store, plan)));
    const [measure, options] = [cvarMeasure(task.tail), optionsOf(task.solver, deadline)];
    const { plan, late } = exchangeForRisk(instance, task.sample, measure, plans, options);
    return { plan: checked(instance, plan), late };
  },
  seconds: (task, load) => EXCHANGE_WORK * screen.seconds(task, load),
  standIn: distinctPlan,
};

/** The plan of least CVaR over every scenario. */
export const cvarOptimum: Kind<ForTail, Solved> = {
  name: "cvarOptimum",
  stage: "solve",
  version: VERSION,
  async run(store, task) {
    const instance = await loadInstance(store, task);
    return { plan: checked(instance, solveExactCvar(instance, task.tail)) };
  },
  seconds: () => 3,
  standIn: distinctPlan,
};
