/** Trials that span shards: each part writes a partial bound, and the reducer pools them. @module */
import { estimatePartSeconds } from "../../saa/mod.ts";
import { type PartialBound, poolBounds } from "../../solve/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { need, type Steps, together } from "./steps.ts";
import { type Job, jobOf, type Solved, type SolveTask, type TrialSummary } from "./task.ts";

/** What a cell's pooled trials come to. */
export interface Pooled {
  /** One for each trial. */
  readonly bounds: readonly TrialSummary["pooled"][];
  /** The solve that chose a plan from their shortlist. */
  readonly job: Job;
  readonly solved: Solved;
}

/** Pools each trial among a cell's solves, if the pilot has given them parts. */
export function* poolTrials(cell: Cell, solves: readonly Job[]): Steps<Pooled | undefined> {
  if (!cell.pooling) return undefined;
  const trials = solves.slice(0, cell.samples.trials);
  const parts = yield* together(trials.map((trial) => runParts(cell, trial)));
  const bounds = parts.map((own) => {
    const { scenarios, baseline, bound } = poolBounds(own);
    return { scenarios, baseline, bound };
  });
  const [{ task, seconds }] = trials;
  const { shortlist } = poolBounds(parts.flat());
  const job = jobOf({ ...task as SolveTask, shortlist }, `the pooled plan of ${cell.id}`, seconds);
  const [solved] = yield* need<Solved>([job]);
  return {
    bounds,
    job,
    solved: { ...solved, isCut: solved.isCut || parts.flat().some(({ late }) => late) },
  };
}

/** Each round's parts start from the fractional plan that all the earlier ones came to. */
function* runParts({ pooling, liveArcs }: Cell, trial: Job): Steps<PartialBound[]> {
  const [whole, count] = [trial.task as SolveTask, pooling!.scenarios];
  const seconds = estimatePartSeconds(liveArcs, count);
  const done: PartialBound[] = [];
  for (const length of pooling!.parts) {
    const part = done.length > 0 ? { from: poolBounds(done).next } : {};
    const jobs = Array.from({ length }, (_, index) => {
      const number = done.length + index;
      const sample = { ...whole.sample!, first: number * count, count, sampling: "plain" } as const;
      return jobOf({ ...whole, sample, part }, `part ${number + 1} of ${trial.label}`, seconds);
    });
    done.push(...yield* need<PartialBound>(jobs));
  }
  return done;
}
