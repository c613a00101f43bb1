/** Trials that span shards: each part writes a partial bound, and the reducer pools them. @module */
import { type Sample, STREAMS } from "../../model/mod.ts";
import { estimatePartSeconds } from "../../saa/mod.ts";
import { type Iterate, type PartialBound, poolBounds } from "../../solve/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { need, type Steps, together } from "./steps.ts";
import { type Job, jobOf, type PooledSummary, type Solved, type SolveTask } from "./task.ts";

/** What a cell's parts come to. */
export interface Pooled {
  /** From the parts of all the trials together. */
  readonly whole: PooledSummary;
  /** From each trial's own parts. */
  readonly byTrial: readonly PooledSummary[];
  /** The solve that chose a plan from their shortlist. */
  readonly job: Job;
  readonly solved: Solved;
}

/**
 * Pools the trials among a cell's solves, if the pilot has given them parts. Each round's parts
 * start from the fractional plan that the round before came to. The first round is one part on the
 * pilot's scenarios, which only steers: it chooses the binomial budget, so it may not count.
 */
export function* poolTrials(cell: Cell, solves: readonly Job[]): Steps<Pooled | undefined> {
  if (!cell.pooling) return undefined;
  const { scenarios: count, parts: rounds } = cell.pooling;
  const trials = solves.slice(0, cell.samples.trials);
  const [{ task, seconds }] = trials;
  const pilot = { stream: STREAMS.pilot, first: 0, count };
  const [steered] = yield* need<PartialBound>([
    partJob(cell, trials[0], pilot, `the steering part of ${cell.id}`),
  ]);
  const parts = trials.map((): PartialBound[] => []);
  let pooled = poolBounds([steered]);
  for (const length of rounds) {
    const done = yield* together(
      trials.map((trial, at) =>
        need<PartialBound>(Array.from({ length }, (_, index) => {
          const number = parts[at].length + index;
          const label = `part ${number + 1} of ${trial.label}`;
          return partJob(cell, trial, { first: number * count, count }, label, pooled.next);
        }))
      ),
    );
    done.forEach((own, at) => parts[at].push(...own));
    pooled = poolBounds(parts.flat());
  }
  const { shortlist } = pooled;
  const job = jobOf({ ...task as SolveTask, shortlist }, `the pooled plan of ${cell.id}`, seconds);
  const [solved] = yield* need<Solved>([job]);
  const isCut = solved.isCut || [steered, ...parts.flat()].some(({ late }) => late);
  return {
    whole: summaryOf(pooled),
    byTrial: parts.map((own) => summaryOf(poolBounds(own))),
    job,
    solved: { ...solved, isCut },
  };
}

function summaryOf({ scenarios, baseline, bound }: PooledSummary): PooledSummary {
  return { scenarios, baseline, bound };
}

/** A trial's task, as a part on other scenarios. */
function partJob(cell: Cell, trial: Job, run: Partial<Sample>, label: string, from?: Iterate): Job {
  const whole = trial.task as SolveTask;
  const sample: Sample = { ...whole.sample!, ...run, sampling: "plain" };
  const seconds = estimatePartSeconds(cell.liveArcs, sample.count);
  return jobOf({ ...whole, sample, part: from ? { from } : {} }, label, seconds);
}
