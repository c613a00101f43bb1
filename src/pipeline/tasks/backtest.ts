/**
 * The procedure of a backtest: make the plan of each window from the rows before it, do the same
 * with the simple rankings, and replay them all. A standing plan has one window.
 *
 * @module
 */
import { windowsOf } from "../../log/mod.ts";
import { type Config, secondsIn } from "../config/mod.ts";
import type { Cell, CellBacktest } from "../manifest/mod.ts";
import { withFit } from "./fitted.ts";
import { forecastMeasure, planWindows, rankJobs } from "./horizon.ts";
import { type Job, jobOf, KINDS, type Replayed } from "./kinds/mod.ts";
import { choosePlans } from "./robust.ts";
import type { Measure } from "./scores.ts";
import type { Plan } from "../../model/mod.ts";
import { solveJobs } from "./solves.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

/** The lookbacks of `reshares` that a plan is set against, beside that of one horizon. */
const LOOKBACKS = ["all", "30d", "7d"];

/** The plan of one window of a backtest. */
export interface Window {
  readonly start: number;
  readonly plan: Plan;
  /** What its model or forecast expected. */
  readonly measure: Measure;
  /** With a forecast that was optimised for: the most that any plan could prevent in it. */
  readonly preventable?: number;
}

/** The windows of a backtest. */
interface Planned {
  /** The cell in whose numbers the plans are. */
  readonly cell: Cell;
  readonly windows: readonly Window[];
  /** The keys of the partials that hold them. */
  readonly keys: readonly string[];
  /** Whether the clock stopped a solve. */
  readonly late: boolean;
}

/** A backtest, done. The replay's outcomes are the cell's, and then one for each lookback. */
export interface Tested extends Omit<Planned, "keys"> {
  readonly lookbacks: readonly string[];
  readonly replayed: Replayed;
}

export function* runBacktest(config: Config, own: Cell, backtest: CellBacktest): Steps<Tested> {
  const { cell: earlier, ...replayOn } = backtest, { from, horizon } = backtest;
  const starts = Array.from({ length: windowsOf(backtest) }, (_, at) => from + at * horizon);
  const cell = earlier ? yield* withFit(config, earlier) : own;
  const { horizon: written } = cell.parameters;
  const isNew = written && !LOOKBACKS.some((lookback) => secondsIn(lookback) === horizon);
  const lookbacks = isNew ? [...LOOKBACKS, written] : LOOKBACKS;
  const rivals = lookbacks.map((lookback): Job[] => {
    const parameters = { ...cell.parameters, method: "reshares" as const, lookback };
    return earlier
      ? solveJobs(config, { ...cell, parameters })
      : rankJobs({ ...cell, parameters }, starts);
  });
  const [{ keys, ...planned }] = yield* together([
    earlier ? standingWindow(config, cell, from) : forecastWindows(config, cell, starts),
    need(rivals.flat()),
  ]);
  const entrants = [keys, ...rivals.map((jobs) => jobs.map(({ key }) => key))];
  const task = { ...replayOn, problem: cell.problem, entrants };
  const replayed = yield* needOne(jobOf(KINDS.replay, task, `the replay of ${cell.id}`, own));
  return { ...planned, lookbacks, replayed };
}

function* standingWindow(config: Config, cell: Cell, start: number): Steps<Planned> {
  const [{ plan, measure, reference, solved, robust = [] }] = yield* choosePlans(config, cell);
  const late = [...solved, ...robust].some(({ late }) => late);
  return { cell, windows: [{ start, plan, measure }], keys: [reference.key], late };
}

function* forecastWindows(config: Config, cell: Cell, starts: readonly number[]): Steps<Planned> {
  const { plans, expected, keys, late } = yield* planWindows(config, cell, starts);
  const windows = starts.map((start, at) => {
    const { preventable } = expected[at];
    return { start, plan: plans[at], measure: forecastMeasure(expected[at]), preventable };
  });
  return { cell, windows, keys, late };
}
