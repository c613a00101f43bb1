/** A cell's procedure, followed as far as the stored partials allow. @module */
import type { Cell, Manifest } from "../manifest/mod.ts";
import type { Partials } from "../records/mod.ts";
import { type Answer, answerCell } from "./answer.ts";
import { type Job, kindOf } from "./kinds/mod.ts";
import { type Ended, follow, type Stalled } from "./steps.ts";

/** A cell that still has jobs to run. */
export interface Waiting extends Stalled {
  readonly cell: Cell;
}

/** A cell with every partial in hand. */
export interface Finished extends Answer, Pick<Ended<Answer>, "used"> {}

/** Where a cell stands. */
export async function followCell(
  manifest: Manifest,
  cell: Cell,
  stored: Partials,
): Promise<Waiting | Finished> {
  const state = await follow(answerCell(manifest, cell), (jobs) => stored.read(jobs));
  return "result" in state ? { ...state.result, used: state.used } : { ...state, cell };
}

/** The jobs that are due, each once, and those that will follow if every trial's plan differs. */
export function jobsAhead(manifest: Manifest, waiting: readonly Waiting[]): Job[] {
  const ahead = new Map<string, Job>();
  for (const { cell, partials } of waiting) {
    const procedure = answerCell(manifest, cell);
    for (let step = procedure.next([]), number = 0; !step.done; number++) {
      step = procedure.next(step.value.map((job, index) => {
        const found = partials[number]?.[index];
        if (!found) ahead.set(job.key, job);
        return found ?? kindOf(job.task).standIn(job.task, job.key);
      }));
    }
  }
  return [...ahead.values()];
}
