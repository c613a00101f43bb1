/** What a search comes to, and why its gap is wide if it is. @module */
import type { Proposal } from "../heuristic.ts";
import type { Outcome } from "../solution.ts";
import type { Search } from "./search.ts";

/** A gap above this fraction of the preventable reach is wide: ten times the default gap. */
const WIDE_GAP = 0.2;

/** Whether a plan with this reach is far from the search's bound. */
export function isWide(
  { pieces, relaxed: { relaxation: { bound } } }: Search,
  reach: number,
): boolean {
  return reach - bound > WIDE_GAP * (pieces.baseline - bound);
}

/** The outcome with any plan, since the bound holds for all. */
export function outcomeOf(search: Search, { ids, foundBy }: Proposal): Outcome {
  const { bound } = search.relaxed.relaxation, reach = search.reachOf(ids);
  const needsNote = isWide(search, reach) && !search.goal.clock.late;
  return { ids, foundBy, reach, bound, ...(needsNote && { note: whyWide(search, reach, bound) }) };
}

/** The words have no figure that differs between a cell's trials, so that they can be merged. */
function whyWide(
  { pieces, best: { reach: fitted } }: Search,
  reach: number,
  bound: number,
): string {
  if (reach - fitted > fitted - bound) {
    return `The bound is loose because a trial holds only ${pieces.worlds[0].scenarios} ` +
      "scenarios, and some plan always fits so few by luck. More scenarios would tighten it.";
  }
  return pieces.manyRoutes
    ? "The bound is loose because news has many routes: the relaxation can block a fraction of " +
      "each route and claim that fraction of the cascade, which no real plan can. " +
      "The plan may be much nearer the best than the gap shows."
    : "The solver's work ran out with the bound still far from the plan.";
}
