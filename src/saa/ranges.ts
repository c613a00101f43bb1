/** The least and the most that a plan's figures can be, over all scenarios. @module */
import { depthsFrom, EMPTY_PLAN, type Network, type Plan, PlannedNetwork } from "../model/mod.ts";

/** Something for reach with no plan, for reach with the plan, and for their difference. */
export type ByFigure<T> = Readonly<Record<"baseline" | "reached" | "prevented", T>>;

/** No scenario gives a value outside it. The value is certain if its ends meet. */
export interface Range {
  readonly least: number;
  readonly most: number;
}

/**
 * The range of each figure. If arcs are independent, some scenario attains each end of `baseline`
 * and `reached`. O(nodes + arcs).
 */
export function rangesOf(network: Network, plan: Plan): ByFigure<Range> {
  const [before, after] = [EMPTY_PLAN, plan].map((plan) => new PlannedNetwork(network, plan));
  const isSure = (chance: number) => chance === 1, isPossible = (chance: number) => chance > 0;
  const reached = (
    planned: PlannedNetwork,
    passes: (chance: number) => boolean,
    starts: Iterable<number> = planned.starters(passes),
  ) => {
    const depths = depthsFrom(network, starts, (tail, arc) => passes(planned.carries(tail, arc)));
    return (node: number) => depths[node] >= 0;
  };
  const sureBefore = reached(before, isSure), possibleBefore = reached(before, isPossible);
  const sureAfter = reached(after, isSure), possibleAfter = reached(after, isPossible);
  // A plan changes nothing upstream of the places at which it can stop news.
  const stopped = plan.suspended.filter((node) => possibleBefore(node) && !sureAfter(node));
  const { offsets, heads, weight } = network;
  for (let node = 0; node < weight.length; node++) {
    if (!possibleBefore(node)) continue;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (sureAfter(heads[arc])) continue;
      if (after.carries(node, arc) < before.carries(node, arc)) stopped.push(heads[arc]);
    }
  }
  const downstream = reached(before, isPossible, stopped);
  const total = (has: (node: number) => boolean) =>
    weight.reduce((sum, targets, node) => has(node) ? sum + targets : sum, 0);
  return {
    baseline: { least: total(sureBefore), most: total(possibleBefore) },
    reached: { least: total(sureAfter), most: total(possibleAfter) },
    prevented: {
      least: total((v) => sureBefore(v) && !possibleAfter(v)),
      most: total((v) => downstream(v) && !sureAfter(v)),
    },
  };
}
