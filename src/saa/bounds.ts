/**
 * Section 4's statistical bounds (Kleywegt, Shapiro and Homem-de-Mello).
 *
 * A trial's optimum is, in expectation, at most the true optimum, and a trial's proven bound is at
 * most its optimum. So the mean of independent trials' bounds estimates a lower bound. Any plan's
 * reach on a sample that played no part in choosing it estimates a value that can be attained.
 *
 * @module
 */
import {
  type Estimate,
  intervalOf,
  marginOf,
  type Mean,
  meanOf,
  ratioOf,
  rounded,
  studentQuantile,
} from "./estimate.ts";

/** How near the best possible a plan is. */
export interface Bounds {
  readonly lowerBound: Estimate;
  readonly gap: { readonly estimate: number; readonly high: number };
  readonly preventable: Estimate;
  readonly captured: number;
  /** The 95% interval of `captured`. */
  readonly capturedLow: number;
  readonly capturedHigh: number;
}

/** A lower bound on reach, and the reach with no plan on the same scenarios. */
export interface TrialBound {
  readonly baseline: number;
  readonly bound: number;
}

/**
 * Sets the trials' bounds against the chosen plan's score on the final sample.
 *
 * @param pooled The bound from all the trials' parts, where each trial has that of its own. Its
 * error is taken from the spread of theirs, which is known as *sectioning*. It is used if it
 * leaves less preventable. Each kind then gets half the chance of error, which pays for the choice.
 */
export function boundsOf(
  trials: readonly (TrialBound & { readonly pooled?: TrialBound })[],
  final: { readonly reached: Mean; readonly prevented: Mean },
  targets: number,
  pooled?: TrialBound,
): Bounds {
  const kinds: { sections: readonly TrialBound[]; whole?: TrialBound }[] = [
    ...pooled ? [{ sections: trials.map((trial) => trial.pooled!), whole: pooled }] : [],
    { sections: trials },
  ];
  const [{ bound, preventable }] = kinds.map(({ sections, whole }) => {
    const estimate = (figureOf: (trial: TrialBound) => number, like: Mean): Mean => ({
      ...meanOfTrials(sections.map(figureOf), like, kinds.length),
      ...whole && { mean: figureOf(whole) },
    });
    const most = estimate(({ baseline, bound }) => Math.max(0, baseline - bound), final.prevented);
    return {
      bound: estimate(({ bound }) => bound, final.reached),
      preventable: intervalOf(most, targets),
    };
  }).sort((a, b) =>
    a.preventable.high - b.preventable.high || a.preventable.mean - b.preventable.mean
  );
  return {
    lowerBound: intervalOf(bound, targets),
    gap: gapOf(final.reached, bound),
    preventable,
    ...capturedOf(intervalOf(final.prevented, targets), preventable),
  };
}

/** Trials that all agree show no error, so they take that of the plan's matching figure. */
function meanOfTrials(values: readonly number[], like: Mean, kinds: number): Mean {
  const mean = meanOf(values);
  if (values.length < 2) return mean;
  if (values.some((value) => value !== values[0])) {
    const extra = marginOf(mean, 0.05 / kinds) - marginOf(mean);
    return { ...mean, below: extra, above: extra };
  }
  const { below = 0, above = 0 } = like, margin = marginOf(like);
  return { ...mean, variance: 0, below: below + margin, above: above + margin };
}

/** No plan prevents more than is preventable, so the interval passes 1 only to hold the estimate. */
function capturedOf(
  prevented: Estimate,
  preventable: Estimate,
): Pick<Bounds, "captured" | "capturedLow" | "capturedHigh"> {
  if (preventable.mean === 0) {
    const low = preventable.high > 0 ? Math.min(1, prevented.low / preventable.high) : 1;
    return { captured: 1, capturedLow: rounded(low), capturedHigh: 1 };
  }
  const { mean, low, high } = ratioOf(prevented, preventable);
  return {
    captured: mean,
    capturedLow: Math.min(low, 1),
    capturedHigh: Math.min(high, Math.max(1, mean)),
  };
}

/** 1 − bound / reached, with a limit by the delta method and Welch's degrees of freedom. */
function gapOf(reached: Mean, bound: Mean): Bounds["gap"] {
  if (reached.mean === 0) return { estimate: 0, high: reached.above ? 1 : 0 };
  const ratio = bound.mean / reached.mean;
  const estimate = rounded((reached.mean - bound.mean) / reached.mean);
  if (reached.count < 2 || bound.count < 2) return { estimate, high: 1 };
  const [above, below] = [ratio * ratio * reached.variance, bound.variance];
  const degrees = (above + below) ** 2 /
    (above ** 2 / (reached.count - 1) + below ** 2 / (bound.count - 1));
  const margin = above + below > 0 ? studentQuantile(0.95, degrees) * Math.sqrt(above + below) : 0;
  const widening = ratio * (reached.above ?? 0) + (bound.below ?? 0);
  return { estimate, high: rounded(Math.min(1, estimate + (margin + widening) / reached.mean)) };
}
