/** All that a cell asks for: its plan, that plan in other worlds, its audit and its backtest. @module */
import type { Cell, CellBacktest, Manifest } from "../manifest/mod.ts";
import { auditJobs, replayJob, solveJobs } from "./jobs.ts";
import {
  addScored,
  candidatesOf,
  type Measure,
  measurePlan,
  optimise,
  type Optimised,
  withFinal,
} from "./optimise.ts";
import { optimiseRobustly } from "./robust.ts";
import { need, type Steps, together } from "./steps.ts";
import {
  AUDIT_DRAWS,
  type AuditDraws,
  type PlanReference,
  type Replayed,
  type Scored,
  type Solved,
} from "./task.ts";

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
  readonly backtest?: { readonly earlier: Optimised; readonly replayed: Replayed };
}

/** A cell's whole procedure. Cells that need the same task get the same key, and so share it. */
export function* answerCell(manifest: Manifest, cell: Cell): Steps<Answer> {
  const [answer, backtest] = yield* together([
    planAndScore(manifest, cell),
    runBacktest(manifest, cell.backtest),
  ]);
  return { ...answer, backtest };
}

/** A cell's plan, and then each of its worlds' own. */
function* choosePlans(manifest: Manifest, cell: Cell): Steps<Optimised[]> {
  const { worlds = [], parameters: { objective, method } } = cell;
  const optimiseEach = (cells: readonly Cell[]) =>
    together(cells.map((one) => optimise(manifest, one)));
  // A baseline follows its rule, whatever the objective.
  if (objective !== "robust" || (method !== "saa" && method !== "exact")) {
    return yield* optimiseEach([cell, ...worlds]);
  }
  const bests = yield* optimiseEach(worlds);
  return [yield* optimiseRobustly(manifest, cell, bests), ...bests];
}

function* planAndScore(manifest: Manifest, cell: Cell): Steps<Answer> {
  const [own, ...bests] = yield* choosePlans(manifest, cell);
  const [audit, measures] = yield* together([
    auditPlan(manifest, cell, own.reference),
    together(
      bests.map((best, index) => measureBeside(cell.worlds![index], best, own, index === 0)),
    ),
  ]);
  const worlds = cell.worlds && bests.map((best, index) => ({ best, measure: measures[index] }));
  return { ...own, audit, worlds };
}

/** Scores a cell's plan in a world, on the very scenarios that scored the world's own plan. */
function* measureBeside(
  world: Cell,
  best: Optimised,
  own: Optimised,
  isOwn: boolean,
): Steps<Measure> {
  if (isOwn) return own.measure;
  if (best.reference.hash === own.reference.hash) return best.measure;
  const paired = "optimum" in best.measure ? world : withFinal(world, best.measure.baseline.count);
  return yield* measurePlan(paired, own.reference, false);
}

function* runBacktest(manifest: Manifest, backtest?: CellBacktest): Steps<Answer["backtest"]> {
  if (!backtest) return undefined;
  const ranking = solveJobs(manifest, backtest.reshares);
  const [[earlier], ranked] = yield* together([
    choosePlans(manifest, backtest.cell),
    need<Solved>(ranking),
  ]);
  const [rival] = candidatesOf(ranking, ranked);
  const [replayed] = yield* need<Replayed>([
    replayJob(backtest, [earlier.reference, rival.reference]),
  ]);
  return { earlier, replayed };
}

function* auditPlan(manifest: Manifest, cell: Cell, plan: PlanReference): Steps<Answer["audit"]> {
  const jobs = AUDIT_DRAWS.map((draws) => auditJobs(manifest, cell, plan, draws));
  if (jobs[0].length === 0) return undefined;
  const parts = yield* together(jobs.map(need<Scored>));
  const entries = AUDIT_DRAWS.map((draws, index) => [draws, addScored(parts[index])]);
  return Object.fromEntries(entries);
}
