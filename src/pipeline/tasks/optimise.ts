/** Section 4's procedure: trials, then screening, then the final sample. @module */
import { type Plan, sizeOfPlan, STREAMS } from "../../model/mod.ts";
import type { Config } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { hashOf } from "../records/mod.ts";
import {
  type Job,
  KINDS,
  type PlanReference,
  type PooledSummary,
  type Solved,
} from "./kinds/mod.ts";
import { poolTrials } from "./pooling.ts";
import { exactMeasure, type Measure, measurePlan, score } from "./scores.ts";
import { solveJobs } from "./solves.ts";
import { need, type Steps, together } from "./steps.ts";

/** A plan, and the partial that holds it. */
export interface Candidate {
  readonly plan: Plan;
  readonly reference: PlanReference;
}

/** The plan for one world, with the solves that it came from and its score. */
export interface Optimised extends Candidate {
  readonly solved: readonly Solved[];
  /** The bound from the parts of all its trials, if they have any. */
  readonly pooled?: PooledSummary;
  readonly measure: Measure;
  /** The least reach that any plan could have, if that is proven with no sample. */
  readonly least?: number;
  /** The solves over all worlds, if the plan is robust. */
  readonly robust?: readonly Solved[];
}

/** Chooses a cell's plan for its own world alone, and scores it. */
export function* optimise(config: Config, cell: Cell): Steps<Optimised> {
  const jobs = solveJobs(config, cell);
  const [held, pooled] = yield* together([need(jobs), poolTrials(config, cell)]);
  const solved = held.map((one, trial) => {
    const own = pooled?.byTrial[trial];
    return own ? { ...one, trial: { ...one.trial!, pooled: own } } : one;
  });
  if (pooled) {
    jobs.push(pooled.job);
    solved.push(pooled.solved);
  }
  const candidates = distinct(candidatesOf(jobs, solved));
  const chosen = bestOf(candidates, yield* screen(cell, candidates));
  const measure = solved[0].exact
    ? exactMeasure(solved[0].exact)
    : yield* measurePlan(cell, chosen.reference, true);
  return { ...chosen, solved, pooled: pooled?.whole, measure, least: solved[0].exact?.optimum };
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

/** The total that each candidate prevents on the screening sample; none if there is only one. */
export function* screen(cell: Cell, candidates: readonly Candidate[]): Steps<number[]> {
  if (candidates.length === 1) return yield* need<never>([]);
  const plans = candidates.map(({ reference }) => reference);
  const scenarios = { stream: STREAMS.screening, end: cell.samples.screening };
  const scored = yield* score(KINDS.screen, cell, { plans }, scenarios);
  return scored.plans.map(({ prevented }) => Number(prevented.total));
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
