/**
 * How long things are expected to take on one core, for packing, progress and prices. The factors
 * are fitted to CPU times on five networks; docs/guides/aws-cost.md says how far they can be trusted.
 *
 * @module
 */
import { estimateSolveSeconds } from "../../saa/mod.ts";
import type { Load } from "../manifest/mod.ts";
import type { ScoreTask, SolveTask } from "./task.ts";

/** Finding the model and making the partial. */
const TASK_SECONDS = 0.003;

/** The seconds of a solve. */
export function solveSeconds(task: SolveTask, { liveArcs, sealCost }: Load): number {
  const { method, sample } = task;
  if (method === "exact" || !sample) return 1;
  if (sealCost === undefined || method !== "saa") {
    const like = method === "saa" || method === "greedy" ? method : "degree";
    return TASK_SECONDS + estimateSolveSeconds(liveArcs, sample.count, like);
  }
  return TASK_SECONDS + liveArcs * sample.count * (3e-7 + 2.5e-4 * hardnessOf(task, sealCost));
}

/**
 * From 0 to about 1/8. Most of a MIP reduces away, and the rest is searched. Much is left when
 * blocks are sure, scenarios differ, and the budget pays for much of sealing the sources in.
 */
function hardnessOf({ problem, edgeBudget }: SolveTask, sealCost: number): number {
  if (edgeBudget === "unlimited" || sealCost === 0) return 0;
  const [disbelief, success] = [problem.disbelief, problem.success]
    .map((chance) => typeof chance === "number" ? chance : 0.5);
  if (success === 1 && edgeBudget >= sealCost) return 0;
  const variety = 2 * Math.min(disbelief, 1 - disbelief);
  return success ** 12 * (variety * Math.min(edgeBudget / sealCost, 0.35)) ** 2;
}

/** The seconds of scoring plans, at `steps` a scenario. They share the baseline's search. */
export function scoreSeconds(
  { plans, actions }: ScoreTask,
  scenarios: number,
  steps: number,
): number {
  const extras = plans.length + (actions ? 10 : 0);
  const perScenario = 1e-9 * steps * (1 + 0.1 * extras) + 2e-7 * (1 + plans.length);
  return TASK_SECONDS + scenarios * perScenario;
}

/** A replay passes once over the later stories, which takes less than loading them. */
export const REPLAY_SECONDS = 0.2;

/** The time that one request to S3 adds, with many in flight. */
export const REQUEST_SECONDS = 0.0015;

/** A cold start: Deno, the bundle, the solver and the graph. */
export function startSeconds(arcs: number): number {
  return 0.4 + 1e-7 * arcs;
}

/** What a new process loses before its solver is compiled to full speed. */
export const WARM_UP_SECONDS = 0.7;

/** Reading a graph, grouping its users and planning the cells. */
export function coordinatorSeconds(arcs: number, cells: number): number {
  return 1.5e-6 * arcs + 3e-4 * cells;
}

/** Following every cell after each round, then writing the plans and the report. */
export function reducerSeconds(rounds: number, cells: number): number {
  return 0.3 + cells * (3e-4 * rounds + 3e-3);
}
