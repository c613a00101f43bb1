/**
 * A plan's actions in order, so that its first few make a good plan for a smaller budget.
 *
 * Method. The actions start in the order of what is regained without each. Each round then measures
 * what each adds to those before it, on scenarios of its own, and sorts them by that for their cost.
 * So an action that earlier ones make needless sinks. It needs only reach, whatever the diffusion.
 *
 * Complexity. About one scoring of the sample.
 *
 * @module
 */
import {
  type Network,
  type Plan,
  preventedInTurn,
  regainedByAction,
  type Sample,
} from "../../model/mod.ts";
import type { Clock } from "../clock.ts";

/** Where each round's scenarios end, as a fraction of the sample. The early ones need only be rough. */
const ROUNDS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];
/** A score fades by this factor each round, as it was measured in another order. */
const MEMORY = 0.7;

/** The places of a plan's actions, the best buy first. `costs` has one for each. */
export function orderOf(
  network: Network,
  plan: Plan,
  costs: readonly number[],
  sample: Sample,
  clock: Clock,
): number[] {
  const order = [...costs.keys()], scores = costs.map(() => 0);
  const ends = [0, ...ROUNDS.map((fraction) => Math.ceil(fraction * sample.count))];
  for (let round = 0; round < ROUNDS.length && order.length > 1 && !clock.expired(); round++) {
    const own = {
      ...sample,
      first: sample.first + ends[round],
      count: ends[round + 1] - ends[round],
    };
    const worth = round === 0
      ? regainedByAction(network, plan, own)
      : preventedInTurn(network, plan, own, order);
    order.forEach((place, turn) => {
      scores[place] = MEMORY * scores[place] + worth[turn] / costs[place];
    });
    order.sort((a, b) => scores[b] - scores[a] || a - b);
  }
  return order;
}
