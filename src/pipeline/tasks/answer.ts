/** All that a cell asks for: its plan, that plan in other worlds, and its audit. @module */
import type { Cell, Manifest } from "../manifest/mod.ts";
import { auditJobs } from "./jobs.ts";
import {
  addScored,
  type Candidate,
  type Measure,
  measurePlan,
  optimise,
  type Optimised,
  withFinal,
} from "./optimise.ts";
import { need, type Steps, together } from "./steps.ts";
import { AUDIT_DRAWS, type AuditDraws, type PlanReference, type Scored } from "./task.ts";

/** One of a cell's worlds. */
export interface InWorld {
  /** The plan that was made for this world. */
  readonly best: Optimised;
  /** The cell's plan, on the same scenarios. */
  readonly measure: Measure;
}

/** A cell's plan, with every score that it was given. */
export interface Answer extends Optimised {
  readonly worlds?: readonly InWorld[];
  readonly audit?: Readonly<Record<AuditDraws, Scored>>;
}

/** A cell's whole procedure. Cells that need the same task get the same key, and so share it. */
export function* answerCell(manifest: Manifest, cell: Cell): Steps<Answer> {
  const { worlds = [] } = cell;
  const [own, ...bests] = yield* together([cell, ...worlds].map((one) => optimise(manifest, one)));
  const [audit, measures] = yield* together([
    auditPlan(manifest, cell, own.reference),
    together(worlds.slice(1).map((world, other) => measureBeside(world, bests[1 + other], own))),
  ]);
  const inWorlds = bests.map((best, index) => ({
    best,
    measure: [own.measure, ...measures][index],
  }));
  return { ...own, audit, ...(cell.worlds && { worlds: inWorlds }) };
}

/** Scores a plan in a world, on the very scenarios that scored the world's own plan. */
function measureBeside(world: Cell, { measure }: Optimised, plan: Candidate): Steps<Measure> {
  const paired = "optimum" in measure ? world : withFinal(world, measure.baseline.count);
  return measurePlan(paired, plan.reference, false);
}

function* auditPlan(manifest: Manifest, cell: Cell, plan: PlanReference): Steps<Answer["audit"]> {
  const jobs = AUDIT_DRAWS.map((draws) => auditJobs(manifest, cell, plan, draws));
  if (jobs[0].length === 0) return undefined;
  const parts = yield* together(jobs.map(need<Scored>));
  const entries = AUDIT_DRAWS.map((draws, index) => [draws, addScored(parts[index])]);
  return Object.fromEntries(entries);
}
