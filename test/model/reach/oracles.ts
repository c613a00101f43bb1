/** Reach as the paper defines it, in two ways that share no search with the kernel. @module */
import { type Draws, type Network, type Plan, valueAt } from "../../../src/model/mod.ts";

/**
 * The maximum flow of model (2) in scenario k, by Ford and Fulkerson's augmenting paths. A super
 * source feeds the unsuspended sources, and each node drains its weight into a super sink.
 */
export function maximumFlow(network: Network, plan: Plan, draws: Draws, k: number): number {
  const { offsets, heads, weight, sources, suspension } = network;
  const [start, end] = [weight.length, weight.length + 1];
  const plenty = weight.reduce((a, b) => a + b, 0);
  const residual = Array.from({ length: end + 1 }, () => new Map<number, number>());
  const add = (from: number, to: number, amount: number) =>
    residual[from].set(to, (residual[from].get(to) ?? 0) + amount);
  for (const source of sources) add(start, source, plan.suspended.includes(source) ? 0 : plenty);
  weight.forEach((targets, node) => {
    if (suspension === "remove" && plan.suspended.includes(node)) return;
    add(node, end, targets);
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const stopped = Number(plan.blocked.includes(arc)) * Number(draws.isBlockable(arc, k));
      add(node, heads[arc], plenty * Number(draws.isLive(arc, k)) * (1 - stopped));
    }
  });

  function augment(node: number, limit: number, visited: Set<number>): number {
    if (node === end) return limit;
    visited.add(node);
    for (const [next, room] of residual[node]) {
      const sent = room > 0 && !visited.has(next)
        ? augment(next, Math.min(limit, room), visited)
        : 0;
      if (sent === 0) continue;
      add(node, next, -sent);
      add(next, node, sent);
      return sent;
    }
    return 0;
  }
  let flow = 0;
  for (let sent; (sent = augment(start, Infinity, new Set())) > 0;) flow += sent;
  return flow;
}

/** Linear threshold as it is defined: a node believes once its believers' weights pass its own draw. */
export function runThresholds(network: Network, plan: Plan, random: () => number): number {
  const { offsets, heads, weight, sources, startChance = 1, disbelief, success } = network;
  const doubt = Array.from(weight, random);
  const active = new Set(
    sources.filter((node, at) =>
      random() < valueAt(startChance, at) && !plan.suspended.includes(node)
    ),
  );
  for (const node of active) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (network.suspension === "remove" && plan.suspended.includes(heads[arc])) continue;
      const isBlocked = plan.blocked.includes(arc) || plan.throttled?.includes(node);
      if (isBlocked && random() < valueAt(success, arc)) continue;
      doubt[heads[arc]] -= 1 - valueAt(disbelief, arc);
      if (doubt[heads[arc]] < 0) active.add(heads[arc]);
    }
  }
  return [...active].reduce((sum, node) => sum + weight[node], 0);
}

/**
 * Section 3's independent cascade: each round, those who just heard get one try at each neighbour.
 */
export function runCascade(network: Network, plan: Plan, random: () => number): number {
  const { offsets, heads, weight, sources, disbelief, success, suspension } = network;
  let fresh = [...sources].filter((source) => !plan.suspended.includes(source));
  const active = new Set(fresh);
  while (fresh.length > 0) {
    const next: number[] = [];
    for (const node of fresh) {
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        const head = heads[arc];
        if (active.has(head) || suspension === "remove" && plan.suspended.includes(head)) continue;
        const passes = plan.blocked.includes(arc) ? 1 - valueAt(success, arc) : 1;
        if (random() >= (1 - valueAt(disbelief, arc)) * passes) continue;
        active.add(head);
        next.push(head);
      }
    }
    fresh = next;
  }
  return [...active].reduce((sum, node) => sum + weight[node], 0);
}
