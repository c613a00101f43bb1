/**
 * *Minorants*: linear functions of the plan that never exceed its reach.
 *
 * Notation. x_a in [0, 1] is how far action a is taken, and is the length of the arcs that it
 * closes. Node v has weight w_v and lies d_v from the root. The relaxed reach Σ w_v max(0, 1 − d_v)
 * is convex in x, and is the true reach when x is a plan.
 *
 * Method. Send any flow from the root that delivers at most w_v to each node. A plan that takes a
 * stops at most the flow through a, so reach ≥ delivered − Σ through_a x_a for every plan: this is
 * weak duality for the paper's model (2), and holds however the flow was chosen. To be tight near a
 * given x, the flow follows near-shortest paths. It is split among rival paths by a soft minimum
 * and fades out as d_v nears 1, which keeps it from jumping about as x moves. Lengths are rounded
 * to 255ths, so that Dijkstra's algorithm runs on buckets.
 *
 * Complexity. O(nodes + arcs).
 *
 * @module
 */
import { highest, type Pieces, type Run } from "../gates/mod.ts";

/** The length of an arc whose action is wholly taken. */
export const FULL = 255;

/** By distance, the fraction of its weight that a node gets. It fades over the last fifth. */
const FADED = Float64Array.from({ length: FULL }, (_, far) => Math.min(1, 5 * (1 - far / FULL)));
/** A power of two above the largest rise of a key. */
const BUCKETS = 128;
const UNSEEN = 2 ** 30 - 1;

/** Covers the rounding error of the sums behind a bound, relative to the flow delivered. */
export const ROUNDING = 1e-9;

/** The least reach that a flow allows within the budgets: a fractional knapsack for each budget. */
export function leastReach(
  { cost, runs }: { readonly cost: ArrayLike<number>; readonly runs: readonly Run[] },
  delivered: number,
  through: ArrayLike<number>,
): number {
  const stopped = runs.reduce(
    (sum, run) => sum + knapsacks(cost, run, through, [run.budget])[0],
    0,
  );
  return delivered * (1 - ROUNDING) - stopped;
}

/** The most flow that the actions of a run can stop, at each of some rising budgets up to its own. */
export function knapsacks(
  cost: ArrayLike<number>,
  run: Run,
  through: ArrayLike<number>,
  budgets: readonly number[],
): number[] {
  const density = (action: number) => through[action] / cost[action];
  const ranked = highest(run, run.budget, density);
  let [next, spent, stopped] = [0, 0, 0];
  return budgets.map((budget) => {
    for (; next < ranked.length && spent + cost[ranked[next]] <= budget; next++) {
      spent += cost[ranked[next]];
      stopped += through[ranked[next]];
    }
    return next < ranked.length ? stopped + (budget - spent) * density(ranked[next]) : stopped;
  });
}

/** How freely a flow spreads over paths that are not the shortest. */
export interface Softness {
  /**
   * Nodes are settled in the order of a key, which each arc raises by 1 + (length >> shift). A
   * larger shift settles nodes nearer to breadth-first order. At least 2, so that a rise fits the
   * buckets.
   */
  readonly shift: number;
  /** Paths into a node divide its flow by their *pull*, which is this to the power of their length. */
  readonly decay: number;
}

/** Routes flows through the pieces. */
export class Router {
  readonly #pieces: Pieces;
  readonly #shift: number;
  /** The pull of a path, by its length. */
  readonly #pull = new Float64Array(FULL).fill(1);
  readonly #key: Int32Array;
  readonly #distance: Int32Array;
  /** The sum of the pulls of the arcs into each node; later, the flow for each unit of pull. */
  readonly #pulls: Float64Array;
  readonly #order: Int32Array;
  readonly #firstWaiting = new Int32Array(BUCKETS).fill(-1);
  readonly #nextWaiting: Int32Array;
  readonly #waiting: Int32Array;
  /** The arcs that got a pull, in the order of their tails, and where each tail's arcs begin. */
  readonly #usedHead: Int32Array;
  readonly #usedGate: Int32Array;
  readonly #usedLength: Uint8Array;
  readonly #firstUsed: Int32Array;

