/** All that a cell asks for: its plan, that plan in other worlds, its audit and its backtest. @module */
import type { Replay } from "../../log/mod.ts";
import { STREAMS } from "../../model/mod.ts";
import { type Config, isAcrossWorlds } from "../config/mod.ts";
import type { Cell, CellBacktest, Manifest } from "../manifest/mod.ts";
import { AUDIT_DRAWS, type AuditDraws, jobOf, KINDS, type PlanReference } from "./kinds/mod.ts";
import { candidatesOf, optimise, type Optimised } from "./optimise.ts";
import { optimiseRobustly } from "./robust.ts";
import { type Measure, measurePlan, sampledMeasure, score, withFinal } from "./scores.ts";
import { solveJobs } from "./solves.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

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
  readonly audit?: Readonly<Record<AuditDraws, Measure>>;
  readonly backtest?: { readonly earlier: Optimised; readonly replayed: Replay };
}

/** A cell's whole procedure. Cells that need the same task get the same key, and so share it. */
export function* answerCell(manifest: Manifest, cell: Cell): Steps<Answer> {
  const [answer, backtest] = yield* together([
    planAndScore(manifest, cell),
    runBacktest(manifest.config, cell.backtest),
  ]);
  return { ...answer, backtest };
}

/** A cell's plan, and then each of its worlds' own. */
function* choosePlans(config: Config, cell: Cell): Steps<Optimised[]> {
  const { worlds = [] } = cell;
  const optimiseEach = (cells: readonly Cell[]) =>
    together(cells.map((one) => optimise(config, one)));
  if (!isAcrossWorlds(cell.parameters)) return yield* optimiseEach([cell, ...worlds]);
  const bests = yield* optimiseEach(worlds);
  return [yield* optimiseRobustly(config, cell, bests), ...bests];
}

function* planAndScore(manifest: Manifest, cell: Cell): Steps<Answer> {
  const [own, ...bests] = yield* choosePlans(manifest.config, cell);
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
  const paired = withFinal(world, best.measure.sample?.baseline.count);
  return yield* measurePlan(paired, own.reference, false);
}

function* runBacktest(config: Config, backtest?: CellBacktest): Steps<Answer["backtest"]> {
  if (!backtest) return undefined;
  const { cell, reshares, later, targets } = backtest;
  const ranking = solveJobs(config, reshares);
  const [[earlier], ranked] = yield* together([choosePlans(config, cell), need(ranking)]);
  const plans = [earlier.reference, candidatesOf(ranking, ranked)[0].reference] as const;
  const task = { problem: cell.problem, plans, later, targets };
  const replayed = yield* needOne(jobOf(KINDS.replay, task, `the replay of ${cell.id}`, cell));
  return { earlier, replayed };
}

/** A community plan on the user graph. Tied draws are the final sample's own, as in section 6.2. */
function* auditPlan(manifest: Manifest, cell: Cell, plan: PlanReference): Steps<Answer["audit"]> {
  const { config: { audit }, summary } = manifest;
  if (!audit || !cell.problem.communities) return undefined;
  const onUsers = { ...cell, steps: summary.arcs };
  const sums = yield* together(
    AUDIT_DRAWS.map((draws) =>
      score(KINDS.audit, onUsers, { plans: [plan], draws }, {
        stream: draws === "tied" ? STREAMS.final : STREAMS.audit,
        end: audit.scenarios,
      })
    ),
  );
  const entries = AUDIT_DRAWS.map((draws, index) => [draws, sampledMeasure(sums[index])]);
  return Object.fromEntries(entries);
}
