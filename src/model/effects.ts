/**
 * What each action does. It closes some *places* that news has to pass.
 *
 * | Action                     | Closes                                        |
 * | -------------------------- | --------------------------------------------- |
 * | Block                      | One arc                                       |
 * | Throttle                   | The node's *way out*: each arc that leaves it |
 * | Suspension under `silence` | The node's *start*, so it starts no news      |
 * | Suspension under `remove`  | Its start, and its *way in*: each arc into it |
 *
 * A suspension always works. A block or a throttle works on an arc with the arc's `success`. That
 * is one draw, so on an arc that has both they work or fail together.
 *
 * @module
 */
import { tailOf } from "../graph/mod.ts";
import { depthsFrom } from "./depths.ts";
import { type Network, startChanceAt } from "./instance.ts";
import type { Plan } from "./plan.ts";
import { valueAt } from "./values.ts";

/** What a plan closes at a node, as bits. `SOME_ARC` saves looking up the arcs of other nodes. */
const START = 1, WAY_IN = 2, WAY_OUT = 4, SOME_ARC = 8;

/** Whether a suspension closes a node's way in, as well as its start. */
export function suspensionClosesWayIn({ suspension }: Pick<Network, "suspension">): boolean {
  return suspension === "remove";
}

/**
 * A network under a plan: which places are closed, and what that leaves of each chance. Each chance
 * is that of one arc or source, so nothing here takes arcs to be independent. O(nodes) memory.
 */
export class PlannedNetwork {
  readonly network: Network;
  readonly #blocked: Set<number>;
  readonly #closed: Uint8Array;

  constructor(network: Network, { blocked, suspended, throttled = [] }: Plan) {
    this.network = network;
    this.#blocked = new Set(blocked);
    this.#closed = new Uint8Array(network.weight.length);
    const bySuspension = suspensionClosesWayIn(network) ? START | WAY_IN : START;
    for (const node of suspended) this.#closed[node] |= bySuspension;
    for (const node of throttled) this.#closed[node] |= WAY_OUT;
    for (const arc of blocked) this.#closed[tailOf(network, arc)] |= SOME_ARC;
  }

  closesStart(node: number): boolean {
    return (this.#closed[node] & START) !== 0;
  }

  closesWayIn(node: number): boolean {
    return (this.#closed[node] & WAY_IN) !== 0;
  }

  closesWayOut(node: number): boolean {
    return (this.#closed[node] & WAY_OUT) !== 0;
  }

  /** Whether the arc is blocked or its tail throttled. Either may fail. */
  closesArc(tail: number, arc: number): boolean {
    const closed = this.#closed[tail];
    return (closed & WAY_OUT) !== 0 || ((closed & SOME_ARC) !== 0 && this.#blocked.has(arc));
  }

  /** The chance that `sources[place]` starts the news. */
  startChanceAt(place: number): number {
    return this.closesStart(this.network.sources[place]) ? 0 : startChanceAt(this.network, place);
  }

  /** The sources whose chance of starting the news passes a test. */
  starters(passes: (chance: number) => boolean): Int32Array {
    return this.network.sources.filter((_, place) => passes(this.startChanceAt(place)));
  }

  /** The chance that news at an arc's tail gets as far as the way into its head. */
  crosses(tail: number, arc: number): number {
    const { disbelief, success } = this.network;
    const believed = 1 - valueAt(disbelief, arc);
    return this.closesArc(tail, arc) ? believed * (1 - valueAt(success, arc)) : believed;
  }

  /** The chance that news at an arc's tail reaches its head by that arc. */
  carries(tail: number, arc: number): number {
    return this.closesWayIn(this.network.heads[arc]) ? 0 : this.crosses(tail, arc);
  }

  /** Whether that chance is 1. `carries` also gives 1 if it is too near 1 to tell. */
  alwaysCarries(tail: number, arc: number): boolean {
    const { heads, disbelief, success } = this.network;
    return valueAt(disbelief, arc) === 0 && !this.closesWayIn(heads[arc]) &&
      (valueAt(success, arc) === 0 || !this.closesArc(tail, arc));
  }

  /** Whether closing the arc can keep news from its head in some scenario. */
  isWorthClosing(arc: number): boolean {
    const { heads, disbelief, success } = this.network;
    return valueAt(disbelief, arc) < 1 && valueAt(success, arc) > 0 &&
      !this.closesWayIn(heads[arc]);
  }

  /** The network in which news spreads with no plan as it does here. O(arcs) memory. */
  folded(): Network {
    const { network } = this, { offsets, heads, sources } = network;
    const disbelief = new Float64Array(heads.length);
    for (let tail = 0; tail + 1 < offsets.length; tail++) {
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        if (this.closesWayIn(tail) || this.closesWayIn(heads[arc])) disbelief[arc] = 1;
        else if (this.closesArc(tail, arc)) disbelief[arc] = 1 - this.crosses(tail, arc);
        else disbelief[arc] = valueAt(network.disbelief, arc);
      }
    }
    const startChance = Float64Array.from(sources, (_, place) => this.startChanceAt(place));
    return { ...network, disbelief, startChance };
  }
}

/**
 * The fewest arcs by which news can get to each node under a plan, or −1 if it gets there in no
 * scenario. O(nodes + arcs).
 */
export function depthsOf(network: Network, plan: Plan): Int32Array {
  const planned = new PlannedNetwork(network, plan);
  const starters = planned.starters((chance) => chance > 0);
  return depthsFrom(network, starters, (tail, arc) => planned.carries(tail, arc) > 0);
}
