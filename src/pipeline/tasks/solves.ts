/** The tasks that choose a cell's candidate plans. @module */
import { type Sample, STREAMS } from "../../model/mod.ts";
import type { RankingName } from "../../log/mod.ts";
import type { BaselineMethod } from "../../solve/mod.ts";
import {
  type Config,
  LIMITS,
  LOG_DEFAULTS,
  type Method,
  METHODS,
  secondsIn,
} from "../config/mod.ts";
import { budgetsOf } from "../inputs/mod.ts";
import { type Cell, slicesOf } from "../manifest/mod.ts";
import {
  type Job,
  jobOf,
  KINDS,
  type Posed,
  type RankingTask,
  type Solved,
  type TrialTask,
} from "./kinds/mod.ts";

/** A cell's model and budgets. */
export function posedBy({ problem, parameters }: Cell): Posed {
  return { problem, ...budgetsOf(parameters) };
}

/** The scenarios of a trial, counted from 0. */
export function trialSample(config: Config, { parameters, samples }: Cell, trial: number): Sample {
  return {
    randomSeed: parameters.randomSeed,
    stream: STREAMS.trial(trial),
    first: 0,
    count: samples.scenarios,
    sampling: config.saa.sampling ?? (parameters.level === "community" ? "latin" : "plain"),
  };
}

/** A cell's trials, and last its refinement, if it has one. */
export function trialsOf(config: Config, cell: Cell): TrialTask[] {
  const { trials, refinement: count } = cell.samples;
  const samples = Array.from({ length: trials }, (_, trial) => trialSample(config, cell, trial));
  // The refinement's stream is one that no trial can have.
  if (count > 0) samples.push({ ...trialSample(config, cell, LIMITS.trials), count });
  return samples.map((sample) => ({ ...posedBy(cell), sample, solver: config.solver }));
}

/** A cell's ranking, or some that differ from it, at the start of some windows. */
export function rankingOf(
  cell: Cell,
  starts: readonly number[],
  variants: readonly Partial<Cell["parameters"]>[] = [{}],
): RankingTask {
  const own = { ...LOG_DEFAULTS, ...cell.parameters };
  const rules = variants.map((variant) => {
    const { method, lookback, strikes } = { ...own, ...variant };
    const seconds = lookback === "all" ? undefined : secondsIn(lookback);
    return { method: method as RankingName, lookback: seconds, strikes };
  });
  const [slices, { acts }] = [slicesOf(cell.log!, "harmful"), cell.log!];
  return { ...posedBy(cell), slices, acts, starts, delay: secondsIn(own.delay), rules };
}

const SOLVES: Record<Method["task"], (config: Config, cell: Cell) => Job<Solved>[]> = {
  trial: (config, cell) =>
    trialsOf(config, cell).map((task, at) => {
      const name = at < cell.samples.trials ? `trial ${at + 1}` : "the refinement";
      return jobOf(KINDS.trial, task, `${name} of ${cell.id}`, cell);
    }),
  optimum: (_, cell) => [jobOf(KINDS.optimum, posedBy(cell), `the plan of ${cell.id}`, cell)],
  baseline(config, cell) {
    const method = cell.parameters.method as BaselineMethod;
    const task = { ...posedBy(cell), method, sample: trialSample(config, cell, 0) };
    return [jobOf(KINDS.baseline, task, `the plan of ${cell.id}`, cell)];
  },
  ranking: (
    _,
    cell,
  ) => [jobOf(KINDS.ranking, rankingOf(cell, [cell.log!.now]), `the plan of ${cell.id}`, cell)],
};

/** The jobs of a cell's method. Each leaves a candidate. */
export function solveJobs(config: Config, cell: Cell): Job<Solved>[] {
  return SOLVES[METHODS[cell.parameters.method].task](config, cell);
}
