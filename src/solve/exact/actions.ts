/** The actions that are tried one set at a time, and the sets of them that the budgets allow. @module */
import { type Instance, mayActOn, maySuspendSource, valueAt } from "../../model/mod.ts";

/** An amount for each budget: arcs, sources, accounts. */
export type Amounts = readonly [edge: number, source: number, account: number];

/** Something that a plan may do. */
export interface Action {
  readonly kind: "blocked" | "suspended" | "throttled";
  /** The network's number for the arc or node. */
  readonly item: number;
  /** What each budget would pay for it; `Infinity` from one that may not. */
  readonly prices: Amounts;
  /** The presolved arcs that it blocks. */
  readonly blocks: readonly number[];
}

/** An instance's three budgets. */
export function budgetsOf({ edgeBudget, sourceBudget, accountBudget = 0 }: Instance): Amounts {
  return [edgeBudget, sourceBudget, accountBudget];
}

/** Suspending a node, if some budget can pay for that. */
export function suspensionOf(
  instance: Instance,
  node: number,
  isSource: boolean,
): Action | undefined {
  const asSource = isSource && maySuspendSource(instance, node);
  const prices: Amounts = [
    Infinity,
    asSource ? valueAt(instance.nodeCost, node) : Infinity,
    instance.accountAction === "throttle" ? Infinity : accountPrice(instance, node),
  ];
  return ifAffordable(instance, { kind: "suspended", item: node, prices, blocks: [] });
}

/** Throttling a node, which `blocks` these arcs, if the account budget can pay for that. */
export function throttleOf(instance: Instance, node: number, blocks: number[]): Action | undefined {
  if (instance.accountAction !== "throttle" || blocks.length === 0) return undefined;
  const prices: Amounts = [Infinity, Infinity, accountPrice(instance, node)];
  return ifAffordable(instance, { kind: "throttled", item: node, prices, blocks });
}

/** Blocking an arc that is presolved arc `at`, if the edge budget can pay for that. */
export function blockOf(instance: Instance, arc: number, at: number): Action | undefined {
  const prices: Amounts = [valueAt(instance.arcCost, arc), Infinity, Infinity];
  return ifAffordable(instance, { kind: "blocked", item: arc, prices, blocks: [at] });
}

function accountPrice(instance: Instance, node: number): number {
  return mayActOn(instance, node) ? valueAt(instance.accountCost ?? 1, node) : Infinity;
}

function ifAffordable(instance: Instance, action: Action): Action | undefined {
  return pay(budgetsOf(instance), action) && action;
}

/** What is left once the first budget that can pay for an action has, if any can. */
function pay(left: Amounts, { prices }: Action): Amounts | undefined {
  for (let budget = 0; budget < prices.length; budget++) {
    if (prices[budget] === Infinity || prices[budget] > left[budget]) continue;
    const rest: [number, number, number] = [left[0], left[1], left[2]];
    rest[budget] -= prices[budget];
    return rest;
  }
}

/**
 * The order in which to pay. Either of two budgets may pay for a source's suspension, so the source
 * budget goes to those that would cost the account budget most, as in `costOf`.
 */
export function inOrderOfPayment(actions: readonly Action[]): Action[] {
  return actions.toSorted(({ prices: a }, { prices: b }) =>
    b[2] - a[2] || a[1] - b[1] || a[0] - b[0] || 0
  );
}

/** Each affordable set of the actions once, the empty one first, with the budgets that it leaves. */
export function* affordableSets(
  actions: readonly Action[],
  budgets: Amounts,
): Generator<[readonly Action[], Amounts]> {
  const stack = [{ set: [] as Action[], left: budgets, next: 0 }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { set, left, next } = top;
    yield [set, left];
    for (let at = next; at < actions.length; at++) {
      const rest = pay(left, actions[at]);
      if (rest) stack.push({ set: [...set, actions[at]], left: rest, next: at + 1 });
    }
  }
}

/** The affordable sets, each counted once for each way it can turn out; `Infinity` if over `most`. */
export function countOutcomes(
  actions: readonly Action[],
  budgets: Amounts,
  outcomesOf: (action: Action) => number,
  most: number,
): number {
  const byLeft = new Map([[budgets.join(), { left: budgets, count: 1 }]]);
  let total = 1;
  for (const action of actions) {
    const outcomes = outcomesOf(action);
    for (const { left: before, count } of [...byLeft.values()]) {
      const left = pay(before, action);
      if (!left) continue;
      const key = left.join();
      byLeft.set(key, { left, count: (byLeft.get(key)?.count ?? 0) + count * outcomes });
      total += count * outcomes;
    }
    if (total > most) return Infinity;
  }
  return total;
}
