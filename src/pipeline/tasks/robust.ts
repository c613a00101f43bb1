/** The procedure for a plan that does best in its worst world. @module */
import { leastShares } from "../../saa/mod.ts";
import type { Cell, Manifest } from "../manifest/mod.ts";
import { solveJobs } from "./jobs.ts";
import {
  bestOf,
  candidatesOf,
  distinct,
  measurePlan,
  type Optimised,
  preventedBy,
  screen,
} from "./optimise.ts";
import { need, type Steps, together } from "./steps.ts";
import { type Job, jobOf, type Solved, type SolveTask } from "./task.ts";

/** A robust trial solves several times, but draws once. It takes this many times its worlds' own. */
const SLOWDOWN = 1.5;

/**
 * Chooses a robust cell's plan, given each world's own. Those plans are candidates too, so the winner
 * does no worse on the screening sample than any of them.
 *
 * @returns the plan, with the own world's solves, which bound any plan's reach in that world
 */
export function* optimiseRobustly(
  manifest: Manifest,
  cell: Cell,
  bests: readonly Optimised[],
): Steps<Optimised> {
  const jobs = robustJobs(manifest, cell, bests);
  const robust = yield* need<Solved>(jobs);
  const rivals = cell.parameters.method === "exact" ? [] : bests;
  const candidates = distinct([...candidatesOf(jobs, robust), ...rivals]);
  const sums = yield* together(cell.worlds!.map((world) => screen(world, candidates)));
  const totals = sums.map((plans) => plans.map(({ prevented }) => Number(prevented.total)));
  const { plan, reference } = bestOf(candidates, candidates.length > 1 ? leastShares(totals) : []);
  const measure = yield* measurePlan(cell, reference, true);
  return { ...bests[0], plan, reference, measure, robust };
}

/** One job for each of the own world's solves, over the same trial of every world. */
function robustJobs(manifest: Manifest, cell: Cell, bests: readonly Optimised[]): Job[] {
  const byWorld = cell.worlds!.map((world) => solveJobs(manifest, world));
  return byWorld[0].map((own, trial) => {
    const jobs = byWorld.map((jobs) => jobs[trial]);
    const worlds = jobs.map(({ task }, world) => {
      const { problem, sample } = task as SolveTask;
      const { reference: plan, measure } = bests[world];
      return sample ? { problem, sample, plan, best: preventedBy(measure) } : { problem };
    });
    const task: SolveTask = { ...own.task as SolveTask, worlds };
    const seconds = SLOWDOWN * jobs.reduce((sum, job) => sum + job.seconds, 0);
    return jobOf(task, `robust solve ${trial + 1} of ${cell.id}`, seconds);
  });
}
