/** Budgets so large that there is nothing to choose. @module */
import { type Instance, PlannedNetwork, valueAt } from "../../model/mod.ts";
import { ACCOUNT, type Actions, EDGE, type Kind, NO_ACTION, SOURCE } from "../gates/mod.ts";

/**
 * A kind of action is *sealed* if its budget buys every action of the kind that news could meet, in
 * any of the worlds. Those then replace the plan's own actions of that kind: with the other kinds
 * as they are, no choice does better in any scenario, sampled or not.
 */
export function seal(
  worlds: readonly Instance[],
  actions: Actions,
  start: readonly number[],
): { ids: readonly number[]; sealed: Kind[] } {
  let ids = start;
  const sealed: Kind[] = [];
  for (const kind of [SOURCE, ACCOUNT, EDGE] as const) {
    if (actions.budgets[kind] === 0) continue;
    const others = ids.filter((id) => actions.kindOf(id) !== kind);
    const met = new Set<number>();
    if (!worlds.every((world) => addFrontier(world, actions, kind, others, met))) continue;
    ids = [...others, ...met];
    sealed.push(kind);
  }
  return { ids, sealed };
}

/**
 * Follows the news as far as it can get, and adds to `met` each action of the kind that it comes
 * to. False if they cost more than the budget.
 */
function addFrontier(
  instance: Instance,
  actions: Actions,
  kind: Kind,
  others: readonly number[],
  met: Set<number>,
): boolean {
  const { offsets, heads, disbelief, success } = instance;
  const planned = new PlannedNetwork(instance, actions.toPlan(others));
  let left = actions.leftBy(met)[kind];
  const takes = (id: number) => {
    if (id === NO_ACTION || actions.kindOf(id) !== kind) return false;
    if (!met.has(id)) left -= actions.costOf(id);
    met.add(id);
    return true;
  };
  const stillStarts = (node: number) => left < 0 || !takes(actions.suspension(kind, node));
  const queue = [...planned.starters((chance) => chance > 0).filter(stillStarts)];
  const certain = new Set(planned.starters((chance) => chance === 1).filter(stillStarts));
  const seen = new Uint8Array(offsets.length - 1);
  for (const node of queue) seen[node] = 1;
  for (let front = 0; front < queue.length && left >= 0; front++) {
    const node = queue[front];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc], works = valueAt(success, arc);
      if (valueAt(disbelief, arc) === 1 || (seen[head] === 1 && certain.has(head))) continue;
      if (planned.closesWayIn(head)) continue;
      const isClosed = works > 0 &&
        (planned.closesArc(node, arc) || takes(actions.throttle(node)) ||
          takes(actions.block(arc, node)));
      if (seen[head] === 1 || (isClosed && works === 1)) continue;
      seen[head] = 1;
      if (!takes(actions.closingWayIn(kind, head))) queue.push(head);
    }
  }
  return left >= 0;
}
