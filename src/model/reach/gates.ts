import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";

/** The gates `from` up to `to`. */
export type Range = readonly [from: number, to: number];

/**
 * The places at which some plans can stop news. The searches know only these, and no actions.
 *
 * An *arc gate* stops its arc in the scenarios where that is blockable. A block closes one, and a
 * throttle closes the way out of a node, which is all of its arcs'. A suspension closes a *node
 * gate*: under `remove` the way into the node, by an arc or by starting, and under `silence` only
 * its start. Arc gates are numbered first.
 */
export class Gates {
  /** The arc of each arc gate, in rising order. */
  readonly arcs: Int32Array;
  /** The node of each node gate, in rising order. */
  readonly nodes: Int32Array;
  readonly count: number;
  readonly #offsets: Int32Array;

  /** The gates that any of the plans closes. */
  constructor({ offsets }: Pick<Network, "offsets">, plans: readonly Plan[]) {
    const arcs = plans.flatMap((plan) => plan.blocked);
    for (const node of new Set(plans.flatMap((plan) => plan.throttled ?? []))) {
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) arcs.push(arc);
    }
    this.arcs = distinct(arcs);
    this.nodes = distinct(plans.flatMap((plan) => plan.suspended));
    this.count = this.arcs.length + this.nodes.length;
    this.#offsets = offsets;
  }

  /** A node's gate, or −1. O(log gates). */
  ofNode(node: number): number {
    const place = countBelow(this.nodes, node);
    return this.nodes[place] === node ? this.arcs.length + place : -1;
  }

  /** The gates that each action of one of the plans closes. */
  byAction({ blocked, suspended, throttled = [] }: Plan): Range[] {
    const ofArcs = (from: number, to: number): Range => [
      countBelow(this.arcs, from),
      countBelow(this.arcs, to),
    ];
    return [
      ...blocked.map((arc) => ofArcs(arc, arc + 1)),
      ...suspended.map((node): Range => [this.ofNode(node), this.ofNode(node) + 1]),
      ...throttled.map((node) => ofArcs(this.#offsets[node], this.#offsets[node + 1])),
    ];
  }

  /** How many of a plan's actions close each gate: 2 for an arc both blocked and throttled. */
  closings(plan: Plan): Uint8Array {
    const closings = new Uint8Array(this.count);
    for (const [from, to] of this.byAction(plan)) {
      for (let gate = from; gate < to; gate++) closings[gate]++;
    }
    return closings;
  }
}

function distinct(items: readonly number[]): Int32Array {
  return Int32Array.from(items).sort().filter((item, i, all) => i === 0 || item !== all[i - 1]);
}

function countBelow(sorted: Int32Array, item: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = low + high >>> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}
