import type { Instance, Plan, Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { drawTrial, KINDS, pack } from "../gates/mod.ts";
import { halve, Holdout, race } from "../large/mod.ts";
import type { SolveOptions } from "../solution.ts";
import { withoutIdleActions } from "../structure/mod.ts";

/**
 * A plan from the actions that pooled parts favour: the head of their list, or what successive
 * halving leaves of the whole, whichever does better on held-out scenarios.
 *
 * @param sample A trial's. It sets how many scenarios can be afforded.
 */
export function planFromShortlist(
  instance: Instance,
  sample: Sample,
  shortlist: readonly number[],
  { effort, deadline }: Omit<SolveOptions, "gap">,
): Plan {
  const { worlds, pieces, actions } = drawTrial([{ instance, sample }], deadline);
  const holdout = new Holdout(worlds, pieces, { gap: 0, effort, clock: new Clock(deadline) });
  const head = KINDS.flatMap((kind) => {
    const own = shortlist.filter((id) => actions.kindOf(id) === kind);
    return pack(own, actions.budgets[kind], (id) => actions.costOf(id));
  });
  const plans = [head, halve(actions, shortlist, holdout)].map((ids) => actions.toPlan(ids));
  return withoutIdleActions([instance], race(plans, holdout));
}
