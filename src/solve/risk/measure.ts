/** What a plan is judged by, where that is not its mean reach. @module */
import {
  cvarOf,
  distributionOf,
  type Instance,
  type Plan,
  reachByScenario,
  type Sample,
} from "../../model/mod.ts";

/** A way to judge a plan's reaches in a sample. More reach in a scenario is never better. */
export interface RiskMeasure {
  /** The figure to minimise. */
  of(reaches: Int32Array): number;
  /**
   * The scenarios that count if they rank in this order, the highest worst. Whatever the order, a
   * plan's mean reach in them is at most its figure.
   */
  worst(badness: Float64Array): number[];
}

/** The mean over the worst `tail` of the scenarios. */
export function cvarMeasure(tail: number): RiskMeasure {
  return {
    of: (reaches) => cvarOf(distributionOf(reaches), tail),
    worst(badness) {
      const count = Math.ceil(tail * badness.length), edge = badness.toSorted().at(-count)!;
      const [over, tied]: number[][] = [[], []];
      badness.forEach((value, k) => value >= edge && (value > edge ? over : tied).push(k));
      return over.concat(tied.slice(0, count - over.length));
    },
  };
}

/** A plan's figure on a sample, and its reach summed over the sample. */
export interface Rating {
  readonly plan: Plan;
  readonly risk: number;
  readonly total: number;
}

/** Rates plans on the same scenarios, in the order given. */
export function rate(
  instance: Instance,
  plans: readonly Plan[],
  sample: Sample,
  measure: RiskMeasure,
): Rating[] {
  return reachByScenario(instance, plans, sample).map((reaches, at) => (
    { plan: plans[at], risk: measure.of(reaches), total: reaches.reduce((a, b) => a + b, 0) }
  ));
}

/** The order with the best first. Of plans that are equally safe, that is the best on average. */
export function byRisk(one: Omit<Rating, "plan">, other: Omit<Rating, "plan">): number {
  return one.risk - other.risk || one.total - other.total;
}
