/** A finished cell's partials, turned into its answer. @module */
import { costOf, targetsOf } from "../../model/mod.ts";
import { type Bounds, boundsOf, exactly, intervalOf, meanOfSums, rounded } from "../../saa/mod.ts";
import { type Built, instanceOf } from "../inputs/mod.ts";
import { AUDIT_DRAWS, type Finished, type Scored, type TrialSummary } from "../tasks/mod.ts";
import { notesOn } from "./notes.ts";
import { describeBlocked } from "./plan.ts";
import type { AuditScore, CellResult, PlanDetail, Score } from "./results.ts";

type Figures = Score & Pick<CellResult, keyof Bounds>;

const NO_BOUNDS = { lowerBound: null, gap: null, preventable: null, captured: null } as const;

/** One cell of `results.json`. */
export function resultOf(finished: Finished, built: Built, detail: PlanDetail): CellResult {
  const { cell: { id, parameters, samples }, solved, plan, audit } = finished;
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
    ...figures,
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

/** The estimates for the one plan that a sample scored. */
export function scoreOf({ baseline, plans: [plan] }: Scored, targets: number): Score {
  return {
    baseline: intervalOf(meanOfSums(baseline), targets),
    reached: intervalOf(meanOfSums(plan.reached), targets),
    prevented: intervalOf(meanOfSums(plan.prevented), targets),
  };
}

/** A score that needed no sample. */
export function exactScore(baseline: number, reached: number): Score {
  const prevented = exactly(Math.max(0, baseline - reached));
  return { baseline: exactly(baseline), reached: exactly(reached), prevented };
}

function figuresOf(
  { solved: [{ exact }], final }: Finished,
  trials: readonly TrialSummary[],
  targets: number,
): Figures {
  if (exact) {
    const score = exactScore(exact.baseline, exact.optimum);
    const gap = { estimate: 0, high: 0 };
    return { ...score, lowerBound: score.reached, gap, preventable: score.prevented, captured: 1 };
  }
  const score = scoreOf(final!, targets);
  if (trials.length === 0) return { ...score, ...NO_BOUNDS };
  const [{ reached, prevented }] = final!.plans;
  const means = { reached: meanOfSums(reached), prevented: meanOfSums(prevented) };
  return { ...score, ...boundsOf(trials, means, targets) };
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
