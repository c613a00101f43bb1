/**
 * The procedure of a backtest: make the plan of each window from the rows before it, do the same
 * with the simple rankings, and replay them all. A standing plan has one window.
 *
 * @module
 */
import { windowsOf } from "../../log/mod.ts";
import type { Plan } from "../../model/mod.ts";
import { type Config, secondsIn } from "../config/mod.ts";
import type { Budgets } from "../inputs/mod.ts";
import { type Cell, type CellBacktest, slicesOf } from "../manifest/mod.ts";
import { withFit } from "./fitted.ts";
import { forecastMeasure, planWindows, rankJobs } from "./horizon.ts";
import { type Entered, type Job, jobOf, KINDS, type Replayed } from "./kinds/mod.ts";
import { choosePlans } from "./robust.ts";
import type { Measure } from "./scores.ts";
import { solveJobs } from "./solves.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

/** A simple ranking that a plan is set against. */
export interface Entrant {
  readonly method: "reshares" | "strikes";
  readonly lookback: string;
}

/** There is also `reshares` with a lookback of one horizon. */
const RIVALS: readonly Entrant[] = [
  { method: "strikes", lookback: "all" },
  { method: "strikes", lookback: "30d" },
  { method: "reshares", lookback: "all" },
  { method: "reshares", lookback: "30d" },
  { method: "reshares", lookback: "7d" },
];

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

/** A backtest, done. The replay's outcomes are the cell's, and then one for each rival. */
export interface Tested extends Omit<Planned, "keys">, Pick<CellBacktest, "acted"> {
  readonly rivals: readonly Entrant[];
  readonly replayed: Replayed;
}

/** A plan that is held for every window, in place of the cell's own. */
interface Given {
  /** The hash of the plan by ids. */
  readonly named: string;
  /** The rivals'. */
  readonly budgets: Budgets;
  windows(cell: Cell, starts: readonly number[]): Steps<Window[]>;
}

export function* runBacktest(
  config: Config,
  own: Cell,
  backtest: CellBacktest,
  given?: Given,
): Steps<Tested> {
  const { cell: earlier, from, to, horizon, targets } = backtest;
  const starts = Array.from({ length: windowsOf(backtest) }, (_, at) => from + at * horizon);
  const cell = earlier ? yield* withFit(config, earlier) : own;
  const { horizon: written } = cell.parameters;
  const isNew = written && !RIVALS.some(({ lookback }) => secondsIn(lookback) === horizon);
  const rivals = RIVALS.concat(isNew ? { method: "reshares", lookback: written } : []);
  const spending = { ...cell, parameters: { ...cell.parameters, ...given?.budgets } };
  const ranked = earlier
    ? standingRivals(config, spending, rivals)
    : rankRivals(spending, starts, rivals);
  const [{ keys, ...planned }] = yield* together([
    given
      ? givenWindows(given, cell, starts)
      : earlier
      ? standingWindow(config, cell, from)
      : forecastWindows(config, cell, starts),
    need(ranked.jobs),
  ]);
  const task = {
    from,
    to,
    horizon,
    targets,
    harmful: slicesOf(backtest, "harmful"),
    benign: slicesOf(backtest, "benign"),
    problem: cell.problem,
    entrants: [...given ? [] : [{ keys }], ...ranked.entrants],
    held: given?.named,
    earlier: earlier?.log?.hash,
  };
  const replayed = yield* needOne(jobOf(KINDS.replay, task, `the replay of ${cell.id}`, own));
  return { ...planned, rivals, replayed, acted: backtest.acted };
}

/** The jobs that make the rivals' plans, and where each rival's will be. */
type Rivals = { readonly jobs: readonly Job[]; readonly entrants: readonly Entered[] };

function standingRivals(config: Config, cell: Cell, rivals: readonly Entrant[]): Rivals {
  const jobs = rivals.flatMap((rival) =>
    solveJobs(config, { ...cell, parameters: { ...cell.parameters, ...rival } })
  );
  return { jobs, entrants: jobs.map(({ key }) => ({ keys: [key] })) };
}

/** One pass over the log makes them all. */
function rankRivals(cell: Cell, starts: readonly number[], rivals: readonly Entrant[]): Rivals {
  const jobs = rankJobs(cell, starts, rivals), keys = jobs.map(({ key }) => key);
  return { jobs, entrants: rivals.map((_, ranking) => ({ keys, ranking })) };
}

function* givenWindows(given: Given, cell: Cell, starts: readonly number[]): Steps<Planned> {
  return { cell, windows: yield* given.windows(cell, starts), keys: [], late: false };
}

function* standingWindow(config: Config, cell: Cell, start: number): Steps<Planned> {
  const [{ plan, measure, reference, solved, robust = [], cautious = [] }] = yield* choosePlans(
    config,
    cell,
  );
  const late = [...solved, ...robust, ...cautious].some(({ late }) => late);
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
