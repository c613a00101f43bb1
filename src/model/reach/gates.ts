import { suspensionClosesWayIn } from "../effects.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";

/** The gates `from` up to `to`. */
export type Range = readonly [from: number, to: number];

/**
 * The places that some plans close (see ../effects.ts), numbered for the searches that score them.
 *
 * An *arc gate* stops its arc in the scenarios where that is blockable. A *node gate* stops its
 * node from starting the news and, if `guardWaysIn`, from hearing it. Arc gates are numbered first.
 */
export class Gates {
  /** The arc of each arc gate, in rising order. */
  readonly arcs: Int32Array;
  /** The node of each node gate, in rising order. */
  readonly nodes: Int32Array;
  readonly count: number;
  readonly guardWaysIn: boolean;
  readonly #offsets: Int32Array;
  readonly #arcSlots: Int32Array;
  readonly #nodeSlots: Int32Array;

  /** The gates that any of the plans closes. */
  constructor(network: Network, plans: readonly Plan[]) {
    const { offsets } = network;
    const arcs = plans.flatMap((plan) => plan.blocked);
    for (const node of new Set(plans.flatMap((plan) => plan.throttled ?? []))) {
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) arcs.push(arc);
    }
    this.arcs = distinct(arcs);
    this.nodes = distinct(plans.flatMap((plan) => plan.suspended));
    this.count = this.arcs.length + this.nodes.length;
    this.guardWaysIn = suspensionClosesWayIn(network);
    this.#offsets = offsets;
    this.#arcSlots = hashTable(this.arcs);
    this.#nodeSlots = hashTable(this.nodes);
  }

  /** An arc's gate, or `count` if it has none. */
  ofArc(arc: number): number {
    const place = this.#arcSlots[slotOf(this.#arcSlots, this.arcs, arc)];
    return place < 0 ? this.count : place;
  }

  /** A node's gate, or `count` if it has none. */
  ofNode(node: number): number {
    const place = this.#nodeSlots[slotOf(this.#nodeSlots, this.nodes, node)];
    return place < 0 ? this.count : this.arcs.length + place;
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

/** The places of some items, by linear probing. Mostly empty, since most look-ups find nothing. */
function hashTable(items: Int32Array): Int32Array {
  const slots = new Int32Array(Math.max(2 ** 12, 2 ** (35 - Math.clz32(items.length)))).fill(-1);
  items.forEach((item, place) => slots[slotOf(slots, items, item)] = place);
  return slots;
}

function slotOf(slots: Int32Array, items: Int32Array, item: number): number {
  let slot = Math.imul(item, 0x9e3779b1) >>> Math.clz32(slots.length - 1);
  while (slots[slot] >= 0 && items[slots[slot]] !== item) slot = slot + 1 & slots.length - 1;
  return slot;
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
