/**
 * Mixing some plans into one that is better by a risk measure.
 *
 * A plan for weighted scenarios tends to drop what kept other scenarios out of the tail. So the best
 * of several plans is improved by the measure itself. Each round scores it without each action that
 * some plan lacks, and with each action that only others have. The most promising exchanges are then
 * scored too, singly and together.
 *
 * Complexity: a few dozen plans are scored twice in each round.
 *
 * @module
 */
import type { Instance, Plan, Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { Actions } from "../gates/mod.ts";
import type { Ids } from "../heuristic.ts";
import type { SolveOptions } from "../solution.ts";
import { withoutIdleActions } from "../structure/mod.ts";
import { byRisk, rate, type RiskMeasure } from "./measure.ts";

/** The rounds at effort 1. */
const ROUNDS = 3;
/** A round tries to add so many actions, and to drop as many. The kernel scores 32 plans as one. */
const TRIED = 16;
/** The best so many of each are paired in every way. */
const PAIRED = 4;

/** A plan that is no worse on the sample than any of these, which must be affordable. */
export function exchangeForRisk(
  instance: Instance,
  sample: Sample,
  measure: RiskMeasure,
  plans: readonly Plan[],
  { effort, deadline }: SolveOptions,
): { plan: Plan; late: boolean } {
  const actions = new Actions(instance), clock = new Clock(deadline);
  const rated = (sets: readonly Ids[]) =>
    rate(instance, sets.map((ids) => actions.toPlan(ids)), sample, measure)
      .map((rating, at) => ({ ...rating, ids: sets[at], at })).sort(byRisk);
  const sets = plans.map((plan) => actions.fromPlan(plan));
  const votes = Map.groupBy(sets.flat(), (id) => id);
  const disputed = [...votes.keys()].filter((id) => votes.get(id)!.length < plans.length)
    .sort((a, b) => votes.get(b)!.length - votes.get(a)!.length);

  let [best] = rated(sets);
  for (let round = 0; round < ROUNDS * effort && !clock.expired(); round++) {
    const held = new Set(best.ids);
    const outside = disputed.filter((id) => !held.has(id)).slice(0, TRIED);
    const changes = [...outside, ...disputed.filter((id) => held.has(id)).slice(-TRIED)];
    if (outside.length === 0) break;
    const ranked = rated(changes.map((id) => [...held.symmetricDifference(new Set([id]))]))
      .map(({ at }) => changes[at]);
    const [adds, drops] = [false, true].map((is) => ranked.filter((id) => held.has(id) === is));
    const proposals = [
      ...adds.map((_, last) => exchanged(actions, held, adds.slice(0, last + 1), drops)),
      ...adds.slice(0, PAIRED).flatMap((id) =>
        drops.slice(0, PAIRED).map((_, first) => exchanged(actions, held, [id], drops.slice(first)))
      ),
    ].filter((ids) => actions.leftBy(ids).every((left) => left >= 0));
    const [rival] = proposals.length > 0 ? rated(proposals) : [best];
    if (byRisk(rival, best) >= 0) break;
    best = rival;
  }
  return { plan: withoutIdleActions([instance], best.plan), late: clock.late };
}

/** A plan with some more actions, and without the first of `drops` that pay for them. */
function exchanged(actions: Actions, held: Set<number>, adds: Ids, drops: Ids): Ids {
  const ids = held.union(new Set(adds));
  for (const id of drops) if (actions.leftBy(ids)[actions.kindOf(id)] < 0) ids.delete(id);
  return [...ids];
}
