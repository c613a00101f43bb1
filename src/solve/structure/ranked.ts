/** The plan that follows a ranking of the nodes. @module */
import { type Instance, type Plan, PlannedNetwork, valueAt } from "../../model/mod.ts";
import { ACCOUNT, Actions, EDGE, type Kind, NO_ACTION, pack, SOURCE } from "../gates/mod.ts";

/**
 * Spends the budgets down a ranking, passing over what is exempt or too dear: `accountBudget` on
 * its first nodes, `sourceBudget` on the first sources that are left, and `edgeBudget` on the
 * likeliest arcs out of the first nodes that are left after that.
 */
export function rankedPlan(instance: Instance, ranking: readonly number[]): Plan {
  const { offsets, disbelief, success } = instance, actions = new Actions(instance);
  const buy = (kind: Kind, ids: Iterable<number>) =>
    pack(ids, actions.budgets[kind], (id) => id === NO_ACTION ? Infinity : actions.costOf(id));
  let onNodes: number[] = [], untouched = ranking;
  for (const kind of [ACCOUNT, SOURCE] as const) {
    onNodes = onNodes.concat(buy(kind, untouched.map((node) => actions.onNode(kind, node))));
    const touched = new Set(onNodes.map((id) => actions.subjectOf(id)));
    untouched = untouched.filter((node) => !touched.has(node));
  }
  const planned = new PlannedNetwork(instance, actions.toPlan(onNodes));
  const stops = (arc: number) => (1 - valueAt(disbelief, arc)) * valueAt(success, arc);
  function* blocks() {
    for (const node of untouched) {
      const first = offsets[node];
      yield* Array.from({ length: offsets[node + 1] - first }, (_, at) => first + at)
        .filter((arc) => planned.isWorthClosing(arc))
        .sort((a, b) => stops(b) - stops(a))
        .map((arc) => actions.block(arc, node));
    }
  }
  return actions.toPlan([...onNodes, ...buy(EDGE, blocks())]);
}
