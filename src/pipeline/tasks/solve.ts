import { type Instance, isAffordable } from "../../model/mod.ts";
import { baselinePlan, solveExact, solveTrial } from "../../solve/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem, instanceOf } from "../inputs/mod.ts";
import type { Solved, SolveTask } from "./task.ts";

/** Runs a solve task, stopping at its time limit or at `deadline` (`performance.now()`). */
export async function runSolve(store: Store, task: SolveTask, deadline: number): Promise<Solved> {
  const instance = instanceOf((await buildProblem(store, task.problem)).model, task);
  const solved = await choosePlan(instance, task, deadline);
  if (!isAffordable(instance, solved.plan)) throw new Error("the plan is over its budget");
  return solved;
}

async function choosePlan(instance: Instance, task: SolveTask, deadline: number): Promise<Solved> {
  if (task.method === "exact") {
    const { plan, ...exact } = solveExact(instance);
    return { plan, exact };
  }
  if (task.method !== "saa") return { plan: baselinePlan(instance, task.method as "degree", task.sample!) };
  const { gap, effort, timeLimit, use } = task.solver!;
  const { plan, note, solver, status, baseline, value, bound } = await solveTrial(
    instance,
    task.sample!,
    {
      gap,
      effort,
      solver: use,
      deadline: Math.min(deadline, performance.now() + 1000 * timeLimit),
    },
  );
  return { plan, note, trial: { solver, status, baseline, value, bound } };
}
