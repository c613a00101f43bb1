/** A cell's plan beside its worlds' own, and the plan that does best in its worst world. @module */
import { leastRatios } from "../../saa/mod.ts";
import { type Config, isAcrossWorlds, METHODS } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { type Job, jobOf, KINDS, type Solved } from "./kinds/mod.ts";
import { bestOf, candidatesOf, distinct, optimise, type Optimised, screen } from "./optimise.ts";
import { measurePlan } from "./scores.ts";
import { posedBy, trialsOf } from "./solves.ts";
import { need, type Steps, together } from "./steps.ts";

/** A cell's plan, and then each of its worlds' own. */
export function* choosePlans(config: Config, cell: Cell): Steps<Optimised[]> {
  const { worlds = [] } = cell;
  const optimiseEach = (cells: readonly Cell[]) =>
    together(cells.map((one) => optimise(config, one)));
  if (!isAcrossWorlds(cell.parameters)) return yield* optimiseEach([cell, ...worlds]);
  const bests = yield* optimiseEach(worlds);
  return [yield* optimiseRobustly(config, cell, bests), ...bests];
}

/**
 * Chooses a robust cell's plan, given each world's own. Unless the solve is exact, those plans are
 * candidates too, so the winner does no worse on the screening sample than any of them.
 *
 * @returns the plan, with the own world's solves, which bound any plan's reach in that world
 */
function* optimiseRobustly(
  config: Config,
  cell: Cell,
  bests: readonly Optimised[],
): Steps<Optimised> {
  const { isExact } = METHODS[cell.parameters.method];
  const jobs = isExact ? [exactJob(cell)] : trialJobs(config, cell, bests);
  const robust = yield* need(jobs);
  const candidates = distinct([...candidatesOf(jobs, robust), ...isExact ? [] : bests]);
  const totals = yield* together(cell.worlds!.map((world) => screen(world, candidates)));
  const { plan, reference } = bestOf(candidates, leastRatios(totals));
  const measure = yield* measurePlan(cell, reference, true);
  return { ...bests[0], plan, reference, measure, robust };
}

function exactJob(cell: Cell): Job<Solved> {
  const task = { ...posedBy(cell), worlds: cell.worlds!.map(({ problem }) => ({ problem })) };
  return jobOf(KINDS.robustOptimum, task, `the robust plan of ${cell.id}`, cell);
}

/** One job for each of the own world's trials, over the same trial of every world. */
function trialJobs(config: Config, cell: Cell, bests: readonly Optimised[]): Job<Solved>[] {
  const byWorld = cell.worlds!.map((world) => trialsOf(config, world));
  return byWorld[0].map((_, trial) => {
    const worlds = bests.map(({ reference: plan, measure }, world) => {
      const { problem, sample } = byWorld[world][trial];
      return { problem, sample, plan, best: measure.prevented };
    });
    const task = { ...posedBy(cell), solver: config.solver, worlds };
    return jobOf(KINDS.robustTrial, task, `robust solve ${trial + 1} of ${cell.id}`, cell);
  });
}
