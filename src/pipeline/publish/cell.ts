/** A finished cell's partials, turned into its answer. @module */
import { costOf, targetsOf } from "../../model/mod.ts";
import { type Bounds, boundsOf, meanOfSums, rounded } from "../../saa/mod.ts";
import { type Built, instanceOf } from "../inputs/mod.ts";
import { AUDIT_DRAWS, type Finished, type TrialSummary } from "../tasks/mod.ts";
import { notesOn } from "./notes.ts";
import { describeBlocked } from "./plan.ts";
import type { AuditScore, CellResult, PlanDetail, Score } from "./results.ts";
import { scopeOf } from "./scope.ts";
import { exactScore, scoreOf } from "./score.ts";
import { worldsOf } from "./worlds.ts";

type Figures = Score & Pick<CellResult, keyof Bounds | "capturedLow" | "capturedHigh">;

const NO_BOUNDS = {
  lowerBound: null,
  gap: null,
  preventable: null,
  captured: null,
  capturedLow: null,
  capturedHigh: null,
} as const;

/** One cell of `results.json`. */
export function resultOf(finished: Finished, built: Built, detail: PlanDetail): CellResult {
  const { cell: { id, parameters, problem, samples }, solved, plan, audit } = finished;
  const instance = instanceOf(built.model, parameters);
  const solves = solved.flatMap(({ trial }) => trial ?? []);
  // The refinement comes last. Its sample has another size, so its bound is not one of the trials'.
  const trials = solves.slice(0, samples.trials);
  const figures = figuresOf(finished, trials, targetsOf(instance));
  const result = {
    id,
    parameters,
    samples: parameters.method === "exact" ? null : samples,
    ...costOf(instance, plan),
    scope: scopeOf(parameters, problem),
    ...figures,
    percentiles: null,
    ...(finished.worlds && { worlds: worldsOf(finished, built.graph.users.length) }),
    blocked: describeBlocked(detail, built.partition),
    trials: trials.map(({ baseline, value, bound, ...how }) => ({
      ...how,
      baseline: rounded(baseline),
      value: rounded(value),
      bound: rounded(bound),
    })),
    timedOut: solves.some(({ status }) => status === "deadline"),
    ...(audit && { audit: auditOf(audit, figures.reached.mean, targetsOf(instance)) }),
  };
  return { ...result, notes: notesOn(result, finished, instance) };
}

function figuresOf(
  { solved: [{ exact }], measure }: Finished,
  trials: readonly TrialSummary[],
  targets: number,
): Figures {
  const score = scoreOf(measure, targets);
  if ("optimum" in measure) {
    const best = exactScore(exact!.baseline, exact!.optimum);
    const [reached, preventable] = [score.reached.mean, best.prevented.mean];
    const estimate = reached > 0 ? rounded(Math.max(0, 1 - best.reached.mean / reached)) : 0;
    const captured = preventable > 0 ? rounded(score.prevented.mean / preventable) : 1;
    return {
      ...score,
      lowerBound: best.reached,
      gap: { estimate, high: estimate },
      preventable: best.prevented,
      captured,
      capturedLow: captured,
      capturedHigh: captured,
    };
  }
  if (trials.length === 0) return { ...score, ...NO_BOUNDS };
  const [{ reached, prevented }] = measure.plans;
  const means = { reached: meanOfSums(reached), prevented: meanOfSums(prevented) };
  return { ...score, capturedLow: null, capturedHigh: null, ...boundsOf(trials, means, targets) };
}

function auditOf(
  audit: NonNullable<Finished["audit"]>,
  modelled: number,
  targets: number,
): CellResult["audit"] {
  const entries = AUDIT_DRAWS.map((draws): [string, AuditScore] => {
    const score = scoreOf(audit[draws], targets);
    const deviation = modelled > 0 ? rounded((score.reached.mean - modelled) / modelled) : null;
    return [draws, { ...score, deviation }];
  });
  return Object.fromEntries(entries) as CellResult["audit"];
}
