/**
 * The procedure for a cell with a `horizon`: learn from the log, forecast each window, and list
 * accounts for it. The plan for now is one window, and a backtest is many.
 *
 * @module
 */
import { formatTime, learnsUntil } from "../../log/mod.ts";
import type { Plan } from "../../model/mod.ts";
import { type Config, LOG_DEFAULTS, METHODS } from "../config/mod.ts";
import { type Cell, slicesOf, spreadOf, timingOf } from "../manifest/mod.ts";
import {
  type Expected,
  type ForecastTask,
  type Job,
  jobOf,
  KINDS,
  type Ranked,
} from "./kinds/mod.ts";
import type { Measure } from "./scores.ts";
import { posedBy, rankingOf } from "./solves.ts";
import { need, type Steps } from "./steps.ts";

/** A task takes at most this many windows, so that a backtest spreads over shards. */
const WINDOWS_PER_TASK = 64;
/** Over several slices it holds all its windows at once: at most so many, and so much budget in all. */
const HELD = { windows: 32, budget: 3200 };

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
  asked: { readonly curve?: true } = {},
): Steps<Windows> {
  const tasks = yield* learnFor(cell, starts);
  if (!METHODS[cell.parameters.method].optimises) {
    const jobs = rankJobs(cell, starts), ranked = yield* need(jobs);
    const appraised = yield* need(tasks.map((task, at) => appraiseJob(cell, task, jobs[at].key)));
    return joined(jobs, ranked.map(({ rankings }, at) => ({ ...rankings[0], ...appraised[at] })));
  }
  const { collateralWeight: weight } = { ...LOG_DEFAULTS, ...cell.parameters };
  const slices = slicesOf(cell.log!, "benign");
  const collateral = slices.length > 0 && weight > 0 ? { slices, weight } : undefined;
  const jobs = tasks.map((task) =>
    jobOf(
      KINDS.solveWindows,
      { ...task, solver: config.solver, collateral, ...asked },
      labelOf(cell, task),
      cell,
    )
  );
  return joined(jobs, yield* need(jobs));
}

/** The jobs that make a cell's ranking, or some others, for the windows from some moments. */
export function rankJobs(
  cell: Cell,
  moments: readonly number[],
  variants?: readonly Partial<Cell["parameters"]>[],
): Job<Ranked>[] {
  return runsOf(cell, moments).map((starts) =>
    jobOf(KINDS.rankWindows, rankingOf(cell, starts, variants), labelOf(cell, { starts }), cell)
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

/** Windows that follow each other, as many as one task takes. */
function runsOf({ log, parameters }: Cell, starts: readonly number[]): number[][] {
  const budget = parameters.accountBudget === "unlimited"
    ? Infinity
    : parameters.accountBudget ?? 0;
  const held = Math.max(1, Math.min(HELD.windows, Math.floor(HELD.budget / budget)));
  return inRunsOf(log!.slices ? held : WINDOWS_PER_TASK, starts);
}

function inRunsOf(size: number, moments: readonly number[]): number[][] {
  return [...Map.groupBy(moments, (_, at) => Math.floor(at / size)).values()];
}

/** Learns each window's weights. Nearby windows learn once, as do cells that differ in what they spend. */
export function* learnFor(cell: Cell, moments: readonly number[]): Steps<ForecastTask[]> {
  const { problem, parameters: { accountAction } } = cell, { first, acts } = cell.log!;
  const timing = timingOf(cell.parameters), slices = slicesOf(cell.log!, "harmful");
  const posed = { problem: spreadOf(problem), edgeBudget: 0, sourceBudget: 0, accountAction };
  const untilOf = (now: number) => learnsUntil(first, timing, now);
  // A pass over several slices is dear, so one task then learns up to many moments.
  const size = slices.length > 1 ? HELD.windows : 1;
  const runs = inRunsOf(size, [...new Set(moments.map(untilOf))]);
  const jobs = runs.map((untils) => {
    const label = `the fit up to ${formatTime(untils.at(-1)!)}`;
    return jobOf(KINDS.learn, { ...posed, ...timing, slices, acts, untils }, label, cell);
  });
  yield* need(jobs);
  const whereIs = new Map(
    runs.flatMap((untils, run) =>
      untils.map((until, place) => [until, { key: jobs[run].key, place }])
    ),
  );
  return runsOf(cell, moments).map((starts) => {
    const learnt = starts.map((now) => whereIs.get(untilOf(now))!);
    return { ...posedBy(cell), slices, acts, delay: timing.delay, starts, learnt };
  });
}

function appraiseJob(cell: Cell, task: ForecastTask, plans: string) {
  // A plan from a file may take the action that a budget of 0 does not name.
  const { accountAction } = cell.parameters;
  return jobOf(KINDS.appraise, { ...task, accountAction, plans }, labelOf(cell, task), cell);
}

function labelOf({ id }: Cell, { starts }: { starts: readonly number[] }): string {
  return `the windows from ${formatTime(starts[0])} of ${id}`;
}

function joined(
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