  constructor(pieces: Pieces, { shift, decay }: Softness) {
    const { nodes, arcs } = pieces.largest;
    this.#pieces = pieces;
    this.#shift = shift;
    for (let length = 1; length < FULL; length++) {
      this.#pull[length] = this.#pull[length - 1] * decay;
    }
    this.#key = new Int32Array(nodes);
    this.#distance = new Int32Array(nodes);
    this.#pulls = new Float64Array(nodes);
    this.#order = new Int32Array(nodes);
    this.#nextWaiting = new Int32Array(arcs + 1);
    this.#waiting = new Int32Array(arcs + 1);
    this.#usedHead = new Int32Array(arcs);
    this.#usedGate = new Int32Array(arcs);
    this.#usedLength = new Uint8Array(arcs);
    this.#firstUsed = new Int32Array(nodes + 1);
  }

  /**
   * Adds the flow through each action to `through`, and returns the flow delivered.
   *
   * @param lengths Each action's x, in 255ths.
   * @param slice Which of so many even `slices` of each world's pieces to route, from 0.
   */
  route(lengths: Uint8Array, through: Float64Array, slice: number, slices: number): number {
    let delivered = 0;
    for (const { first, end, multiple } of this.#pieces.worlds) {
      const [from, to] = [slice, slice + 1]
        .map((at) => first + Math.floor((end - first) * at / slices));
      for (let piece = from; piece < to && multiple > 0; piece++) {
        const settled = this.#settle(piece, lengths);
        delivered += this.#deliver(piece, multiple, settled, through);
      }
    }
    return delivered;
  }

  /** Lists the nodes nearer than {@linkcode FULL} in `order`, and counts them. */
  #settle(piece: number, lengths: Uint8Array): number {
    const { starts, offsets, heads, gates } = this.#pieces;
    const key = this.#key, distance = this.#distance, pulls = this.#pulls;
    const pull = this.#pull, shift = this.#shift;
    const first = this.#firstWaiting, next = this.#nextWaiting, waiting = this.#waiting;
    const usedHead = this.#usedHead, usedGate = this.#usedGate, usedLength = this.#usedLength;
    // A local copy of FULL is quicker, as V8 reads an exported constant afresh at each use.
    const full = FULL, root = starts[piece];
    for (let node = starts[piece + 1] - root - 1; node > 0; node--) key[node] = UNSEEN;
    key[0] = distance[0] = 0;
    waiting[0] = first[0] = 0;
    next[0] = -1;
    let settled = 0, used = 0;
    for (let now = 0, queued = 1, served = 0; served < queued; now++) {
      let entry = first[now & (BUCKETS - 1)];
      first[now & (BUCKETS - 1)] = -1;
      for (; entry >= 0; entry = next[entry], served++) {
        const node = waiting[entry], near = distance[node];
        if (key[node] !== now) continue;
        this.#firstUsed[settled] = used;
        this.#order[settled++] = node;
        for (let arc = offsets[root + node], end = offsets[root + node + 1]; arc < end; arc++) {
          const head = heads[arc], known = key[head];
          if (known <= now) continue;
          const gate = gates[arc], length = gate < 0 ? 0 : lengths[gate], far = near + length;
          if (far >= full) continue;
          usedHead[used] = head;
          usedGate[used] = gate;
          usedLength[used++] = far;
          pulls[head] = (known === UNSEEN ? 0 : pulls[head]) + pull[far];
          if (known === UNSEEN || far < distance[head]) distance[head] = far;
          const due = now + 1 + (length >> shift);
          if (due >= known) continue;
          key[head] = due;
          waiting[queued] = head;
          next[queued] = first[due & (BUCKETS - 1)];
          first[due & (BUCKETS - 1)] = queued++;
        }
      }
    }
    this.#firstUsed[settled] = used;
    return settled;
  }

  /** Draws each node's flow back towards the root, over the arcs that `settle` gave a pull. */
  #deliver(piece: number, multiple: number, settled: number, through: Float64Array): number {
    const { starts, weight } = this.#pieces;
    const pulls = this.#pulls, pull = this.#pull, firstUsed = this.#firstUsed;
    const usedHead = this.#usedHead, usedGate = this.#usedGate, usedLength = this.#usedLength;
    const root = starts[piece];
    let flow = 0;
    for (let i = settled - 1; i >= 0; i--) {
      const node = this.#order[i];
      flow = multiple * weight[root + node] * FADED[this.#distance[node]];
      for (let at = firstUsed[i], end = firstUsed[i + 1]; at < end; at++) {
        const drawn = pulls[usedHead[at]] * pull[usedLength[at]];
        flow += drawn;
        if (usedGate[at] >= 0) through[usedGate[at]] += drawn;
      }
      if (i > 0) pulls[node] = flow / pulls[node];
    }
    return flow;
  }
}
