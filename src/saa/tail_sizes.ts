/**
 * Sample sizes for CVaR, from those for the mean.
 *
 * Method. A trial scores all its scenarios, but holds and solves only the worst: up to about twice
 * the tail. Those are larger than most. By Cauchy and Schwarz, their mean reach is at most
 * 1 + v √((1 − tail) / tail) times that of all, where v is the pilot's ratio of standard deviation to
 * mean. So a trial can take that many more scenarios for the work and memory of one for the mean.
 * Every sample also aims at a number of scenarios in the tail, as far as work allows.
 *
 * @module
 */
import { MOST_SCENARIOS, type Pilot } from "./pilot.ts";

/** A sample with fewer scenarios than this in its tail is refused. */
export const FEWEST_IN_TAIL = 5;

/** The scenarios wanted in the tail of a trial, and in that of a sample that only scores. */
const IN_TRIAL = 100, IN_SCORE = 1000;
/** A sample may be so many times that for the mean, or have so many live arcs if that is more. */
const MOST_STRETCH = 3, CHEAP_ARCS = 12_000_000;
/** Whatever the work, it has twice the fewest in its tail, if that takes no more than this many. */
const ALWAYS_AFFORDED = 2000;

type Counts = Readonly<Record<"scenarios" | "screening" | "final", number>>;

/** How many times the scenarios of a trial for the mean one for this tail can take. */
export function stretchOf({ variation }: Pilot, tail: number): number {
  return Math.max(1, 1 / (2 * (tail + variation * Math.sqrt(tail * (1 - tail)))));
}

/** The sizes for a tail, on a network with so many live arcs in a scenario. */
export function sizesForTail(
  { scenarios, screening, final }: Counts,
  tail: number,
  { liveArcs, stretch = 1 }: { readonly liveArcs: number; readonly stretch?: number },
): Counts {
  const raised = (own: number, wanted: number) => {
    const most = Math.min(MOST_SCENARIOS, Math.max(MOST_STRETCH * own, CHEAP_ARCS / liveArcs));
    const least = Math.min(ALWAYS_AFFORDED, 2 * FEWEST_IN_TAIL / tail);
    return Math.max(
      own,
      Math.round(Number(Math.max(least, Math.min(most, wanted)).toPrecision(2))),
    );
  };
  return {
    scenarios: raised(scenarios, Math.max(stretch * scenarios, IN_TRIAL / tail)),
    screening: raised(screening, IN_SCORE / tail),
    final: raised(final, IN_SCORE / tail),
  };
}

/** The scenarios on which the trials' plans are mixed. One task scores them many times. */
export function mixingSize({ scenarios, screening }: Counts, tail: number): number {
  const wanted = Math.min(screening, Math.ceil(IN_SCORE / tail));
  return Math.min(MOST_SCENARIOS, Math.max(scenarios, wanted));
}
