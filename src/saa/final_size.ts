/**
 * The size of the final sample, from the scenarios scored so far.
 *
 * The pilot sizes it for reach with no plan. What a good plan leaves can be far smaller and less
 * steady, and so can what it prevents. As in Stein's two-stage procedure, the first scenarios say how
 * many are needed, and they count towards that number.
 *
 * @module
 */
import { cvarOfSums } from "./cvar.ts";
import { meanOfSums } from "./estimate.ts";
import { DEFAULT_PRECISION } from "./sizes.ts";
import type { Range } from "./ranges.ts";
import { isSteady, UNSEEN_SCENARIOS } from "./score.ts";
import type { Sums } from "./sums.ts";

/** The precision for a sample of the paper's size, which then grows only if it is very noisy. */
export const COARSE_PRECISION = 0.1;
/** `prevented` may be this many times less precise than reach, up to the coarse precision. */
const PREVENTED_SLACK = 10;
/** A further round must multiply the sample by at least this. */
const LEAST_GROWTH = 2;
/** At the default precision a sample may grow to about a second of scoring, and to this size. */
const MOST_STEPS = 2 ** 30, MOST_SCENARIOS = 2 ** 20;
/** A finer precision raises those limits, by at most this factor. */
const MOST_FINENESS = 16;
/** Sizes are multiples of this, so that tasks score whole blocks. */
const GRAIN = 128;

/** What limits the final sample. */
export interface FinalSizeOptions {
  /** The work of scoring one scenario, as `scoringSteps` gives it. */
  readonly steps: number;
  /** The wanted half-width of reach's 95% interval, as a fraction of reach. @default 0.005 */
  readonly precision?: number;
  /** The range of reach under the plan. It is read only if that reach {@linkcode isSteady}. */
  readonly range?: Range;
}

/** The most scenarios to which {@linkcode finalSize} lets a sample grow. */
export function mostFinalSize({ steps, precision = DEFAULT_PRECISION }: FinalSizeOptions): number {
  const fineness = Math.min(MOST_FINENESS, Math.max(1, DEFAULT_PRECISION / precision) ** 2);
  return GRAIN * Math.floor(fineness * Math.min(MOST_SCENARIOS, MOST_STEPS / steps) / GRAIN);
}

/**
 * The scenarios that the final sample should have: those it has, or at least twice as many.
 *
 * @param tail If given, its CVaR must meet the precision too, and reach must have its distribution.
 */
export function finalSize(
  { reached, prevented }: Readonly<Record<"reached" | "prevented", Sums>>,
  options: FinalSizeOptions,
  tail?: number,
): number {
  const { precision = DEFAULT_PRECISION, range } = options;
  const needed = Math.max(
    isSteady(reached) && range
      ? neededIfSteady(reached.most, range, precision)
      : neededFor(reached, precision),
    tail ? neededFor(reached, precision, cvarOfSums(reached, tail)) : 0,
    neededFor(
      prevented,
      Math.max(precision, Math.min(PREVENTED_SLACK * precision, COARSE_PRECISION)),
    ),
  );
  const size = Math.min(GRAIN * Math.ceil(needed / GRAIN), mostFinalSize(options));
  return size >= LEAST_GROWTH * reached.count ? size : reached.count;
}

function neededFor(sums: Sums, precision: number, figure = meanOfSums(sums)): number {
  if (isSteady(sums)) return 0;
  const { mean, variance, count } = figure;
  return count * variance * (1.96 / (precision * mean)) ** 2;
}

function neededIfSteady(value: number, { least, most }: Range, precision: number): number {
  const distance = Math.max(most - value, value - least);
  return distance > 0 ? UNSEEN_SCENARIOS * distance / (precision * value) : 0;
}
