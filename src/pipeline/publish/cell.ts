/** A finished cell's partials, turned into its answer. @module */
import { formatTime } from "../../log/mod.ts";
import { costOf, type Network, targetsOf } from "../../model/mod.ts";
import { type Bounds, boundsOf, percentilesOf, rounded } from "../../saa/mod.ts";
import { withEverySource } from "../../solve/mod.ts";
import type { Store } from "../../store/mod.ts";
import { OBJECTIVES } from "../config/mod.ts";
import { buildInstances, type Built, instanceOf } from "../inputs/mod.ts";
import { type Cell, forMean, timingOf } from "../manifest/mod.ts";
import {
  AUDIT_DRAWS,
  type Finished,
  type Measure,
  type PooledSummary,
  type Scored,
  unseenBy,
} from "../tasks/mod.ts";
import { backtestOf } from "./backtest.ts";
import { pointsOf, roundedPoint } from "./curve.ts";
import { cvarResultOf } from "./cvar.ts";
import { notesOn } from "./notes.ts";
import { describeBlocked } from "./plan.ts";
import type { AuditScore, CellResult, CurvePoint, PlanDetail, Score } from "./results.ts";
import { scopeOf } from "./scope.ts";
import { exactScore, scoreOf } from "./score.ts";
import { leastRatioOf, worldsOf } from "./worlds.ts";

/** A plan for the tail is not set against the best plan for the mean. */
const NO_GAP = { gap: null, captured: null, capturedLow: null, capturedHigh: null } as const;
const NO_BOUNDS = {
  lowerBound: null,
  gap: null,
  preventable: null,
  captured: null,
  capturedLow: null,
  capturedHigh: null,
} as const;

type Proven = (Bounds | typeof NO_BOUNDS) & { readonly notes?: readonly string[] };

/** One cell of `results.json`. */
export async function resultOf(
  store: Store,
  finished: Finished,
  built: Built,
  detail: PlanDetail,
  turn?: string,
): Promise<CellResult> {
  const { cell: { id, parameters, samples }, solved, plan, measure } = finished;
  const instance = instanceOf(built.model, parameters);
  const solves = solved.flatMap(({ trial }) => trial ?? []);
  // The refinement comes last. Its sample has another size, so its bound is not one of the trials'.
  const trials = solves.slice(0, samples.trials);
  const { score, means } = scoreOf(measure, instance, plan);
  const sampled = measure.sample;
  const { notes: doubts = [], ...bounds }: Proven = finished.least !== undefined
    ? exactBounds(score, measure.baseline, finished.least)
    : means && trials.length > 0
    ? boundsOf(
      trials,
      means,
      targetsOf(instance),
      finished.pooled,
      unseenBy(forMean(finished.cell), solved),
    )
    : NO_BOUNDS;
  const worlds = finished.worlds && await worldsOf(store, finished);
  // A robust plan may suspend a user who is a source only in another world.
  const payer = finished.robust
    ? withEverySource(await buildInstances(store, finished.cell.worlds!, parameters))
    : instance;
  const result = {
    id,
    parameters,
    samples: sampled
      ? {
        ...samples,
        scenarios: finished.cell.scenariosInParts ?? samples.scenarios,
        final: sampled.baseline.count,
      }
      : null,
    ...costOf(payer, plan),
    scope: scopeOf(finished.cell),
    ...score,
    ...bounds,
    ...(finished.cell.tail &&
      { ...NO_GAP, cvar: cvarResultOf(finished, instance, bounds) }),
    ...(measure.curve && { curve: curveOf(measure, bounds, doubts.length > 0) }),
    ...(finished.prefixes && { curve: finished.prefixes.map(roundedPoint) }),
    percentiles: sampled ? badDaysOf(sampled) : null,
    ...(parameters.horizon && { window: windowOf(finished.cell) }),
    ...(finished.backtest && { backtest: backtestOf(finished) }),
    ...(worlds && { worlds }),
    ...(OBJECTIVES[parameters.objective].needsWorlds &&
      { robust: leastRatioOf(worlds!, finished) }),
    blocked: describeBlocked(detail, built.partition),
    trials: trials.map(({ baseline, value, bound, pooled, ...how }) => ({
      ...how,
      baseline: rounded(baseline),
      value: rounded(value),
      bound: rounded(bound),
      ...(pooled && { pooled: roundedPool(pooled) }),
    })),
    ...(finished.pooled && { pooled: roundedPool(finished.pooled) }),
    timedOut: isLate(finished),
    ...(finished.audit && { audit: auditOf(finished, instance, score.reached.mean) }),
  };
  return {
    ...result,
    notes: [...means?.notes ?? [], ...doubts, ...notesOn(result, finished, instance, turn)],
  };
}

/** A curve's own bounds make no allowance for rare scenarios, so in doubt only the cell's stands. */
function curveOf(measure: Measure, { preventable }: Proven, isDoubted: boolean): CurvePoint[] {
  const points = pointsOf(measure, preventable), last = points.at(-1)!;
  return isDoubted ? points.map((point) => ({ ...point, preventable: last.preventable })) : points;
}

function roundedPool({ scenarios, baseline, bound }: PooledSummary): PooledSummary {
  return { scenarios, baseline: rounded(baseline), bound: rounded(bound) };
}

function windowOf({ log, parameters }: Cell): CellResult["window"] {
  return { from: formatTime(log!.now), to: formatTime(log!.now + timingOf(parameters).horizon) };
}

/** Whether the clock stopped any solve that a cell's figures rest on. */
function isLate(finished: Finished): boolean {
  const { solved, robust = [], cautious = [], worlds = [], backtest, measure } = finished;
  const solves = [
    ...solved,
    ...robust,
    ...cautious,
    ...worlds.flatMap(({ best }) => best.solved),
    backtest,
  ];
  return [...solves, measure.curve].some((solve) => solve?.late);
}

/** A score against the least reach that any plan could have, neither of them from a sample. */
function exactBounds({ reached, prevented }: Score, baseline: number, least: number): Bounds {
  const best = exactScore(baseline, least);
  const gap = reached.mean > 0 ? rounded(Math.max(0, 1 - best.reached.mean / reached.mean)) : 0;
  const captured = best.prevented.mean > 0 ? rounded(prevented.mean / best.prevented.mean) : 1;
  return {
    lowerBound: best.reached,
    gap: { estimate: gap, high: gap },
    preventable: best.prevented,
    captured,
    capturedLow: captured,
    capturedHigh: captured,
  };
}

function badDaysOf({ baseline, plans: [{ reached }] }: Scored): CellResult["percentiles"] {
  return { baseline: percentilesOf(baseline), reached: percentilesOf(reached) };
}

function auditOf(
  { audit, plan }: Finished,
  network: Network,
  modelled: number,
): CellResult["audit"] {
  const entries = AUDIT_DRAWS.map((draws): [string, AuditScore] => {
    const { score } = scoreOf(audit![draws], network, plan);
    const deviation = modelled > 0 ? rounded((score.reached.mean - modelled) / modelled) : null;
    return [draws, { ...score, deviation }];
  });
  return Object.fromEntries(entries) as CellResult["audit"];
}
