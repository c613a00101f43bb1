/**
 * Taking too many actions, then dropping those that matter least.
 *
 * Method. What is regained without an action can be measured on thousands of held-out scenarios
 * where a trial holds only dozens. So the trial's sample need only shortlist actions. Each round
 * measures those still listed and drops half of each kind's excess cost, so the close calls get the
 * most scenarios.
 *
 * Source. Karnin, Koren and Somekh (2013).
 *
 * @module
 */
import { LANES } from "../../model/mod.ts";
import { type Actions, KINDS, pack } from "../gates/mod.ts";
import type { Holdout } from "./holdout.ts";

/** Five halvings leave a thirtieth of the excess, which the last round drops. */
const ROUNDS = 6;
/** A score fades by this factor each round, as it was measured beside actions that have gone. */
const MEMORY = 0.7;

/** As many of these actions as the budgets buy. */
export function halve(
  actions: Actions,
  shortlisted: readonly number[],
  holdout: Holdout,
): number[] {
  const scores = new Map(shortlisted.map((id) => [id, 0]));
  let listed = [...scores.keys()];
  for (let round = 1;; round++) {
    const excess = actions.leftBy(listed).map((left) => Math.max(0, -left));
    if (excess.every((cost) => cost === 0)) return listed;
    const regained = meanRegained(actions, listed, holdout);
    for (const id of listed) {
      scores.set(id, MEMORY * scores.get(id)! + regained(id) / actions.costOf(id));
    }
    listed.sort((a, b) => scores.get(b)! - scores.get(a)! || a - b);
    const isLast = round === ROUNDS || holdout.clock.late;
    listed = KINDS.flatMap((kind) => {
      const room = actions.budgets[kind] + (isLast ? 0 : Math.floor(excess[kind] / 2));
      const own = listed.filter((id) => actions.kindOf(id) === kind);
      return pack(own, room, (id) => actions.costOf(id));
    });
  }
}

/** What is regained without each action, on the held-out scenarios that one round can afford. */
function meanRegained(
  actions: Actions,
  ids: readonly number[],
  holdout: Holdout,
): (id: number) => number {
  const plan = actions.toPlan(ids);
  const probe = holdout.regained(plan, Math.min(LANES, holdout.allowance / ROUNDS));
  // An action that gives a whole cascade back costs a search of its own, so fewer scenarios fit.
  const searches = probe.sums.reduce(
    (sum, more) => sum + Math.min(1, more / (1 + holdout.targets)),
    1,
  );
  const wanted = holdout.allowance / ROUNDS / Math.max(1, searches / 2);
  const rest = holdout.regained(plan, Math.max(0, wanted - probe.scenarios));
  const placeOf = actions.placesIn(ids);
  return (id) =>
    (probe.sums[placeOf(id)] + rest.sums[placeOf(id)]) / (probe.scenarios + rest.scenarios || 1);
}
