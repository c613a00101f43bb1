/** Budgets so large that there is nothing to choose. @module */
import { type Instance, valueAt } from "../../model/mod.ts";
import { ACCOUNT, type Actions, EDGE, type Kind, NO_ACTION, SOURCE } from "../gates/mod.ts";
import { Closures } from "./distances.ts";

/**
 * Replaces a kind's actions with all those that news could meet in any of the worlds, for each kind
 * whose budget buys them. Given the other kinds' actions, no choice does better in any scenario,
 * whether sampled or not.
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

/** Adds the actions of a kind that news meets when all are taken. Gives up once they cost too much. */
function addFrontier(
  instance: Instance,
  actions: Actions,
  kind: Kind,
  others: readonly number[],
  met: Set<number>,
): boolean {
  const { offsets, heads, disbelief, success, suspension } = instance;
  const closures = new Closures(instance, actions.toPlan(others));
  let left = actions.leftBy(met)[kind];
  const takes = (id: number) => {
    if (id === NO_ACTION || actions.kindOf(id) !== kind) return false;
    if (!met.has(id)) left -= actions.costOf(id);
    met.add(id);
    return true;
  };
  const suspends = (node: number) => takes(actions.suspension(kind, node));
  const isSilenced = (node: number) => left >= 0 && suspends(node);
  const queue = closures.starters((chance) => chance > 0).filter((node) => !isSilenced(node));
  const certain = new Set(
    closures.starters((chance) => chance === 1).filter((n) => !isSilenced(n)),
  );
  const seen = new Uint8Array(offsets.length - 1);
  for (const node of queue) seen[node] = 1;
  for (let front = 0; front < queue.length && left >= 0; front++) {
    const node = queue[front];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc], works = valueAt(success, arc);
      if (valueAt(disbelief, arc) === 1 || (seen[head] === 1 && certain.has(head))) continue;
      if (closures.removes(head)) continue;
      const isCovered = works > 0 &&
        (closures.covers(arc, node) || takes(actions.throttle(node)) ||
          takes(actions.block(arc, node)));
      if (seen[head] === 1 || (isCovered && works === 1)) continue;
      seen[head] = 1;
      if (suspension !== "remove" || !suspends(head)) queue.push(head);
    }
  }
  return left >= 0;
}
