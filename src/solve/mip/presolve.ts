/**
 * Exact reductions: the reduced model has the same optimum, and gives each affordable choice of its
 * open actions the value that the choice, with the actions taken, has on the sample.
 *
 * @module
 */
import { findAlwaysReached, NO_ACTION } from "../gates/mod.ts";
import { mergeEqual } from "./merge.ts";
import type { Model } from "./model.ts";
import { DROPPED, quotient } from "./quotient.ts";
import { dominatorsOf, spread } from "./spread.ts";

/** A model is far smaller than its scenarios were, so it can afford to try a flow into every node. */
const PACKING = { perNode: 600, perArc: Infinity };

/** What has been decided about an action. */
export const OPEN = 0, TAKE = 1, REFUSE = 2;

/**
 * Applies the decisions, which must be affordable, and then every reduction once.
 *
 * @param decisions {@linkcode OPEN}, {@linkcode TAKE} or {@linkcode REFUSE} for each action.
 */
export function reduce(
  model: Model,
  decisions: Uint8Array = new Uint8Array(model.ids.length),
): Model {
  return mergeEqual(prune(decide(model, decisions)));
}

/**
 * Cuts the arcs of the actions taken, and pays for them. What the rest of a budget cannot buy is
 * refused; if it can buy all that is open, all is taken, since no action does harm.
 */
function decide(model: Model, given: Uint8Array): Model {
  const { cost, ids } = model;
  const decisions = given.slice();
  const costOf = (first: number, end: number, decision: number) => {
    let sum = 0;
    for (let at = first; at < end; at++) if (decisions[at] === decision) sum += cost[at];
    return sum;
  };
  const runs = model.runs.map(({ first, end, budget }) => {
    const left = budget - costOf(first, end, TAKE);
    for (let at = first; at < end; at++) {
      if (decisions[at] === OPEN && cost[at] > left) decisions[at] = REFUSE;
    }
    if (costOf(first, end, OPEN) > left) return { first, end, budget: left };
    for (let at = first; at < end; at++) if (decisions[at] === OPEN) decisions[at] = TAKE;
    return { first, end, budget: 0 };
  });
  const taken = [...model.taken, ...ids.filter((_, action) => decisions[action] === TAKE)];
  const gates = model.gates.slice();
  for (let arc = 0; arc < gates.length; arc++) {
    if (gates[arc] === NO_ACTION || decisions[gates[arc]] === OPEN) continue;
    gates[arc] = decisions[gates[arc]] === TAKE ? DROPPED : NO_ACTION;
  }
  return quotient({ ...model, runs, taken }, {
    ...classify({ ...model, runs }, decisions),
    gates,
  });
}

/** Joins the nodes that are always reached to the root, and drops those that no longer are at all. */
function classify(model: Model, decisions: Uint8Array): { classOf: Int32Array; classes: number } {
  const { cost, runs, weight: { length: nodes } } = model;
  const always = findAlwaysReached(model.forward, nodes, {
    budgets: runs.map(({ budget }) => budget),
    kindOf: (action) => action < runs[0].end ? 0 : action < runs[1].end ? 1 : 2,
    costOf: (action) =>
      decisions[action] === OPEN ? cost[action] : decisions[action] === TAKE ? 0 : Infinity,
  }, PACKING);
  const { rank } = spread(model, decisions);
  const classOf = new Int32Array(nodes);
  let classes = 1;
  for (let node = 1; node < nodes; node++) {
    if (always[node] === 0) classOf[node] = rank[node] >= 0 ? classes++ : DROPPED;
  }
  return { classOf, classes };
}

/**
 * Drops the nodes that lead to no target, and the arcs that lead back to a node that news has
 * already passed. Joins a node to its dominator if an arc with no gate comes from there.
 */
function prune(model: Model): Model {
  const { offsets, tails } = model;
  const nothing = new Uint8Array(model.ids.length);
  const tree = dominatorsOf(model);
  tree.analyse(0, model.weight.length, nothing);
  const { rankOf, parent } = tree;
  const matters = leadsToTarget(model);
  const gates = model.gates.slice();
  const classOf = new Int32Array(rankOf.length).fill(DROPPED, 1);
  let classes = 1;
  // In breadth-first order, a node comes after its dominator.
  for (const node of spread(model, nothing).order.subarray(1)) {
    if (matters[node] === 0) continue;
    let leader = -1;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const from = rankOf[tails[arc]];
      if (from === parent[rankOf[node]] && gates[arc] === NO_ACTION) leader = tails[arc];
      else if (tree.dominates(rankOf[node], from)) gates[arc] = DROPPED;
    }
    if (leader >= 0) gates.fill(DROPPED, offsets[node], offsets[node + 1]);
    classOf[node] = leader >= 0 ? classOf[leader] : classes++;
  }
  return quotient(model, { classOf, classes, gates });
}

function leadsToTarget({ weight, offsets, tails }: Model): Uint8Array {
  const leads = new Uint8Array(weight.length);
  const stack = new Int32Array(weight.length);
  let size = 0;
  for (let node = 0; node < weight.length; node++) {
    if (weight[node] > 0) leads[stack[size++] = node] = 1;
  }
  while (size > 0) {
    const node = stack[--size];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      if (leads[tails[arc]] === 0) leads[stack[size++] = tails[arc]] = 1;
    }
  }
  return leads;
}
