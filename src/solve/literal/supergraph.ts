/**
 * The paper's supergraph, in which every action closes some arcs.
 *
 * It adds an origin s̄ with an arc to each source. A block closes its arc, and a throttle every arc
 * out of its node. A suspension closes the arc from s̄, and under `remove` the node's *entrance*
 * too: an arc into the node from a new vertex, to which all the network's arcs into it lead.
 *
 * It says so in its own words, not by src/model/effects.ts, so that it can check the other solvers.
 *
 * @module
 */
import { tailsOf } from "../../graph/mod.ts";
import {
  type Instance,
  mayActOn,
  mayBlockFrom,
  maySuspendSource,
  valueAt,
} from "../../model/mod.ts";

/** The `from` of a decision on a node. */
const NO_NODE = -1;

/** An x: blocking the arc `from` → `to`, or acting on node `to`, in which case `from` is −1. */
export interface Decision {
  readonly name: string;
  readonly action: "block" | "suspend" | "throttle";
  readonly from: number;
  readonly to: number;
  /** The budget that pays for it. */
  readonly budget: "arcs" | "sources" | "accounts";
  readonly cost: number;
}

/** An arc of the supergraph, other than one to the destination. */
export interface Gate {
  readonly from: string;
  readonly to: string;
  /** The decisions that close it. */
  readonly closedBy: readonly number[];
  /** The network's arc whose draws say if it is live and can be closed. Other gates always can be. */
  readonly arc?: number;
  /** The source that has to start for it to be live. */
  readonly source?: number;
}

/** The decisions that an instance allows, and the arcs that they close. O(nodes + arcs). */
export function supergraphOf(instance: Instance): { decisions: Decision[]; gates: Gate[] } {
  const { heads, sources, startChance = 1, suspension } = instance;
  const tails = tailsOf(instance), removes = suspension === "remove";
  // A source that is sure to start is either reached or removed, whatever it hears.
  const deaf = new Set(sources.filter((_, at) => removes && valueAt(startChance, at) === 1));
  const arcs = [...heads.keys()].filter((arc) => !deaf.has(heads[arc]));
  const decisions = decisionsOf(instance, arcs, tails);

  const byAction = Map.groupBy(decisions.keys(), (x) => {
    const { action, from, to } = decisions[x];
    return `${action} ${from} ${to}`;
  });
  const taking = (action: Decision["action"], to: number, from = NO_NODE) =>
    byAction.get(`${action} ${from} ${to}`) ?? [];
  const entered = new Set(
    arcs.map((arc) => heads[arc]).filter((node) => removes && taking("suspend", node).length > 0),
  );
  const gates = [
    ...arcs.map((arc) => {
      const [tail, head] = [tails[arc], heads[arc]];
      const closedBy = [...taking("block", head, tail), ...taking("throttle", tail)];
      return { from: `${tail}`, to: entered.has(head) ? `in${head}` : `${head}`, closedBy, arc };
    }),
    ...Array.from(sources, (source) => (
      { from: "s", to: `${source}`, closedBy: taking("suspend", source), source }
    )),
    ...Array.from(entered, (node) => (
      { from: `in${node}`, to: `${node}`, closedBy: taking("suspend", node) }
    )),
  ];
  return { decisions, gates };
}

function decisionsOf(instance: Instance, arcs: readonly number[], tails: Int32Array): Decision[] {
  const { heads, sources, arcCost, nodeCost, suspension } = instance;
  const { accountBudget = 0, accountAction = "suspend", accountCost = 1 } = instance;
  const blocks = arcs.filter((arc) => mayBlockFrom(instance, tails[arc])).map((arc): Decision => {
    const [from, to, cost] = [tails[arc], heads[arc], valueAt(arcCost, arc)];
    return { name: `x_${from}_${to}`, action: "block", from, to, budget: "arcs", cost };
  });
  const suspensions = [...sources].filter((source) => maySuspendSource(instance, source))
    .map((to): Decision => {
      const cost = valueAt(nodeCost, to);
      return { name: `x_s_${to}`, action: "suspend", from: NO_NODE, to, budget: "sources", cost };
    });
  if (accountBudget === 0) return [...blocks, ...suspensions];

  // Only the nodes on which the action closes something.
  const nodes = accountAction === "throttle"
    ? arcs.map((arc) => tails[arc])
    : [...sources, ...suspension === "remove" ? arcs.map((arc) => heads[arc]) : []];
  const accounts = [...new Set(nodes)].filter((node) => mayActOn(instance, node))
    .sort((a, b) => a - b).map((to): Decision => {
      const [action, cost] = [accountAction, valueAt(accountCost, to)];
      return { name: `x_a_${to}`, action, from: NO_NODE, to, budget: "accounts", cost };
    });
  return [...blocks, ...suspensions, ...accounts];
}
