/** Where news can get to in any scenario. @module */
import { type Instance, type Plan, valueAt } from "../../model/mod.ts";

/** The chance that the source at this place starts the news. */
export function startChanceAt({ startChance = 1 }: Instance, place: number): number {
  return valueAt(startChance, place);
}

/** A plan, arranged to say what it does to each node and arc. */
export class Closures {
  readonly blocked: Set<number>;
  readonly suspended: Set<number>;
  readonly throttled: Set<number>;
  readonly #instance: Instance;

  constructor(instance: Instance, { blocked, suspended, throttled }: Plan) {
    this.blocked = new Set(blocked);
    this.suspended = new Set(suspended);
    this.throttled = new Set(throttled);
    this.#instance = instance;
  }

  /** Whether news cannot enter the node. */
  removes(node: number): boolean {
    return this.#instance.suspension === "remove" && this.suspended.has(node);
  }

  /** Whether the plan tries to stop the arc. */
  covers(arc: number, tail: number): boolean {
    return this.blocked.has(arc) || this.throttled.has(tail);
  }

  /** Whether news crosses the arc in some scenario, once it is at the tail. */
  mayCarry(arc: number, tail: number): boolean {
    const { disbelief, success } = this.#instance;
    return valueAt(disbelief, arc) < 1 && !(valueAt(success, arc) === 1 && this.covers(arc, tail));
  }

  /** The unsuspended sources whose chance of starting passes a test. */
  starters(test: (chance: number) => boolean): number[] {
    const instance = this.#instance, starters: number[] = [];
    instance.sources.forEach((node, place) => {
      if (test(startChanceAt(instance, place)) && !this.suspended.has(node)) starters.push(node);
    });
    return starters;
  }
}

/**
 * Each node's distance, in arcs, from the sources that may start the news under a plan, or −1 if
 * news gets there in no scenario. O(arcs).
 */
export function depthsOf(instance: Instance, plan: Plan): Int32Array {
  const { offsets, heads } = instance;
  const closures = new Closures(instance, plan);
  const depths = new Int32Array(offsets.length - 1).fill(-1);
  const queue = new Int32Array(depths.length);
  let count = 0;
  for (const node of closures.starters((chance) => chance > 0)) depths[queue[count++] = node] = 0;
  for (let front = 0; front < count; front++) {
    const node = queue[front];
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      const head = heads[arc];
      if (depths[head] >= 0 || !closures.mayCarry(arc, node) || closures.removes(head)) continue;
      depths[queue[count++] = head] = depths[node] + 1;
    }
  }
  return depths;
}
