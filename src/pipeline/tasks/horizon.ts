/**
 * The procedure for a cell with a `horizon`: learn from the log, forecast each window, and list
 * accounts for it. The plan for now is one window, and a backtest is many.
 *
 * @module
 */
import { formatTime, learnsUntil } from "../../log/mod.ts";
import type { Plan } from "../../model/mod.ts";
import { type Config, LOG_DEFAULTS, METHODS } from "../config/mod.ts";
import { type Cell, spreadOf, timingOf } from "../manifest/mod.ts";
import { type Expected, type ForecastTask, type Job, jobOf, KINDS } from "./kinds/mod.ts";
import type { Measure } from "./scores.ts";
import { posedBy, rankingOf } from "./solves.ts";
import { need, type Steps } from "./steps.ts";

/** A task takes at most this many windows, so that a backtest spreads over shards. */
const WINDOWS_PER_TASK = 64;

/** Some windows' plans. */
export interface Windows {
  readonly plans: readonly Plan[];
  readonly expected: readonly Expected[];
  /** The keys of the partials that hold the plans, in order. */
  readonly keys: readonly string[];
  /** Whether the clock stopped a solve. */
  readonly late: boolean;
}

/** A cell's plan for the window from each of some moments, and what its forecast expects of it. */
export function* planWindows(
  config: Config,
  cell: Cell,
  starts: readonly number[],
): Steps<Windows> {
  const tasks = yield* learnFor(cell, starts);
  if (!METHODS[cell.parameters.method].optimises) {
    const jobs = rankJobs(cell, starts), ranked = yield* need(jobs);
    const appraised = yield* need(tasks.map((task, at) => appraiseJob(cell, task, jobs[at].key)));
    return windowsOf(jobs, ranked.map((listed, at) => ({ ...listed, ...appraised[at] })));
  }
  const { collateralWeight: weight } = { ...LOG_DEFAULTS, ...cell.parameters },
    { benign } = cell.log!;
  const collateral = benign && weight > 0 ? { log: benign, weight } : undefined;
  const jobs = tasks.map((task) =>
    jobOf(
      KINDS.solveWindows,
      { ...task, solver: config.solver, collateral },
      labelOf(cell, task),
      cell,
    )
  );
  return windowsOf(jobs, yield* need(jobs));
}

/** The jobs that make a cell's ranking for the windows from some moments. They need no forecast. */
export function rankJobs(cell: Cell, starts: readonly number[]): Job<Pick<Windows, "plans">>[] {
  return runsOf(cell, starts).map((run) =>
    jobOf(KINDS.rankWindows, rankingOf(cell, run.starts), labelOf(cell, run), cell)
  );
}

/** What the forecast for the window from each of some moments expects of the plan in a record. */
export function* appraisePlan(
  cell: Cell,
  key: string,
  starts: readonly number[],
): Steps<Measure[]> {
  const tasks = yield* learnFor(cell, starts);
  const appraised = yield* need(tasks.map((task) => appraiseJob(cell, task, key)));
  return appraised.flatMap(({ expected }) => expected.map(forecastMeasure));
}

/** A window's figures. */
export function forecastMeasure({ total: baseline, prevented, regained }: Expected): Measure {
  return { baseline, reached: baseline - prevented, prevented, regained };
}

/** Windows that follow each other and learn up to the same moment, as many as one task takes. */
function runsOf(cell: Cell, starts: readonly number[]): { until: number; starts: number[] }[] {
  const [{ first }, timing] = [cell.log!, timingOf(cell.parameters)];
  return [...Map.groupBy(starts, (now) => learnsUntil(first, timing, now))].flatMap((
    [until, all],
  ) =>
    Array.from({ length: Math.ceil(all.length / WINDOWS_PER_TASK) }, (_, run) => (
      { until, starts: all.slice(run * WINDOWS_PER_TASK, (run + 1) * WINDOWS_PER_TASK) }
    ))
  );
}

/** Learns the weights for each run of windows. Cells that differ only in what they spend learn once. */
export function* learnFor(cell: Cell, moments: readonly number[]): Steps<ForecastTask[]> {
  const { problem, parameters: { accountAction } } = cell, { hash: log, acts } = cell.log!;
  const timing = timingOf(cell.parameters), runs = runsOf(cell, moments);
  const posed = { problem: spreadOf(problem), edgeBudget: 0, sourceBudget: 0, accountAction };
  const jobs = runs.map(({ until }) =>
    jobOf(
      KINDS.learn,
      { ...posed, ...timing, log, acts, until },
      `the fit up to ${formatTime(until)}`,
      cell,
    )
  );
  yield* need(jobs);
  return runs.map(({ starts }, at) => (
    { ...posedBy(cell), log, acts, delay: timing.delay, starts, learnt: jobs[at].key }
  ));
}

function appraiseJob(cell: Cell, task: ForecastTask, plans: string) {
  // A plan from a file may take the action that a budget of 0 does not name.
  const { accountAction } = cell.parameters;
  return jobOf(KINDS.appraise, { ...task, accountAction, plans }, labelOf(cell, task), cell);
}

function labelOf({ id }: Cell, { starts }: { starts: readonly number[] }): string {
  return `the windows from ${formatTime(starts[0])} of ${id}`;
}

function windowsOf(
  jobs: readonly Job[],
  partials: readonly (Pick<Windows, "plans" | "expected"> & { late?: boolean })[],
): Windows {
  return {
    plans: partials.flatMap(({ plans }) => plans),
    expected: partials.flatMap(({ expected }) => expected),
    keys: jobs.map(({ key }) => key),
    late: partials.some(({ late }) => late),
  };
}
