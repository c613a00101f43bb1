/** A cell's plan beside its worlds' own, and the plan that does best in its worst world. @module */
import { leastRatios } from "../../saa/mod.ts";
import { type Config, isAcrossWorlds, METHODS } from "../config/mod.ts";
import type { Cell } from "../manifest/mod.ts";
import { hashOf } from "../records/mod.ts";
import { optimiseForObjective } from "./cautious.ts";
import { type Job, jobOf, KINDS, type Solved } from "./kinds/mod.ts";
import {
  bestOf,
  type Candidate,
  candidatesOf,
  distinct,
  type Optimised,
  screen,
} from "./optimise.ts";
import { measurePlan, withFinal } from "./scores.ts";
import { posedBy, trialsOf } from "./solves.ts";
import { need, type Steps, together } from "./steps.ts";
import { sizedForWindfalls } from "./windfalls.ts";

/** A cell's plan, and then each of its worlds' own. */
export function* choosePlans(config: Config, cell: Cell): Steps<Optimised[]> {
  const { worlds = [] } = cell;
  const optimiseEach = (cells: readonly Cell[]) =>
    together(cells.map((one) => optimiseForObjective(config, one)));
  if (!isAcrossWorlds(cell.parameters)) return yield* optimiseEach([cell, ...worlds]);
  const bests = yield* optimiseEach(worlds.map((world) => withPeers(world, worlds)));
  return yield* optimiseRobustly(config, cell, bests);
}

/** A world whose own plan, like the robust one, may suspend a source of any world. */
function withPeers(world: Cell, worlds: readonly Cell[]): Cell {
  const { problem, parameters: { sourceBudget, suspension } } = world;
  // Silencing a user who starts nothing does nothing.
  if (sourceBudget === 0 || suspension === "silence") return world;
  const bySources = new Map(worlds.map(({ problem }) => [hashOf(problem.sources), problem]));
  bySources.delete(hashOf(problem.sources));
  const posed = { ...problem, peers: [...bySources.values()] };
  return bySources.size > 0 ? { ...world, problem: posed } : world;
}

/**
 * Chooses a robust cell's plan, given each world's own. Unless the solve is exact, those plans are
 * candidates too, so the winner does no worse on the screening sample than any of them.
 *
 * @returns the plan, with the own world's solves, which bound any plan's reach in that world; and
 * then the best plan found for each world
 */
function* optimiseRobustly(
  config: Config,
  cell: Cell,
  bests: readonly Optimised[],
): Steps<Optimised[]> {
  const { isExact } = METHODS[cell.parameters.method];
  const worlds = cell.worlds!.map((world, at) => sizedForWindfalls(world, bests[at]));
  const jobs = isExact ? [exactJob(cell)] : trialJobs(config, cell, bests);
  const robust = yield* need(jobs);
  const candidates = distinct([...candidatesOf(jobs, robust), ...isExact ? [] : bests]);
  const totals = yield* together(worlds.map((world) => screen(world, candidates)));
  const { plan, reference } = bestOf(candidates, leastRatios(totals));
  const leaders = totals.map((inWorld) => bestOf(candidates, inWorld));
  const [measure, found] = yield* together([
    measurePlan(sizedForWindfalls(withPeers(cell, worlds), bests[0]), reference, true),
    together(bests.map((best, at) => betterOf(worlds[at], best, isExact ? best : leaders[at]))),
  ]);
  return [{ ...bests[0], plan, reference, measure, robust }, ...found];
}

/** A world's own plan, or another if that prevents more on the same final scenarios. */
function* betterOf(world: Cell, own: Optimised, { plan, reference }: Candidate): Steps<Optimised> {
  if (reference.hash === own.reference.hash) return own;
  const paired = withFinal(world, own.measure.sample?.baseline.count);
  const measure = yield* measurePlan(paired, reference, false);
  return measure.prevented > own.measure.prevented ? { ...own, plan, reference, measure } : own;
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
