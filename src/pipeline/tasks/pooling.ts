/** Trials that span shards: each part writes a partial bound, and the reducer pools them. @module */
import { type Sample, STREAMS } from "../../model/mod.ts";
import { type Iterate, type PartialBound, poolBounds } from "../../solve/mod.ts";
import type { Config } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { type Job, jobOf, KINDS, type PooledSummary, type Solved } from "./kinds/mod.ts";
import { trialsOf } from "./solves.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

/** What a cell's parts come to. */
export interface Pooled {
  /** From the parts of all the trials together. */
  readonly whole: PooledSummary;
  /** From each trial's own parts. */
  readonly byTrial: readonly PooledSummary[];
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
  const { scenarios: count, parts: rounds } = cell.pooling;
  const trials = trialsOf(config, cell).slice(0, cell.samples.trials);
  const partJob = (trial: number, own: Partial<Sample>, name: string, from?: Iterate) => {
    const sample: Sample = { ...trials[trial].sample, ...own, count, sampling: "plain" };
    return jobOf(KINDS.part, { ...trials[trial], sample, from }, `${name} of ${cell.id}`, cell);
  };

  const steered = yield* needOne(partJob(0, { stream: STREAMS.pilot }, "the steering part"));
  const parts = trials.map((): PartialBound[] => []);
  let pooled = poolBounds([steered]);
  for (const length of rounds) {
    const done = yield* together(
      parts.map((own, trial) =>
        need(Array.from({ length }, (_, index) => {
          const number = own.length + index;
          const name = `part ${number + 1} of trial ${trial + 1}`;
          return partJob(trial, { first: number * count }, name, pooled.next);
        }))
      ),
    );
    done.forEach((own, trial) => parts[trial].push(...own));
    pooled = poolBounds(parts.flat());
  }

  const task = { ...trials[0], shortlist: pooled.shortlist };
  const job = jobOf(KINDS.shortlist, task, `the pooled plan of ${cell.id}`, cell);
  const solved = yield* needOne(job);
  return {
    whole: summaryOf(pooled),
    byTrial: parts.map((own) => summaryOf(poolBounds(own))),
    job,
    solved: { ...solved, late: [solved, steered, ...parts.flat()].some(({ late }) => late) },
  };
}

function summaryOf({ scenarios, baseline, bound }: PooledSummary): PooledSummary {
  return { scenarios, baseline, bound };
}
