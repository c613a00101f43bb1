/**
 * The most valuable set of nodes to cut off, at a price for each arc cut.
 *
 * Notation. Each node has a demand and each arc a capacity. A *region* R, which holds no source,
 * is best if it maximises demand(R) − capacity(arcs into R).
 *
 * Method. Every node pushes its demand backwards along the arcs, to the sources. The nodes left
 * with no way to a source form the largest best region. Demands and capacities may then be raised
 * and the flow kept, so a whole series of prices costs little more than one. First-in first-out
 * push-relabel with global relabelling, on whole numbers.
 *
 * Complexity. O(nodes³) at worst; a few passes over the arcs for each price in practice.
 *
 * Source. Goldberg and Tarjan (1988); Gallo, Grigoriadis and Tarjan (1989).
 *
 * @module
 */
import { type Adjacency, inDegrees } from "../../../graph/mod.ts";

const STRANDED = 2 ** 31 - 1;

/** A flow of demand towards the sources. */
export class Preflow {
  /**
   * Each node's demand that has yet to get anywhere. May be raised between solves. A node whose
   * demand is negative absorbs that much, as if it had an arc from a source.
   */
  readonly excess: Float64Array;
  /** Nodes and arcs visited so far. */
  work = 0;
  readonly #sources: readonly number[];
  /** The residual graph: each arc has a slot at both its ends, and these are each other's twins. */
  readonly #offsets: Int32Array;
  readonly #other: Int32Array;
  readonly #twin: Int32Array;
  readonly #room: Float64Array;
  /** Each arc's slot at its head. */
  readonly #slotOf: Int32Array;
  readonly #height: Int32Array;
  readonly #queue: Int32Array;

  /** Starts with no demand and no capacity. */
  constructor(graph: Adjacency, sources: readonly number[]) {
    const { offsets, heads } = graph;
    const nodes = offsets.length - 1;
    this.excess = new Float64Array(nodes);
    this.#sources = sources;
    this.#offsets = new Int32Array(nodes + 1);
    this.#other = new Int32Array(2 * heads.length);
    this.#twin = new Int32Array(2 * heads.length);
    this.#room = new Float64Array(2 * heads.length);
    this.#slotOf = new Int32Array(heads.length);
    this.#height = new Int32Array(nodes);
    this.#queue = new Int32Array(nodes);
    inDegrees(graph).forEach((degree, node) => {
      this.#offsets[node + 1] = this.#offsets[node] + degree + offsets[node + 1] - offsets[node];
    });
    const next = this.#offsets.slice();
    for (let tail = 0; tail < nodes; tail++) {
      for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
        const atHead = this.#slotOf[arc] = next[heads[arc]]++;
        const atTail = next[tail]++;
        this.#other[atHead] = tail;
        this.#other[atTail] = heads[arc];
        this.#twin[atHead] = atTail;
        this.#twin[atTail] = atHead;
      }
    }
  }

  /** Adds to an arc's capacity. */
  widen(arc: number, amount: number): void {
    this.#room[this.#slotOf[arc]] += amount;
  }

  /** Doubles an arc's capacity, and says whether it had any. */
  double(arc: number): boolean {
    const slot = this.#slotOf[arc];
    const capacity = this.#room[slot] + this.#room[this.#twin[slot]];
    this.#room[slot] += capacity;
    return capacity > 0;
  }

  /** The nodes at the other ends of a node's arcs, in and out. */
  neighbours(node: number): Int32Array {
    return this.#other.subarray(this.#offsets[node], this.#offsets[node + 1]);
  }

  /** Whether the last solve left this node in the region. */
  inRegion(node: number): boolean {
    return this.#height[node] === STRANDED;
  }

  /** Pushes until no demand can get any further. */
  solve(): void {
    for (let active = this.#relabelAll(); active.length > 0; active = this.#relabelAll()) {
      const relabelAt = this.work + this.#other.length;
      while (active.length > 0 && this.work < relabelAt) {
        const woken: number[] = [];
        for (const node of active) this.#discharge(node, woken);
        active = woken;
      }
    }
  }

  /** Sets heights to distances from the sources; lists the nodes that can push, highest first. */
  #relabelAll(): number[] {
    const offsets = this.#offsets, other = this.#other, height = this.#height, queue = this.#queue;
    const active: number[] = [];
    height.fill(STRANDED);
    let size = 0;
    for (const source of this.#sources) height[queue[size++] = source] = 0;
    for (let node = 0; node < height.length; node++) {
      if (this.excess[node] < 0 && height[node] > 0) height[queue[size++] = node] = 1;
    }
    for (let i = 0; i < size; i++) {
      const node = queue[i];
      if (height[node] > 0 && this.excess[node] > 0) active.push(node);
      for (let slot = offsets[node]; slot < offsets[node + 1]; slot++) {
        if (height[other[slot]] !== STRANDED || this.#room[this.#twin[slot]] === 0) continue;
        height[queue[size++] = other[slot]] = height[node] + 1;
      }
    }
    this.work += other.length;
    return active.reverse();
  }

  /** Pushes a node's excess downhill, and lifts the node if some is left. */
  #discharge(node: number, woken: number[]): void {
    const other = this.#other, room = this.#room, height = this.#height, { excess } = this;
    const first = this.#offsets[node], end = this.#offsets[node + 1];
    let lowest = STRANDED;
    let slot = first;
    for (; slot < end && excess[node] > 0; slot++) {
      if (room[slot] === 0) continue;
      const next = other[slot];
      if (height[next] >= height[node]) {
        lowest = Math.min(lowest, height[next]);
        continue;
      }
      const amount = Math.min(excess[node], room[slot]);
      if (excess[next] <= 0 && excess[next] + amount > 0 && height[next] > 0) woken.push(next);
      excess[node] -= amount;
      excess[next] += amount;
      room[slot] -= amount;
      room[this.#twin[slot]] += amount;
    }
    this.work += 1 + slot - first;
    if (excess[node] === 0) return;
    height[node] = lowest >= height.length ? STRANDED : lowest + 1;
    if (height[node] !== STRANDED) woken.push(node);
  }
}
