/**
 * Section 4's statistical bounds (Kleywegt, Shapiro and Homem-de-Mello).
 *
 * A trial's optimum is, in expectation, at most the true optimum, and a trial's proven bound is at
 * most its optimum. So the mean of independent trials' bounds estimates a lower bound. Any plan's
 * reach on a sample that played no part in choosing it estimates a value that can be attained.
 *
 * That mean can lie mostly in scenarios that no trial drew, and the trials then agree on a bound that
 * is false. So the interval also allows for windfalls (windfalls/mod.ts).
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
import { unseenGain, type Windfall } from "./windfalls/mod.ts";

/** A note is due when the allowance for rare scenarios is over this fraction of what is prevented. */
const NOTED_ALLOWANCE = 0.25;
/** The pooled bound relaxes more than a trial's, so it may be looser by this much and both be true. */
const POOLED_SLACK = 0.1;

const DOUBT = "Some plan could save a great deal in rare scenarios, of which the trials drew few " +
  "or none. The bounds are widened to allow for that. More saa.scenarios would narrow them.";
const DISAGREEMENT =
  "The trials' own bound is tighter than that from many more scenarios, so they " +
  "may have missed rare ones. The looser bound is given.";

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

/** What the trials may not have drawn. */
export interface Unseen {
  /** Of all the trials together. */
  readonly scenarios: number;
  readonly windfalls: readonly Windfall[];
}

/** One kind of bound. `isDoubted` says whether rare scenarios widened it much. */
interface Kind {
  readonly bound: Mean;
  readonly preventable: Estimate;
  readonly isDoubted: boolean;
}

/**
 * Sets the trials' bounds against the chosen plan's score on the final sample.
 *
 * @param pooled The bound from all the trials' parts, where each trial has that of its own. Its
 * error is taken from the spread of theirs, which is known as *sectioning*. With two kinds of
 * bound, each gets half the chance of error, which pays for the choice between them.
 */
export function boundsOf(
  trials: readonly (TrialBound & { readonly pooled?: TrialBound })[],
  final: { readonly reached: Mean; readonly prevented: Mean },
  targets: number,
  pooled?: TrialBound & { readonly scenarios: number },
  unseen: Unseen = { scenarios: Infinity, windfalls: [] },
): Bounds & { readonly notes: readonly string[] } {
  const prevented = intervalOf(final.prevented, targets);
  const kindOf = (sections: readonly TrialBound[], whole?: typeof pooled): Kind => {
    const estimate = (figureOf: (trial: TrialBound) => number, like: Mean): Mean => ({
      ...meanOfTrials(sections.map(figureOf), like, pooled ? 2 : 1),
      ...whole && { mean: figureOf(whole) },
    });
    const most = estimate(({ baseline, bound }) => Math.max(0, baseline - bound), final.prevented);
    const { gain, allowance } = unseenGain(unseen.windfalls, (whole ?? unseen).scenarios);
    // A plan that surely beats the bound has met scenarios that the trials did not.
    const isBeaten = prevented.low > intervalOf(most, targets).high + allowance;
    const room = allowance + (isBeaten ? prevented.high - most.mean : 0);
    const isDoubted = room > NOTED_ALLOWANCE * Math.min(most.mean, prevented.mean);
    const least = isDoubted ? Math.max(gain, prevented.mean) : 0;
    const rise = Math.min(room, Math.max(0, least - most.mean));
    return {
      bound: lowered(estimate(({ bound }) => bound, final.reached), rise, room),
      preventable: intervalOf(raised(most, rise, room), targets),
      isDoubted,
    };
  };
  const own = kindOf(trials), other = pooled && kindOf(trials.map((one) => one.pooled!), pooled);
  // Fewer scenarios should leave more preventable. If they surely leave less, they missed some.
  const disagree = other && (1 + POOLED_SLACK) * own.preventable.high < other.preventable.low;
  const [{ bound, preventable, isDoubted }] = !other ? [own] : disagree ? [other] : [other, own]
    .sort(({ preventable: a }, { preventable: b }) => a.high - b.high || a.mean - b.mean);
  return {
    lowerBound: intervalOf(bound, targets),
    gap: gapOf(final.reached, bound),
    preventable,
    ...capturedOf(prevented, preventable),
    notes: disagree ? [DISAGREEMENT] : isDoubted ? [DOUBT] : [],
  };
}

/** A mean that is higher by `rise`, in an interval whose high end is higher by `room`. */
function raised({ below = 0, above = 0, ...rest }: Mean, rise: number, room: number): Mean {
  return { ...rest, mean: rest.mean + rise, below: below + rise, above: above + room - rise };
}

/** The same downwards, but never below 0. */
function lowered({ below = 0, above = 0, ...rest }: Mean, fall: number, room: number): Mean {
  const by = Math.min(fall, rest.mean);
  return { ...rest, mean: rest.mean - by, below: below + room - by, above: above + by };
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
