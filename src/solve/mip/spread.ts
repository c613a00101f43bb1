/**
 * What the root reaches under a choice of actions, and what each single change would do to that.
 *
 * @module
 */
import { Dominators, NO_ACTION } from "../gates/mod.ts";
import type { Model } from "./model.ts";

/** A breadth-first search from the root. */
export interface Spread {
  /** The weight reached. */
  readonly value: number;
  /** The nodes reached, in the order found. */
  readonly order: Int32Array;
  /** Each node's place in `order`, or −1. */
  readonly rank: Int32Array;
}

/** Spreads news over the arcs that `choice` leaves uncut. O(arcs). */
export function spread(model: Model, choice: Uint8Array): Spread {
  const { weight, offsets, heads, gates } = model.forward;
  const order = new Int32Array(weight.length);
  const rank = new Int32Array(weight.length).fill(-1, 1);
  let count = 1;
  let value = 0;
  for (let next = 0; next < count; next++) {
    const node = order[next];
    value += weight[node];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc];
      if (rank[head] >= 0 || (gates[arc] >= 0 && choice[gates[arc]] === 1)) continue;
      rank[head] = count;
      order[count++] = head;
    }
  }
  return { value, order: order.subarray(0, count), rank };
}

/** Room for the model's dominator trees. */
export function dominatorsOf({ forward, weight, tails }: Model): Dominators {
  return new Dominators(forward, { nodes: weight.length, arcs: tails.length });
}

/**
 * What each action is worth, all else equal: the reach prevented by taking it if it is not taken,
 * and the reach regained by giving it up if it is. Exact.
 */
export function worths(
  model: Model,
  choice: Uint8Array,
  reached: Spread,
  tree: Dominators = dominatorsOf(model),
): Float64Array {
  const worth = new Float64Array(choice.length);
  for (let rank = tree.analyse(0, model.weight.length, choice) - 1; rank > 0; rank--) {
    if (tree.bridge[rank] !== NO_ACTION) worth[tree.bridge[rank]] += tree.dominated[rank];
  }
  addLosses(model, choice, reached, worth);
  return worth;
}

/** A cut arc out of the reached nodes holds back all that its head would spread to. */
function addLosses(model: Model, choice: Uint8Array, { rank }: Spread, worth: Float64Array): void {
  const { offsets, tails, gates, weight, forward } = model;
  const seenFrom = new Int32Array(weight.length);
  const queue = new Int32Array(weight.length);
  const heldBack = (start: number) => {
    let total = 0;
    queue[0] = seenFrom[start] = start;
    for (let next = 0, count = 1; next < count; next++) {
      const node = queue[next];
      total += weight[node];
      for (let arc = forward.offsets[node]; arc < forward.offsets[node + 1]; arc++) {
        const head = forward.heads[arc];
        if (rank[head] >= 0 || seenFrom[head] === start) continue;
        if (forward.gates[arc] >= 0 && choice[forward.gates[arc]] === 1) continue;
        seenFrom[head] = start;
        queue[count++] = head;
      }
    }
    return total;
  };
  for (let node = 1; node < weight.length; node++) {
    if (rank[node] >= 0) continue;
    let loss = -1;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (rank[tails[arc]] < 0) continue;
      if (loss < 0) loss = heldBack(node);
      worth[gates[arc]] += loss;
    }
  }
}
