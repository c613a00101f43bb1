import { type Instance, isAffordable } from "../../model/mod.ts";
import {
  baselinePlan,
  boundPart,
  type PartialBound,
  planFromShortlist,
  rankedPlan,
  solveExact,
  solveExactRobust,
  solveRobustTrial,
  solveTrial,
  type TrialOptions,
  withEverySource,
} from "../../solve/mod.ts";
import type { Store } from "../../store/mod.ts";
import { isRanking } from "../config/mod.ts";
import { buildInstances, loadData } from "../inputs/mod.ts";
import { loadPlan } from "./load_plan.ts";
import type { Solved, SolveTask } from "./task.ts";

/** Runs a solve task, stopping at its time limit or at `deadline` (`performance.now()`). */
export async function runSolve(
  store: Store,
  task: SolveTask,
  deadline: number,
): Promise<Solved | PartialBound> {
  const instances = await buildInstances(store, task.worlds ?? [task], task);
  if (task.part) {
    return boundPart(instances[0], task.sample!, { ...optionsOf(task, deadline), ...task.part });
  }
  const solved = task.worlds
    ? await chooseRobustPlan(store, instances, task, deadline)
    : await choosePlan(store, instances[0], task, deadline);
  if (isAffordable(withEverySource(instances), solved.plan)) return solved;
  throw new Error("the plan is over its budget");
}

async function choosePlan(
  store: Store,
  instance: Instance,
  task: SolveTask,
  deadline: number,
): Promise<Solved> {
  const { method, sample } = task;
  if (method === "exact") {
    const { plan, ...exact } = solveExact(instance);
    return { plan, exact };
  }
  if (isRanking(method)) {
    return { plan: rankedPlan(instance, await loadData<number[]>(store, task.ranking!)) };
  }
  if (method !== "saa") return { plan: baselinePlan(instance, method, sample!) };
  const options = optionsOf(task, deadline);
  if (task.shortlist) {
    const plan = planFromShortlist(instance, sample!, task.shortlist, options);
    return { plan, isCut: performance.now() >= options.deadline };
  }
  const { plan, note, solver, status, baseline, value, bound } = await solveTrial(
    instance,
    sample!,
    options,
  );
  return { plan, note, trial: { solver, status, baseline, value, bound } };
}

async function chooseRobustPlan(
  store: Store,
  instances: Instance[],
  task: SolveTask,
  deadline: number,
): Promise<Solved> {
  if (task.method === "exact") return { plan: solveExactRobust(instances).plan };
  const worlds = await Promise.all(task.worlds!.map(async ({ sample, plan, best }, index) => (
    { instance: instances[index], sample: sample!, plan: await loadPlan(store, plan!), best: best! }
  )));
  const { plan, status, limit } = await solveRobustTrial(worlds, optionsOf(task, deadline));
  return { plan, limit, isCut: status === "deadline" };
}

function optionsOf({ solver }: SolveTask, deadline: number): TrialOptions {
  const { gap, effort, timeLimit, use } = solver!;
  return {
    gap,
    effort,
    solver: use,
    deadline: Math.min(deadline, performance.now() + 1000 * timeLimit),
  };
}

/** Whether the clock stopped a solve. */
export function isCut(solved: Solved | PartialBound): boolean {
  if ("late" in solved) return solved.late;
  return solved.isCut ?? solved.trial?.status === "deadline";
}
