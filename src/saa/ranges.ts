/** What a plan's figures can be in any scenario at all, which no sample can tell. @module */
import { EMPTY_PLAN, type Network, type Plan } from "../model/mod.ts";
import { PlannedNetwork } from "./planned.ts";

/** Something for reach with no plan, for reach with the plan, and for their difference. */
export type ByFigure<T> = Readonly<Record<"baseline" | "reached" | "prevented", T>>;

/** No scenario gives a value outside it. The value is certain if its ends meet. */
export interface Range {
  readonly least: number;
  readonly most: number;
}

/** The range of each figure. Those of reach are attained if arcs are independent. O(nodes + arcs). */
export function rangesOf(network: Network, plan: Plan): ByFigure<Range> {
  const [before, after] = [EMPTY_PLAN, plan].map((plan) => new PlannedNetwork(network, plan));
  const isSure = (chance: number) => chance === 1, isPossible = (chance: number) => chance > 0;
  const [sureBefore, possibleBefore, sureAfter, possibleAfter] = [before, after].flatMap((
    planned,
  ) =>
    [isSure, isPossible].map((passes) => {
      const starts: number[] = [];
      planned.forEachStart((source, chance) => passes(chance) && starts.push(source));
      return reachable(planned, starts, passes);
    })
  );
  // A plan changes nothing upstream of the places at which it can stop news.
  const stopped = plan.suspended.filter((node) => possibleBefore[node] && !sureAfter[node]);
  const { offsets, heads, weight } = network;
  for (let node = 0; node < weight.length; node++) {
    for (let arc = offsets[node]; possibleBefore[node] && arc < offsets[node + 1]; arc++) {
      if (sureAfter[heads[arc]]) continue;
      if (after.carries(node, arc) < before.carries(node, arc)) stopped.push(heads[arc]);
    }
  }
  const downstream = reachable(before, stopped, isPossible);
  const total = (has: (node: number) => unknown) =>
    weight.reduce((sum, targets, node) => has(node) ? sum + targets : sum, 0);
  return {
    baseline: { least: total((v) => sureBefore[v]), most: total((v) => possibleBefore[v]) },
    reached: { least: total((v) => sureAfter[v]), most: total((v) => possibleAfter[v]) },
    prevented: {
      least: total((v) => sureBefore[v] && !possibleAfter[v]),
      most: total((v) => downstream[v] && !sureAfter[v]),
    },
  };
}

/** Marks the nodes that `starts` lead to, along the arcs whose chance of carrying news `passes`. */
function reachable(
  planned: PlannedNetwork,
  starts: readonly number[],
  passes: (chance: number) => boolean,
): Uint8Array {
  const { offsets, heads, weight } = planned.network;
  const marked = new Uint8Array(weight.length), queue = new Int32Array(weight.length);
  let end = 0;
  const mark = (node: number) => {
    if (!marked[node]) marked[queue[end++] = node] = 1;
  };
  starts.forEach(mark);
  for (let at = 0; at < end; at++) {
    const node = queue[at];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (!marked[heads[arc]] && passes(planned.carries(node, arc))) mark(heads[arc]);
    }
  }
  return marked;
}
