/**
 * Dominator trees, which tell what closing any one gate would prevent.
 *
 * Notation. Node d *dominates* v if every path from the root to v passes through d. An arc is a
 * *bridge* if every path to its head uses it. Closing a bridge prevents all that its head
 * dominates; closing any other arc prevents nothing.
 *
 * Method. Semi-NCA. A bridge is an arc of the depth-first tree, and it is one exactly when no other
 * arc into its head offers a semidominator above that head, so no arc needs to be subdivided.
 *
 * Complexity. O(arcs log nodes) for the semidominators; close to linear in practice.
 *
 * Source. Lengauer and Tarjan (1979); Georgiadis, Tarjan and Werneck (2006).
 *
 * @module
 */
import { NO_ACTION } from "./prices.ts";
import type { GateGraph } from "./gate_graph.ts";

/**
 * One dominator tree at a time, of a piece or a whole graph. The nodes that are reached get
 * *ranks* in depth-first order, the root 0.
 */
export class Dominators {
  /** By rank, the gate of the bridge into each node, or {@linkcode NO_ACTION}. */
  readonly bridge: Int32Array;
  /** By rank, the weight that each node dominates. The root's is the reach. */
  readonly dominated: Float64Array;
  /** By rank, the rank of the last node that every path from the root must pass. */
  readonly parent: Int32Array;
  /** Each node's rank, or 0 if it is not reached. */
  readonly rankOf: Int32Array;
  readonly #graph: GateGraph;
  readonly #semi: Int32Array;
  /** The forest of finished nodes, and the least semidominator on the way to each one's ancestor. */
  readonly #ancestor: Int32Array;
  readonly #least: Int32Array;
  readonly #stack: Int32Array;
  readonly #nextArc: Int32Array;
  readonly #endArc: Int32Array;
  /** The arcs into each node, but for its tree arc, as linked lists. */
  readonly #firstIn: Int32Array;
  readonly #nextIn: Int32Array;
  readonly #tailIn: Int32Array;

  /** No tree will have more than so many nodes and arcs. */
  constructor(graph: GateGraph, { nodes, arcs }: { nodes: number; arcs: number }) {
    const perNode = () => new Int32Array(nodes);
    this.#graph = graph;
    this.bridge = perNode();
    this.dominated = new Float64Array(nodes);
    this.rankOf = perNode();
    this.parent = perNode();
    this.#semi = perNode();
    this.#ancestor = perNode();
    this.#least = perNode();
    this.#stack = perNode();
    this.#nextArc = perNode();
    this.#endArc = perNode();
    this.#firstIn = perNode();
    this.#nextIn = new Int32Array(arcs);
    this.#tailIn = new Int32Array(arcs);
  }

  /** Builds the tree of the nodes `root` up to `end`, less the `taken` gates. Counts those reached. */
  analyse(root: number, end: number, taken: Uint8Array): number {
    const count = this.#search(root, end - root, taken);
    this.#findSemidominators(count);
    const dominator = this.parent;
    const { dominated } = this;
    for (let node = 1; node < count; node++) {
      let above = dominator[node];
      while (above > this.#semi[node]) above = dominator[above];
      dominator[node] = above;
    }
    for (let node = count - 1; node > 0; node--) dominated[dominator[node]] += dominated[node];
    return count;
  }

  /** Whether every path to the node of rank `lower` passes that of rank `upper`. */
  dominates(upper: number, lower: number): boolean {
    while (lower > upper) lower = this.parent[lower];
    return lower === upper;
  }

  #search(root: number, size: number, taken: Uint8Array): number {
    const { offsets, heads, gates, weight } = this.#graph;
    const rankOf = this.rankOf, parent = this.parent, firstIn = this.#firstIn;
    const nextArc = this.#nextArc, endArc = this.#endArc;
    for (let i = size - 1; i > 0; i--) rankOf[i] = 0;
    this.dominated[0] = weight[root];
    let count = 1, listed = 0, node = 0;
    let arc = offsets[root], end = offsets[root + 1];
    while (arc < end || node > 0) {
      if (arc === end) {
        node = parent[node];
        arc = nextArc[node];
        end = endArc[node];
        continue;
      }
      const action = gates[arc];
      const head = heads[arc++];
      if (action >= 0 && taken[action]) continue;
      const known = rankOf[head];
      if (known > 0) {
        this.#tailIn[listed] = node;
        this.#nextIn[listed] = firstIn[known];
        firstIn[known] = listed++;
        continue;
      }
      nextArc[node] = arc;
      endArc[node] = end;
      parent[count] = node;
      node = rankOf[head] = count++;
      firstIn[node] = -1;
      this.bridge[node] = action;
      this.dominated[node] = weight[root + head];
      arc = offsets[root + head];
      end = offsets[root + head + 1];
    }
    return count;
  }

  #findSemidominators(count: number): void {
    const ancestor = this.#ancestor, least = this.#least, stack = this.#stack;
    for (let node = count - 1; node > 0; node--) {
      let offer = node;
      for (let arc = this.#firstIn[node]; arc >= 0; arc = this.#nextIn[arc]) {
        const tail = this.#tailIn[arc];
        if (tail < node) {
          offer = Math.min(offer, tail);
          continue;
        }
        let depth = 0;
        for (let step = tail; ancestor[step] > node; step = ancestor[step]) stack[depth++] = step;
        while (depth > 0) {
          const step = stack[--depth];
          least[step] = Math.min(least[step], least[ancestor[step]]);
          ancestor[step] = ancestor[ancestor[step]];
        }
        offer = Math.min(offer, least[tail]);
      }
      if (offer < node) this.bridge[node] = NO_ACTION;
      ancestor[node] = this.parent[node];
      least[node] = this.#semi[node] = Math.min(offer, ancestor[node]);
    }
  }
}
