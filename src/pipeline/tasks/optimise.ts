/** Section 4's procedure: trials, then screening, then the final sample. @module */
import { type Plan, sizeOfPlan, STREAMS } from "../../model/mod.ts";
import { meanOfSums, type Sums } from "../../saa/mod.ts";
import { preventableWithin } from "../../solve/mod.ts";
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
import { poolFurther, poolTrials, type Sections, summaryOf } from "./pooling.ts";
import { exactMeasure, type Measure, measurePlan, score } from "./scores.ts";
import { solveJobs } from "./solves.ts";
import { need, type Steps, together } from "./steps.ts";

/** A second round's plan is screened up to this multiple of the screening sample. */
const REMATCH = 1.5;

type Range = Readonly<Record<"start" | "end", number>>;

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
  /** The solves for the tail, if the cell has one. The others are then those for the mean. */
  readonly cautious?: readonly Solved[];
  /** With a tail: the plan for the mean on the same scenarios, if that is another plan. */
  readonly meanPlan?: { readonly plan: Plan; readonly measure: Measure };
}

/** Chooses a cell's plan for its own world alone, and scores it. */
export function* optimise(config: Config, cell: Cell): Steps<Optimised> {
  const jobs = solveJobs(config, cell);
  const [held, pooled] = yield* together([need(jobs), poolTrials(config, cell)]);
  const first = pooled ? candidatesOf([pooled.job], [pooled.solved]) : [];
  const candidates = distinct([...candidatesOf(jobs, held), ...first]);
  const flows = cell.mayGrow && (pooled?.sections ?? flowsOf(held.slice(0, cell.samples.trials)));
  // Even a lone candidate is screened, if its share is to decide on a second round.
  const sums = yield* flows || candidates.length > 1
    ? screenSums(cell, candidates)
    : need<never>([]);
  let chosen = bestOf(candidates, totalsOf(sums));

  const further = flows
    ? yield* poolFurther(config, cell, flows, meanOfSums(sums[candidates.indexOf(chosen)]))
    : undefined;
  if (further) {
    // The leader owes something to the screening sample, so the two meet on scenarios beyond it.
    const start = cell.samples.screening, beyond = { start, end: Math.ceil(REMATCH * start) };
    const rivals = distinct([...candidatesOf([further.job], [further.solved]), chosen]);
    chosen = bestOf(rivals, yield* screen(cell, rivals, beyond));
  }

  const sections = (further ?? pooled)?.sections;
  const solved = [
    ...held.map(({ flow: _, ...one }, trial) => {
      const own = sections?.[trial];
      return own ? { ...one, trial: { ...one.trial!, pooled: summaryOf(own) } } : one;
    }),
    ...[pooled, further].flatMap((round) => round?.solved ?? []),
  ];
  const [{ exact }] = solved;
  const measure = exact ? exactMeasure(exact) : yield* measurePlan(cell, chosen.reference, true);
  if (!sections) return { ...chosen, solved, measure, least: exact?.optimum };
  const parts = sections.flat(), own = measure.curve;
  const curve = own && { ...own, pooled: preventableWithin(parts, own.budgets) };
  return { ...chosen, solved, pooled: summaryOf(parts), measure: { ...measure, curve } };
}

/** Each trial's own flow as its first part, if all have one. */
function flowsOf(trials: readonly Solved[]): Sections | undefined {
  return trials.every(({ flow }) => flow) ? trials.map(({ flow }) => [flow!]) : undefined;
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
export function* screen(
  cell: Cell,
  candidates: readonly Candidate[],
  range?: Range,
): Steps<number[]> {
  if (candidates.length === 1) return yield* need<never>([]);
  return totalsOf(yield* screenSums(cell, candidates, range));
}

function totalsOf(sums: readonly Sums[]): number[] {
  return sums.map(({ total }) => Number(total));
}

function* screenSums(cell: Cell, candidates: readonly Candidate[], range?: Range): Steps<Sums[]> {
  const plans = candidates.map(({ reference }) => reference);
  const scenarios = { stream: STREAMS.screening, end: cell.samples.screening, ...range };
  const scored = yield* score(KINDS.screen, cell, { plans }, scenarios);
  return scored.plans.map(({ prevented }) => prevented);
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
