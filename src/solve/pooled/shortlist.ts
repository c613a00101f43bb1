/** A plan from the actions that pooled parts favour. @module */
import { EMPTY_PLAN, type Instance, type Plan, type Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { type Actions, drawTrial, KINDS, pack } from "../gates/mod.ts";
import { type Heuristic, type Ids, proposals } from "../heuristic.ts";
import { halve, Race } from "../rivals/mod.ts";
import type { SolveOptions } from "../solution.ts";
import { withoutIdleActions } from "../structure/mod.ts";

/** The head of the shortlist, and what successive halving leaves of the whole. */
export const FROM_SHORTLIST: Heuristic<{ shortlist: Ids; actions: Actions; race: Race }>[] = [{
  name: "pooled-rounding",
  propose: ({ shortlist, actions }) => [KINDS.flatMap((kind) => {
    const own = shortlist.filter((id) => actions.kindOf(id) === kind);
    return pack(own, actions.budgets[kind], (id) => actions.costOf(id));
  })],
}, {
  name: "pooled-halving",
  propose: ({ shortlist, actions, race }) => [halve(actions, shortlist, race.holdout)],
}];

/**
 * The plan from a shortlist that does best on fresh scenarios. Empty if no heuristic is left on.
 *
 * @param sample A trial's. It sets how many scenarios can be afforded.
 */
export function planFromShortlist(
  instance: Instance,
  sample: Sample,
  shortlist: Ids,
  options: Omit<SolveOptions, "gap">,
): Plan {
  const trial = drawTrial([{ instance, sample }], options.deadline), { actions } = trial;
  const race = new Race(trial, { ...options, gap: 0, clock: new Clock(options.deadline) });
  const entrants = [...proposals(FROM_SHORTLIST, { shortlist, actions, race }, options)];
  if (entrants.length === 0) return EMPTY_PLAN;
  return withoutIdleActions([instance], actions.toPlan(race.run(entrants).ids));
}
