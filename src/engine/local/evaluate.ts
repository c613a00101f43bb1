import { InputError } from "../../common/mod.ts";
import type { Costs } from "../../model/mod.ts";
import {
  buildProblem,
  expandGrid,
  freeze,
  measurePlan,
  ownWorldOnly,
  placePlan,
  type PlanFile,
  type Request,
  savePlan,
  type Score,
  scoreExactly,
  scoreOf,
  withFinal,
} from "../../pipeline/mod.ts";
import { readLocation, type Store } from "../../store/mod.ts";
import { completeJobs } from "./drive.ts";
import { type LocalOptions, withDriver } from "./resources.ts";

/** Any plan's score. */
export interface Evaluation extends Score, Costs {
  readonly formatVersion: 1;
  /** The size of the sample; null for `method: exact`, which needs none. */
  readonly scenarios: number | null;
  /** With `skipMissing`: the plan's rows whose user or arc is not in the graph. */
  readonly skipped?: number;
  readonly notes: readonly string[];
}

/** How to score a plan. */
export interface EvaluateOptions extends LocalOptions {
  /** Default: the cell's own final sample, so that a run's plan gets the run's figures. */
  readonly scenarios?: number;
  /** Count the rows whose user or arc is not in the graph, and score the rest. Default: refuse. */
  readonly skipMissing?: boolean;
}

/** Scores a plan on the one cell of a config. `store` holds the work. @throws {InputError} */
export async function evaluateLocally(
  request: Request,
  file: PlanFile,
  store: Store,
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const { length } = expandGrid(request.config);
  if (length > 1) {
    throw new InputError(
      `${request.source.name} has ${length} cells, and a plan is scored on one. ` +
        "Remove its grid, or pick a cell with --cell.",
    );
  }
  const manifest = await freeze({ request: ownWorldOnly(request), store, readInput: readLocation });
  for (const note of manifest.notes) options.onNote?.(note);
  const { cell, plan, costs, missing, notes } = await placePlan(
    store,
    manifest.cells[0],
    file,
    options,
  );
  const { model } = await buildProblem(store, cell.problem);
  const { scenarios } = options;
  const scored = scenarios === undefined
    ? cell
    : withFinal({ ...cell, parameters: { ...cell.parameters, method: "saa" } }, scenarios);
  const reference = await savePlan(store, plan);
  const measure = scored.parameters.method === "exact"
    ? scoreExactly(model, plan)
    : await withDriver(store, request, options, async (driver) => {
      const steps = measurePlan(scored, reference, false);
      let step = steps.next([]);
      while (!step.done) step = steps.next(await completeJobs(driver, step.value));
      return step.value;
    });
  const { score, means } = scoreOf(measure, model, plan);
  return {
    formatVersion: 1,
    scenarios: "optimum" in measure ? null : measure.baseline.count,
    ...costs,
    ...score,
    ...(options.skipMissing && { skipped: missing }),
    notes: [...notes, ...means?.notes ?? []],
  };
}
