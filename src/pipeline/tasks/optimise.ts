/** Section 4's procedure: trials, then screening, then the final sample. @module */
import { type Plan, sizeOfPlan } from "../../model/mod.ts";
import { addSums, finalSize } from "../../saa/mod.ts";
import type { Cell, Manifest } from "../manifest/mod.ts";
import { hashOf } from "../records/mod.ts";
import { exactJob, finalJobs, screenJobs, solveJobs } from "./jobs.ts";
import { poolTrials } from "./pooling.ts";
import { need, type Steps, together } from "./steps.ts";
import type { Exact, Job, PlanReference, PooledSummary, Scored, Solved } from "./task.ts";

/** A plan, and the partial that holds it. */
export interface Candidate {
  readonly plan: Plan;
  readonly reference: PlanReference;
}

/** A plan's reach: summed over a sample, or exact. */
export type Measure = Scored | Exact;

/** The plan for one world, with the solves that it came from and its score. */
export interface Optimised extends Candidate {
  readonly solved: readonly Solved[];
  /** The bound from the parts of all its trials, if they have any. */
  readonly pooled?: PooledSummary;
  readonly measure: Measure;
  /** The solves over all worlds, if the plan is robust. */
  readonly robust?: readonly Solved[];
}

/** Chooses a cell's plan for its own world alone, and scores it. */
export function* optimise(manifest: Manifest, cell: Cell): Steps<Optimised> {
  const jobs = solveJobs(manifest, cell);
  const [held, pooled] = yield* together([need<Solved>(jobs), poolTrials(cell, jobs)]);
  const solved = held.map((one, trial) => {
    const own = pooled?.byTrial[trial];
    return own ? { ...one, trial: { ...one.trial!, pooled: own } } : one;
  });
  if (pooled) {
    jobs.push(pooled.job);
    solved.push(pooled.solved);
  }
  const candidates = distinct(candidatesOf(jobs, solved));
  const totals = yield* screen(cell, candidates);
  const chosen = bestOf(candidates, totals.map(({ prevented }) => Number(prevented.total)));
  const measure = solved[0].exact ?? (yield* measurePlan(cell, chosen.reference, true));
  return { ...chosen, solved, pooled: pooled?.whole, measure };
}

/** The plans that some solves left. */
export function candidatesOf(jobs: readonly Job[], solved: readonly Solved[]): Candidate[] {
  return solved.map(({ plan }, index) => ({
    plan,
    reference: { key: jobs[index].key, hash: hashOf(plan) },
  }));
}

/** The first of each set of equal plans. */
export function distinct(candidates: readonly Candidate[]): Candidate[] {
  return [...Map.groupBy(candidates, ({ reference }) => reference.hash).values()]
    .map(([first]) => first);
}

/** Each candidate's sums on the screening sample; none if there is only one candidate. */
export function* screen(cell: Cell, candidates: readonly Candidate[]): Steps<Scored["plans"]> {
  const references = candidates.map(({ reference }) => reference);
  const parts = yield* need<Scored>(references.length > 1 ? screenJobs(cell, references) : []);
  return parts.length > 0 ? addScored(parts).plans : [];
}

/**
 * The candidate of highest merit. Of equals it is the earliest that does something: a plan whose
 * effect is too rare for the sample to show is still better than none.
 */
export function bestOf(candidates: readonly Candidate[], merits: readonly number[]): Candidate {
  const highest = Math.max(...merits);
  const tied = candidates.filter((_, index) => merits.length === 0 || merits[index] === highest);
  return tied.find(({ plan }) => sizeOfPlan(plan) > 0) ?? tied[0];
}

/**
 * Scores one plan in a cell's world, on the sample that nothing was chosen with. Unless its size
 * was given, the sample grows until what the plan leaves is known well enough.
 *
 * @param actions whether to find what each action regains
 */
export function* measurePlan(cell: Cell, plan: PlanReference, actions: boolean): Steps<Measure> {
  if (cell.parameters.method === "exact") {
    return (yield* need<Exact>([exactJob(cell, plan, actions)]))[0];
  }
  const { samples, steps, precision } = cell;
  const parts: Scored[] = [];
  for (let [first, end] = [0, samples.final];;) {
    parts.push(...yield* need<Scored>(finalJobs(cell, plan, actions, first, end)));
    const scored = addScored(parts);
    if (precision === undefined) return scored;
    [first, end] = [end, finalSize(scored.plans[0], { steps, precision, range: scored.range })];
    if (end <= first) return scored;
  }
}

/** The mean reach that a plan prevents. */
export function preventedBy(measure: Measure): number {
  if ("optimum" in measure) return measure.baseline - measure.optimum;
  return Number(measure.plans[0].prevented.total) / measure.baseline.count;
}

/** The same cell with a final sample of just this size. */
export function withFinal(cell: Cell, final: number): Cell {
  return { ...cell, samples: { ...cell.samples, final }, precision: undefined };
}

/** The partial that one task over all the parts' scenarios would have left. */
export function addScored(parts: readonly Scored[]): Scored {
  return {
    baseline: addSums(parts.map((part) => part.baseline)),
    plans: parts[0].plans.map((_, plan) => ({
      reached: addSums(parts.map((part) => part.plans[plan].reached)),
      prevented: addSums(parts.map((part) => part.plans[plan].prevented)),
    })),
    range: parts[0].range,
    regained: parts[0].regained?.map((_, action) =>
      parts.reduce((sum, part) => sum + part.regained![action], 0)
    ),
  };
}
