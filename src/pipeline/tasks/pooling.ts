/** Trials that span shards: each part writes a partial bound, and the reducer pools them. @module */
import { type Sample, STREAMS } from "../../model/mod.ts";
import { isShort, type Mean } from "../../saa/mod.ts";
import { type Iterate, type PartialBound, poolBounds } from "../../solve/mod.ts";
import type { Config } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import {
  type Job,
  jobOf,
  KINDS,
  type PooledSummary,
  type Solved,
  type TrialTask,
} from "./kinds/mod.ts";
import { trialsOf } from "./solves.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

/** A part that follows a trial has this fraction of its scenarios, and takes under half its time. */
const HELD_PART = 0.75;

/** For each trial, its partial bounds so far. No two have a scenario in common. */
export type Sections = readonly (readonly PartialBound[])[];

/** What a cell's parts come to. */
export interface Pooled {
  readonly sections: Sections;
  /** The solve that chose a plan from their shortlist. */
  readonly job: Job<Solved>;
  readonly solved: Solved;
}

/**
 * Runs the parts of a cell's trials, if the pilot has given them any. The parts go in rounds, and
 * each starts from the fractional plan that the rounds before came to. Before them comes one part
 * on the pilot's scenarios, which only steers. It chooses the binomial budget, and a bound may not
 * count the scenarios that such a choice was fitted to.
 */
export function* poolTrials(config: Config, cell: Cell): Steps<Pooled | undefined> {
  if (!cell.pooling) return undefined;
  const steering = partJob(config, cell, 0, { stream: STREAMS.pilot }, "the steering part");
  const steered = yield* needOne(steering);
  let sections: Sections = Array.from({ length: cell.samples.trials }, () => []);
  for (const [round, length] of cell.pooling.parts.entries()) {
    const { next } = poolBounds(round === 0 ? [steered] : sections.flat());
    sections = yield* withParts(config, cell, sections, length, next);
  }
  const pooled = yield* withPlan(cell, sections, trialsOf(config, cell)[0]);
  return { ...pooled, solved: { ...pooled.solved, late: steered.late || pooled.solved.late } };
}

/**
 * The second round of a cell that is short of its aim, which about doubles the scenarios of its bound.
 *
 * @param prevented By the leading plan, on the screening sample.
 */
export function* poolFurther(
  config: Config,
  cell: Cell,
  sections: Sections,
  prevented: Mean,
): Steps<Pooled | undefined> {
  const pooled = poolBounds(sections.flat());
  if (!isShort(prevented, sections.map(poolBounds), pooled, !!cell.pooling)) return undefined;
  const doubled = yield* withParts(config, cell, sections, sections[0].length, pooled.next);
  // Only the head of the shortlist is taken. With no race to run, the task needs no sample.
  const [{ sample, solver, ...posed }] = trialsOf(config, cell);
  const without = [...solver.without ?? [], "pooled-halving"];
  const task = { ...posed, sample: { ...sample, count: 1 }, solver: { ...solver, without } };
  return yield* withPlan(cell, doubled, task);
}

/** The bound from some parts together. */
export function summaryOf(parts: readonly PartialBound[]): PooledSummary {
  const { scenarios, baseline, bound } = poolBounds(parts);
  return { scenarios, baseline, bound };
}

/** Gives each trial so many more parts. */
function withParts(
  config: Config,
  cell: Cell,
  sections: Sections,
  length: number,
  from: Iterate,
): Steps<Sections> {
  // Where the pilot gave no parts, a trial's own sample stands as its first.
  const { scenarios } = cell.pooling ?? cell.samples;
  return together(sections.map(function* (own, trial) {
    const jobs = Array.from({ length }, (_, index) => {
      const number = own.length + index, name = `part ${number + 1} of trial ${trial + 1}`;
      return partJob(config, cell, trial, { first: number * scenarios }, name, from);
    });
    return [...own, ...yield* need(jobs)];
  }));
}

function partJob(
  config: Config,
  cell: Cell,
  trial: number,
  own: Partial<Sample>,
  name: string,
  from?: Iterate,
): Job<PartialBound> {
  const task = trialsOf(config, cell)[trial];
  const count = cell.pooling?.scenarios ?? Math.ceil(HELD_PART * cell.samples.scenarios);
  const sample: Sample = { ...task.sample, ...own, count, sampling: "plain" };
  const part = { ...task, sample, from, isHeld: !cell.pooling };
  return jobOf(KINDS.part, part, `${name} of ${cell.id}`, cell);
}

function* withPlan(cell: Cell, sections: Sections, trial: TrialTask): Steps<Pooled> {
  const parts = sections.flat(), task = { ...trial, shortlist: poolBounds(parts).shortlist };
  const job = jobOf(KINDS.shortlist, task, `the pooled plan of ${cell.id}`, cell);
  const solved = yield* needOne(job), late = [solved, ...parts].some(({ late }) => late);
  return { sections, job, solved: { ...solved, late } };
}
