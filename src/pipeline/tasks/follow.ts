/** A cell's procedure, followed as far as the stored partials allow. @module */
import type { Cell, Manifest } from "../manifest/mod.ts";
import { type Answer, answerCell } from "./answer.ts";
import { madeUpPartial } from "./made_up.ts";
import type { Partials } from "./partials.ts";
import type { Job } from "./task.ts";

/** A cell that still has jobs to run. */
export interface Waiting {
  readonly cell: Cell;
  /** Those that can run now. */
  readonly jobs: readonly Job[];
  /** The partials that it has had so far, by the step and the job. */
  readonly partials: readonly (readonly (object | undefined)[])[];
}

/** A cell with every partial in hand. */
export interface Finished extends Answer {
  readonly cell: Cell;
  /** Every job that it rests on. */
  readonly used: readonly Job[];
}

/** Where a cell stands. */
export async function followCell(
  manifest: Manifest,
  cell: Cell,
  stored: Partials,
): Promise<Waiting | Finished> {
  const procedure = answerCell(manifest, cell);
  const [used, partials]: [(readonly Job[])[], (object | undefined)[][]] = [[], []];
  let step = procedure.next([]);
  while (!step.done) {
    const found = await stored.read(step.value);
    used.push(step.value);
    partials.push(found);
    const jobs = step.value.filter((_, index) => !found[index]);
    if (jobs.length > 0) return { cell, jobs, partials };
    step = procedure.next(found as object[]);
  }
  return { ...step.value, cell, used: used.flat() };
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
        return found ?? madeUpPartial(job);
      }));
    }
  }
  return [...ahead.values()];
}
