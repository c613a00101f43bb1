import { basename } from "node:path";
import { InputError } from "../common/mod.ts";
import {
  evaluateLocally,
  type EvaluateOptions as EngineOptions,
  type Evaluation,
  withScratchStore,
} from "../engine/local/mod.ts";
import { LIMITS, pickCell, type PlanFile, type PlanRow } from "../pipeline/mod.ts";
import { readLocation } from "../store/mod.ts";
import { formatCsv } from "../text/mod.ts";
import { withFitAsSolve } from "./progress.ts";
import { type Pipeline, requestOf } from "./request.ts";

/** How to score a plan. */
export interface EvaluateOptions extends Omit<EngineOptions, "whileWorking"> {
  /** A cell of the grid: its id, or its place from 1. Needed when there are several. */
  readonly cell?: string | number;
}

/**
 * Scores any plan, given as rows or as the path of its file, which may be a list of ids to suspend.
 * With a log, `backtest` is the plan replayed.
 *
 * ```ts
 * const pipeline = { graph: { generate: { users: 500 } }, level: "user" } as const;
 * const { prevented } = await evaluate(pipeline, [], { scenarios: 1000 });
 * console.log(prevented.mean); // 0: the plan does nothing
 * ```
 *
 * @throws {InputError}
 */
export async function evaluate(
  pipeline: Pipeline,
  plan: string | readonly PlanRow[],
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const { cell, scenarios = 1 } = options;
  if (!Number.isInteger(scenarios) || scenarios < 1 || scenarios > LIMITS.evaluationScenarios) {
    throw new InputError(
      `scenarios must be a whole number from 1 to ${LIMITS.evaluationScenarios}, but is ${scenarios}.`,
    );
  }
  const file = await fileOf(plan);
  return await withScratchStore(async (store) => {
    const whole = await requestOf(pipeline, store);
    const request = cell === undefined ? whole : pickCell(whole, String(cell));
    const onProgress = withFitAsSolve(options.onProgress);
    return await evaluateLocally(request, file, store, { ...options, onProgress });
  });
}

async function fileOf(plan: string | readonly PlanRow[]): Promise<PlanFile> {
  if (typeof plan === "string") return { name: basename(plan), bytes: await readLocation(plan) };
  const rows = plan.map(({ action, from, to = null }) => [action, from, to]);
  const text = formatCsv([["action", "from", "to"], ...rows]);
  return { name: "plan", bytes: new TextEncoder().encode(text) };
}
