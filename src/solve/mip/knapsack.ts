/** The fractional knapsack of one budget: 0 ≤ x ≤ 1 and Σ cost × x ≤ budget. @module */
import type { Run } from "../gates/mod.ts";

/** A budget's actions by falling worth for their cost; of equals, the first. */
export function byWorth(run: Run, cost: Int32Array, worth: Float64Array): number[] {
  const actions: number[] = [];
  for (let action = run.first; action < run.end; action++) actions.push(action);
  return actions.sort((a, b) => worth[b] * cost[a] - worth[a] * cost[b] || a - b);
}

/** λ: the worth for its cost of the first action that does not fit, or 0 if all do. */
export function priceOf(run: Run, cost: Int32Array, worth: Float64Array): number {
  let left = run.budget;
  for (const action of byWorth(run, cost, worth)) {
    left -= cost[action];
    if (left < 0) return worth[action] / cost[action];
  }
  return 0;
}

/** λB + Σ max(0, worth − λ cost): no affordable choice is worth more, for any price λ ≥ 0. */
export function mostWorth(
  run: Run,
  cost: Int32Array,
  worth: Float64Array,
  price: number,
): number {
  let most = price * run.budget;
  for (let action = run.first; action < run.end; action++) {
    most += Math.max(0, worth[action] - price * cost[action]);
  }
  return most;
}

/**
 * Writes to `nearest` the point of the knapsack nearest to `wish` in the norm Σ x² / step. That is
 * clip(wish − λ × step × cost) for the least λ that fits, which is returned. Newton's method within
 * a shrinking bracket finds it from the last `price`, mostly in two or three passes.
 */
export function project(
  { first, end, budget }: Run,
  cost: Int32Array,
  { wish, step, nearest }: Record<"wish" | "step" | "nearest", Float64Array>,
  price: number,
): number {
  let low = -1;
  let high = Infinity;
  for (let pass = 0; pass < 50; pass++) {
    let excess = -budget;
    let slope = 0;
    for (let action = first; action < end; action++) {
      const pull = step[action] * cost[action];
      const fraction = wish[action] - price * pull;
      nearest[action] = fraction <= 0 ? 0 : fraction >= 1 ? 1 : fraction;
      excess += nearest[action] * cost[action];
      if (fraction > 0 && fraction < 1) slope += pull * cost[action];
    }
    if (Math.abs(excess) <= 1e-6 * budget || (excess < 0 && price === 0)) break;
    if (excess > 0) low = price;
    else high = price;
    price = Math.max(0, price + excess / slope);
    if (!(price > low && price < high)) price = high < Infinity ? (low + high) / 2 : 2 * low + 1;
  }
  return price;
}
