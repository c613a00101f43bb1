/**
 * A plan's three means, with intervals that allow for rare scenarios.
 *
 * Student's interval trusts the sample to show how much a figure varies. It is widened in the three
 * cases where the sample cannot. N is the number of scenarios.
 *
 * 1. No scenario differed. Any other outcome then has a chance under ln(40) / N, with 97.5%
 *    confidence, and can move the figure only within its range.
 * 2. A few scenarios, each about J from the mean, hold the variance. Their number is about Poisson,
 *    so the variance of the mean grows by J / N for each unit that the mean moves towards them.
 *    That side gets the score interval's limit, as in Wilson's interval for a proportion.
 * 3. The network has cascades larger than any that was drawn. See `rare.ts`.
 *
 * @module
 */
import { EMPTY_PLAN, type Network, type Plan, PlannedNetwork, targetsOf } from "../model/mod.ts";
import { marginOf, type Mean, meanOfSums } from "./estimate.ts";
import { type ByFigure, type Range, rangesOf } from "./ranges.ts";
import { unseenReach } from "./rare.ts";
import type { Sums } from "./sums.ts";

/** An outcome that N scenarios all miss has a chance under this over N, with 97.5% confidence. */
export const UNSEEN_SCENARIOS = 3.689;
const Z = 1.96;
/** Scenarios are few if under this many, and under one in this many, would give all the variance. */
const FEW = 25;
/** The estimate of unseen reach errs low, so it is multiplied by this. */
const UNSEEN_ALLOWANCE = 2;
/** Less than this fraction of Student's margin is not worth adding. */
const NEGLIGIBLE = 0.1;
/** A note is due when the widening is over both these fractions: of Student's margin, and of reach. */
const NOTED_OF_MARGIN = 1 / 3, NOTED_OF_REACH = 0.01;

/** A plan's means. Pass each to `intervalOf`. */
export interface PlanMeans extends ByFigure<Mean> {
  /** A sentence if rare scenarios could hold much of the reach, else none. */
  readonly notes: readonly string[];
}

/** Whether every scenario gave the same value. */
export function isSteady({ least, most }: Sums): boolean {
  return least === most;
}

/** The means of a plan's sums on a sample of this network. Deterministic. */
export function meansOf(sums: ByFigure<Sums>, network: Network, plan: Plan): PlanMeans {
  let ranges: ByFigure<Range> | undefined;
  const fromSample = (figure: keyof typeof sums): Mean =>
    isSteady(sums[figure])
      ? withinRange(sums[figure], (ranges ??= rangesOf(network, plan))[figure])
      : withSkew(sums[figure]);
  const [baseline, reached] = [fromSample("baseline"), fromSample("reached")];
  const before = unseenOf(sums.baseline, network, EMPTY_PLAN);
  const after = unseenOf(sums.reached, network, plan);
  const means = {
    baseline: widened(baseline, before),
    reached: widened(reached, after),
    prevented: widened(fromSample("prevented"), before - after),
  };
  return {
    ...means,
    notes: [means.baseline, means.reached].some(isDoubtful) ? [noteOn(baseline)] : [],
  };
}

/** Case 1 above. */
export function withinRange(sums: Sums, { least, most }: Range): Mean {
  const mean = meanOfSums(sums), chance = Math.min(1, UNSEEN_SCENARIOS / sums.count);
  const toward = (distance: number) => chance * Math.max(0, distance);
  return { ...mean, below: toward(mean.mean - least), above: toward(most - mean.mean) };
}

/** Case 2 above. */
export function withSkew(sums: Sums): Mean {
  const mean = meanOfSums(sums), { count, variance } = mean;
  const toward = (distance: number) => {
    const step = distance / count;
    if (variance / step ** 2 >= Math.min(FEW, count / FEW)) return 0;
    const shift = Z * Z * step / 2;
    return shift + Math.sqrt(Z * Z * variance + shift * shift) - Z * Math.sqrt(variance);
  };
  return { ...mean, below: toward(mean.mean - sums.least), above: toward(sums.most - mean.mean) };
}

/** Where no scenario differed, the range has allowed for all that could be unseen. */
function unseenOf(sums: Sums, network: Network, plan: Plan): number {
  if (isSteady(sums)) return 0;
  const mean = meanOfSums(sums);
  const atMost = UNSEEN_SCENARIOS / sums.count * (targetsOf(network) - sums.most);
  if (atMost <= NOTED_OF_MARGIN * marginOf(mean)) return 0;
  const planned = new PlannedNetwork(network, plan);
  const estimate = unseenReach(planned, sums.count, sums.most - mean.mean);
  return Math.min(atMost, UNSEEN_ALLOWANCE * estimate);
}

/** With room for a shift of the mean, up or down. */
function widened(mean: Mean, shift: number): Mean {
  if (Math.abs(shift) <= NEGLIGIBLE * marginOf(mean)) return mean;
  const side = shift > 0 ? "above" : "below";
  return { ...mean, [side]: isCertain(mean) ? 0 : (mean[side] ?? 0) + Math.abs(shift) };
}

function isCertain({ variance, below, above }: Mean): boolean {
  return variance === 0 && !below && !above;
}

function isDoubtful(mean: Mean): boolean {
  const { above = 0 } = mean;
  return above > NOTED_OF_MARGIN * marginOf(mean) && above > NOTED_OF_REACH * mean.mean;
}

function noteOn({ count }: Mean): string {
  return "A few rare scenarios could hold much of the reach, and " +
    `${count.toLocaleString("en-US")} scenarios drew few or none of them. The intervals are ` +
    "widened to allow for that, and the means may be too low. More scenarios (saa.final) would " +
    "settle it.";
}
