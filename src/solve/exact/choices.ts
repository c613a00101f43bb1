/** The actions that are worth trying, and the sets of them that the budgets allow. @module */
import type { Instance } from "../../model/mod.ts";
import { ACCOUNT, Actions, EDGE, KINDS, NO_ACTION, SOURCE, withEverySource } from "../gates/mod.ts";
import type { Presolved } from "./presolve.ts";

/** An amount for each kind of action's budget. */
export type Amounts = readonly number[];

/** An action, taken as one choice even if two budgets may pay for it and so it has two ids. */
export interface Choice {
  /** One of its ids. */
  readonly id: number;
  /** What each budget would pay for it; `Infinity` from one that may not. */
  readonly prices: Amounts;
  /** The presolved arcs that it closes. None for a suspension. */
  readonly arcs: readonly number[];
}

/** All that a plan can choose from. */
export interface Choices {
  /** What the ids stand for. */
  readonly actions: Actions;
  readonly budgets: Amounts;
  readonly blocks: readonly Choice[];
  /** Suspensions and throttles, in order of payment. */
  readonly onNodes: readonly Choice[];
}

/**
 * The actions that a budget can pay for and that can help. The first world gives the prices.
 *
 * @param mayWork Whether closing a presolved arc works in some scenario.
 */
export function choicesOf(
  worlds: readonly Instance[],
  { nodes, offsets, arcs }: Presolved,
  mayWork: (at: number) => boolean,
): Choices {
  const instance = withEverySource(worlds), sources = new Set(instance.sources);
  const budgets = [instance.edgeBudget, instance.sourceBudget, instance.accountBudget ?? 0];
  // With no limits, so that the order of the choices, which breaks ties, is the same at any budget.
  const unlimited = { edgeBudget: Infinity, sourceBudget: Infinity, accountBudget: Infinity };
  const actions = new Actions({ ...instance, ...unlimited });
  const blocks: Choice[] = [], onNodes: Choice[] = [];
  const offer = (list: Choice[], ids: number[], arcs: number[]) => {
    const allowed = ids.filter((id) => id !== NO_ACTION), prices = KINDS.map(() => Infinity);
    for (const id of allowed) prices[actions.kindOf(id)] = actions.costOf(id);
    if (pay(budgets, prices)) list.push({ id: allowed[0], prices, arcs });
  };
  for (const node of nodes) {
    const out: number[] = [];
    for (let at = offsets[node]; at < offsets[node + 1]; at++) if (mayWork(at)) out.push(at);
    for (const at of out) offer(blocks, [actions.block(arcs[at], node)], [at]);
    const suspensions = KINDS.map((kind) =>
      sources.has(node) ? actions.suspension(kind, node) : actions.closingWayIn(kind, node)
    );
    offer(onNodes, suspensions, []);
    if (out.length > 0) offer(onNodes, [actions.throttle(node)], out);
  }
  return { actions, budgets, blocks, onNodes: inOrderOfPayment(onNodes) };
}

/** What is left once the first budget that can pay has paid. Undefined if none can. */
function pay(left: Amounts, prices: Amounts): Amounts | undefined {
  for (let kind = 0; kind < prices.length; kind++) {
    if (prices[kind] === Infinity || prices[kind] > left[kind]) continue;
    const rest = [left[EDGE], left[SOURCE], left[ACCOUNT]];
    rest[kind] -= prices[kind];
    return rest;
  }
}

/**
 * The order in which to pay. Either of two budgets may pay for a source's suspension, so the source
 * budget goes to those that would cost the account budget most, as in `splitSuspensions`.
 */
export function inOrderOfPayment(choices: readonly Choice[]): Choice[] {
  return choices.toSorted(({ prices: a }, { prices: b }) =>
    b[ACCOUNT] - a[ACCOUNT] || a[SOURCE] - b[SOURCE] || a[EDGE] - b[EDGE] || 0
  );
}

/** Each affordable set of choices once, the empty one first, with the budgets that it leaves. */
export function* affordableSets(
  choices: readonly Choice[],
  budgets: Amounts,
): Generator<[readonly Choice[], Amounts]> {
  const stack = [{ set: [] as Choice[], left: budgets, next: 0 }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { set, left, next } = top;
    yield [set, left];
    for (let at = next; at < choices.length; at++) {
      const rest = pay(left, choices[at].prices);
      if (rest) stack.push({ set: [...set, choices[at]], left: rest, next: at + 1 });
    }
  }
}

/** Counts each affordable set once for each way it can turn out. `Infinity` if over `most`. */
export function countOutcomes(
  choices: readonly Choice[],
  budgets: Amounts,
  outcomesOf: (choice: Choice) => number,
  most: number,
): number {
  const byLeft = new Map([[budgets.join(), { left: budgets, count: 1 }]]);
  let total = 1;
  for (const choice of choices) {
    const outcomes = outcomesOf(choice);
    for (const { left: before, count } of [...byLeft.values()]) {
      const left = pay(before, choice.prices);
      if (!left) continue;
      const key = left.join();
      byLeft.set(key, { left, count: (byLeft.get(key)?.count ?? 0) + count * outcomes });
      total += count * outcomes;
    }
    if (total > most) return Infinity;
  }
  return total;
}
