import { InputError } from "../../common/mod.ts";
import type { Costs } from "../../model/mod.ts";
import {
  type Backtest,
  backtestOf,
  buildProblem,
  type CvarScore,
  cvarScoreOf,
  expandGrid,
  finish,
  holdPlan,
  type Job,
  type Manifest,
  notesOnAbsent,
  onLinks,
  onReplay,
  ownWorldOnly,
  type PlaceOptions,
  placePlan,
  type PlanFile,
  prepare,
  replayHeld,
  type Request,
  type Score,
  scoreOfPlaced,
  scorePlaced,
} from "../../pipeline/mod.ts";
import type { Store } from "../../store/mod.ts";
import { completeJobs } from "./drive.ts";
import { type LocalOptions, withDriver } from "./resources.ts";

/** The note that goes with every replay of a given plan. */
export const HINDSIGHT =
  "A list that was drawn up after seeing these stories is flattered by the replay, " +
  "as the rankings saw only earlier rows. For a fair test, set backtest.from to when the list was made.";

/** Any plan's score. */
export interface Evaluation extends Score, Costs {
  readonly formatVersion: 1;
  /** The size of the sample; null for `method: exact` or a `horizon`, which need none. */
  readonly scenarios: number | null;
  /** With `objective: cvar`: the same for the worst scenarios. */
  readonly cvar?: CvarScore;
  /** With a log: the plan, held through the backtest. Its rivals may spend what it costs. */
  readonly backtest?: Backtest;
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
  const manifest = await freezeFor(request, store);
  for (const note of manifest.notes) options.onNote?.(note);
  const { config, cells: [cell] } = manifest, placed = await placePlan(store, cell, file, options);
  const { costs, missing, absent = [], notes } = placed;
  const held = cell.backtest && await holdPlan(store, cell, file, options);
  const [scored, backtest] = await withDriver(store, request, options, async (driver) => {
    const complete = (jobs: readonly Job[]) => completeJobs(driver, jobs);
    return [
      await finish(scorePlaced(config, cell, placed), complete),
      held && await finish(replayHeld(config, cell, cell.backtest!, held), complete),
    ] as const;
  });
  const { score, means } = await scoreOfPlaced(store, placed, scored);
  const { model } = await buildProblem(store, scored.problem), { tail } = cell.parameters;
  return {
    formatVersion: 1,
    scenarios: scored.measure.sample?.baseline.count ?? null,
    ...costs,
    ...score,
    ...(tail && { cvar: cvarScoreOf(scored.measure, model, placed.plan, tail) }),
    ...(backtest && { backtest: backtestOf({ cell, backtest }) }),
    ...(options.skipMissing && { skipped: missing }),
    notes: [
      ...notes,
      ...cell.log ? await notesOnAbsent(store, cell, absent) : [],
      ...means?.notes ?? [],
      ...onLinks(cell),
      ...backtest ? [...onReplay(backtest), HINDSIGHT] : [],
    ],
  };
}

/** A backtest that the log cannot give is left out, with a note: the model can still score a plan. */
async function freezeFor(request: Request, store: Store): Promise<Manifest> {
  const bare = ownWorldOnly(request), { backtest } = request.config;
  try {
    return await prepare({ ...bare, config: { ...bare.config, backtest } }, store);
  } catch (error) {
    if (!backtest || !(error instanceof InputError)) throw error;
    const manifest = await prepare(bare, store);
    return { ...manifest, notes: [...manifest.notes, `There is no backtest. ${error.message}`] };
  }
}
