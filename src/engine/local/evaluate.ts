import { InputError } from "../../common/mod.ts";
import type { Costs } from "../../model/mod.ts";
import {
  expandGrid,
  finish,
  freeze,
  ownWorldOnly,
  type PlaceOptions,
  placePlan,
  type PlanFile,
  type Request,
  type Score,
  scoreOfPlaced,
  scorePlaced,
} from "../../pipeline/mod.ts";
import { readLocation, type Store } from "../../store/mod.ts";
import { completeJobs } from "./drive.ts";
import { type LocalOptions, withDriver } from "./resources.ts";

/** Any plan's score. */
export interface Evaluation extends Score, Costs {
  readonly formatVersion: 1;
  /** The size of the sample; null for `method: exact` or a `horizon`, which need none. */
  readonly scenarios: number | null;
  /** With `skipMissing`: the plan's rows whose user or arc is not in the graph. */
  readonly skipped?: number;
  readonly notes: readonly string[];
}

/** How to score a plan. */
export interface EvaluateOptions extends LocalOptions, PlaceOptions {}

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
  const [cell] = manifest.cells, placed = await placePlan(store, cell, file, options);
  const { costs, missing, notes } = placed;
  const scored = await withDriver(
    store,
    request,
    options,
    (driver) =>
      finish(scorePlaced(manifest.config, cell, placed), (jobs) => completeJobs(driver, jobs)),
  );
  const { score, means } = await scoreOfPlaced(store, placed, scored);
  return {
    formatVersion: 1,
    scenarios: scored.measure.sample?.baseline.count ?? null,
    ...costs,
    ...score,
    ...(options.skipMissing && { skipped: missing }),
    notes: [...notes, ...means?.notes ?? []],
  };
}
