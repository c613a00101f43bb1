import { InputError } from "../../common/mod.ts";
import { type Costs, type Plan, targetsOf } from "../../model/mod.ts";
import {
  addScored,
  buildProblem,
  type Cell,
  exactScore,
  expandGrid,
  freeze,
  givenPlanJobs,
  ownWorldOnly,
  placePlan,
  type PlanFile,
  type Request,
  type Score,
  type Scored,
  scoreOf,
} from "../../pipeline/mod.ts";
import { exactReach } from "../../solve/mod.ts";
import { readLocation, type Store } from "../../store/mod.ts";
import { completeJobs, type Driver } from "./drive.ts";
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
  const isExact = cell.parameters.method === "exact" && options.scenarios === undefined;
  const scenarios = isExact ? null : options.scenarios ?? cell.samples.final;
  const sample = (final: number) =>
    withDriver(
      store,
      request,
      options,
      (driver) => scoreInShards(driver, { ...cell, samples: { ...cell.samples, final } }, plan),
    );
  const score = scenarios === null
    ? exactScore(exactReach(model), exactReach(model, plan))
    : scoreOf(await sample(scenarios), targetsOf(model));
  return {
    formatVersion: 1,
    scenarios,
    ...costs,
    ...score,
    ...(options.skipMissing && { skipped: missing }),
    notes,
  };
}

async function scoreInShards(driver: Driver, cell: Cell, plan: Plan): Promise<Scored> {
  return addScored(
    await completeJobs<Scored>(driver, await givenPlanJobs(driver.store, cell, plan)),
  );
}
