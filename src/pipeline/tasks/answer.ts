/** All that a cell asks for: its plan, that plan in other worlds, its audit and its backtest. @module */
import type { Prefix } from "../../log/mod.ts";
import { STREAMS } from "../../model/mod.ts";
import type { Config } from "../config/mod.ts";
import type { Cell, Manifest } from "../manifest/mod.ts";
import { runBacktest, type Tested } from "./backtest.ts";
import { type FittedCell, withFit } from "./fitted.ts";
import { forecastMeasure, planWindows } from "./horizon.ts";
import { AUDIT_DRAWS, type AuditDraws, KINDS, type PlanReference } from "./kinds/mod.ts";
import type { Optimised } from "./optimise.ts";
import { type Reviewed, reviewPlan } from "./review.ts";
import { choosePlans } from "./robust.ts";
import { type Measure, measurePlan, sampledMeasure, score, withFinal } from "./scores.ts";
import { type Steps, together } from "./steps.ts";

/** One of a cell's worlds. */
export interface InWorld {
  /** The plan that was made for this world. */
  readonly best: Optimised;
  /** The cell's plan, on the same scenarios. */
  readonly measure: Measure;
}

/** A cell's plan, with every score that it was given. */
export interface Answer extends Omit<Optimised, "reference"> {
  readonly cell: FittedCell;
  readonly worlds?: readonly InWorld[];
  readonly audit?: Readonly<Record<AuditDraws, Measure>>;
  /** The budget curve of a plan for the next window. */
  readonly prefixes?: readonly Prefix[];
  readonly backtest?: Tested;
  readonly reviewed?: Reviewed;
}

/** A cell's whole procedure. Cells that need the same task get the same key, so it is run once. */
export function* answerCell(manifest: Manifest, cell: Cell): Steps<Answer> {
  const { config } = manifest;
  const made = cell.parameters.horizon
    ? planNextWindow(config, cell)
    : planAndScore(manifest, cell);
  const own = cell.log?.rows ? withReview(made) : made;
  if (!cell.backtest) return yield* own;
  const [answer, backtest] = yield* together([own, runBacktest(config, cell, cell.backtest)]);
  return { ...answer, backtest };
}

function* withReview(made: Steps<Answer>): Steps<Answer> {
  const answer = yield* made;
  return { ...answer, reviewed: yield* reviewPlan(answer.cell, answer.plan, answer.measure) };
}

function* planNextWindow(config: Config, cell: Cell): Steps<Answer> {
  const asked = cell.parameters.accountBudget ? { curve: true } as const : {};
  const windows = yield* planWindows(config, cell, [cell.log!.now], asked);
  const { plans: [plan], expected: [expected], late } = windows;
  const { preventable, curve: prefixes } = expected, measure = forecastMeasure(expected);
  const least = preventable === undefined ? undefined : measure.baseline - preventable;
  return { cell, plan, measure, least, prefixes, solved: [{ plan, late }] };
}

function* planAndScore(manifest: Manifest, given: Cell): Steps<Answer> {
  const cell = yield* withFit(manifest.config, given);
  const [own, ...bests] = yield* choosePlans(manifest.config, cell);
  const [audit, measures] = yield* together([
    auditPlan(manifest, cell, own.reference),
    together(
      bests.map((best, index) => measureBeside(cell.worlds![index], best, own, index === 0)),
    ),
  ]);
  const worlds = cell.worlds && bests.map((best, index) => ({ best, measure: measures[index] }));
  return { ...own, cell, audit, worlds };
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
