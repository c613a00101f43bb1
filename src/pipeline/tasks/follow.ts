/** Section 4's procedure for one cell, followed as far as the stored partials allow. @module */
import type { Plan } from "../../model/mod.ts";
import { addSums } from "../../saa/mod.ts";
import type { Cell, Manifest } from "../manifest/mod.ts";
import { hashOf } from "../records/mod.ts";
import { auditJobs, finalJobs, screenJobs, solveJobs } from "./jobs.ts";
import type { Partials } from "./partials.ts";
import type { Stage } from "./stages.ts";
import {
  AUDIT_DRAWS,
  type AuditDraws,
  type Job,
  type PlanReference,
  type Scored,
  type Solved,
} from "./task.ts";

/** A cell whose next stage still has jobs to run. */
export interface Waiting {
  readonly cell: Cell;
  readonly stage: Stage;
  readonly jobs: readonly Job[];
}

/** A cell with every partial in hand, each exactly once. */
export interface Finished {
  readonly cell: Cell;
  readonly solved: readonly Solved[];
  readonly plan: Plan;
  /** Absent for `exact`, which needs no sample. */
  readonly final?: Scored;
  readonly audit?: Readonly<Record<AuditDraws, Scored>>;
  /** Every job that it rests on. */
  readonly used: readonly Job[];
}

/** Where a cell stands. */
export async function followCell(
  manifest: Manifest,
  cell: Cell,
  partials: Partials,
): Promise<Waiting | Finished> {
  const used: Job[] = [];
  let missing: Job[] = [];
  const gather = async <Partial extends object>(jobs: Job[]) => {
    const found = await partials.read<Partial>(jobs);
    for (const job of jobs) used.push(job);
    missing = missing.concat(jobs.filter((_, index) => !found[index]));
    return found as Partial[];
  };
  const waiting = (): Waiting => ({ cell, stage: missing[0].task.stage, jobs: missing });

  const trials = solveJobs(manifest, cell);
  const solved = await gather<Solved>(trials);
  if (missing.length > 0) return waiting();

  const candidates = distinctPlans(trials, solved);
  const references = candidates.map(({ reference }) => reference);
  const screened = await gather<Scored>(references.length > 1 ? screenJobs(cell, references) : []);
  if (missing.length > 0) return waiting();

  const { plan, reference } = candidates[screened.length > 0 ? fewestReached(screened) : 0];
  const final = await gather<Scored>(solved[0].exact ? [] : finalJobs(cell, reference, true));
  if (missing.length > 0) return waiting();

  const audits: [AuditDraws, Scored[]][] = [];
  for (const draws of AUDIT_DRAWS) {
    const jobs = auditJobs(manifest, cell, reference, draws);
    if (jobs.length > 0) audits.push([draws, await gather<Scored>(jobs)]);
  }
  if (missing.length > 0) return waiting();

  const audit = Object.fromEntries(audits.map(([draws, parts]) => [draws, addScored(parts)]));
  return {
    cell,
    solved,
    plan,
    used,
    final: final.length > 0 ? addScored(final) : undefined,
    audit: audits.length > 0 ? audit as Finished["audit"] : undefined,
  };
}

function distinctPlans(
  jobs: readonly Job[],
  solved: readonly Solved[],
): { plan: Plan; reference: PlanReference }[] {
  const byHash = new Map<string, { plan: Plan; reference: PlanReference }>();
  solved.forEach(({ plan }, trial) => {
    const hash = hashOf(plan);
    if (!byHash.has(hash)) byHash.set(hash, { plan, reference: { key: jobs[trial].key, hash } });
  });
  return [...byHash.values()];
}

/** The candidate that reaches fewest; of equals, the earliest trial's. */
function fewestReached(parts: readonly Scored[]): number {
  const totals = addScored(parts).plans.map(({ reached }) => BigInt(reached.total));
  return totals.reduce((best, total, index) => total < totals[best] ? index : best, 0);
}

/** The partial that one task over all the parts' scenarios would have left. */
export function addScored(parts: readonly Scored[]): Scored {
  return {
    baseline: addSums(parts.map((part) => part.baseline)),
    plans: parts[0].plans.map((_, plan) => ({
      reached: addSums(parts.map((part) => part.plans[plan].reached)),
      prevented: addSums(parts.map((part) => part.plans[plan].prevented)),
    })),
    regained: parts[0].regained?.map((_, action) =>
      parts.reduce((sum, part) => sum + part.regained![action], 0)
    ),
  };
}
