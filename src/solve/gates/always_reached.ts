/**
 * The nodes that news reaches under every affordable plan.
 *
 * Notation. Each kind p has a budget B_p and a rate λ_p ≥ 0. A gate's capacity is its action's cost
 * times its kind's rate, and an arc with no gate has no limit.
 *
 * Method. A plan that cuts a node off closes a cut, whose capacity is at least any flow from the
 * root to the node. It can close no more capacity than Σ λ_p B_p, over the kinds whose gates carry
 * that flow. So a larger flow shows that the node is always reached (Menger's theorem, the easy
 * direction), and the node may then feed other flows as the root does. Nodes are first tried on
 * their arcs from such nodes alone. Then a flow is packed greedily backwards from each
 * well-connected node. That can miss nodes, but never admits a wrong one, whatever the rates.
 *
 * Complexity. O(arcs) and the steps allowed, plus a sort.
 *
 * @module
 */
import { KINDS } from "./prices.ts";
import { type GateGraph, withRoom } from "./gate_graph.ts";

/** What it takes to close the gates. A cost of 0 is a gate that is closed, and `Infinity` none. */
export interface Prices {
  readonly budgets: readonly number[];
  kindOf(gate: number): number;
  costOf(gate: number): number;
}

/** The most arcs that the packing may look at: for one node, and in all for each arc. */
export interface Steps {
  readonly perNode: number;
  readonly perArc: number;
}

/** The longest path that a flow takes. It bounds the recursion. */
const DEEPEST = 1000;
const EVERY_KIND = (1 << KINDS.length) - 1;

/**
 * 1 for the root, and for each of the first `size` nodes that is found to be always reached. The
 * array may be longer, and holds until the next call.
 */
export function findAlwaysReached(
  graph: GateGraph,
  size: number,
  prices: Prices,
  steps: Steps,
): Uint8Array {
  return (packer ??= new FlowPacker()).run(graph, size, prices, steps);
}

/** One for the worker, since a trial calls it for each of up to millions of small graphs. */
let packer: FlowPacker | undefined;

class FlowPacker {
  #graph!: GateGraph;
  #size = 0;
  /** For each set of kinds, as bits, the most capacity that a plan can close in them. */
  readonly #limit = new Float64Array(EVERY_KIND + 1);
  readonly #rate = new Float64Array(KINDS.length);
  readonly #total = new Float64Array(KINDS.length);
  // For each arc: its capacity, and its kind as a bit.
  #capacity = new Float64Array();
  #kind = new Uint8Array();
  // For each node.
  #reached = new Uint8Array();
  /** The capacity of its arcs from nodes that are always reached, and their kinds. */
  #direct = new Float64Array();
  #directKinds = new Uint8Array();
  #stack = new Int32Array();
  // The other arcs, by head, and what the present flow leaves of each.
  #firstIn = new Int32Array();
  #tailIn = new Int32Array();
  #arcIn = new Int32Array();
  #roomIn = new Float64Array();
  /** The last sink whose flow passed each node, the direct capacity left, and the next arc in. */
  #owner = new Int32Array();
  #directRoom = new Float64Array();
  #nextIn = new Int32Array();
  /** Whether the node is on the present path, or has no more to give. */
  #busy = new Uint8Array();
  #sink = 0;
  #kindsUsed = 0;
  #steps = 0;

  run(graph: GateGraph, size: number, prices: Prices, steps: Steps): Uint8Array {
    const arcs = graph.offsets[size];
    this.#graph = graph;
    this.#size = size;
    this.#makeRoom(size, arcs);
    this.#setCapacities(prices, arcs);
    for (let node = 0; node < size; node++) {
      this.#reached[node] = this.#direct[node] = this.#directKinds[node] = 0;
    }
    this.#admit(0);
    const hubs = this.#findHubs();
    if (hubs.length > 0) this.#listArcsIn(arcs);
    let left = steps.perArc * arcs;
    for (let at = 0; at < hubs.length && left > 0; at++) {
      if (this.#reached[hubs[at]] === 1) continue;
      const allowed = this.#steps = Math.min(left, steps.perNode);
      if (this.#holds(hubs[at])) this.#admit(hubs[at]);
      left -= allowed - this.#steps;
    }
    return this.#reached;
  }

  #makeRoom(size: number, arcs: number): void {
    this.#capacity = withRoom(this.#capacity, arcs, 1.5);
    this.#kind = withRoom(this.#kind, arcs, 1.5);
    if (size + 2 <= this.#reached.length) return;
    const room = Math.ceil(1.5 * size) + 2;
    [this.#reached, this.#directKinds, this.#busy] = [0, 1, 2].map(() => new Uint8Array(room));
    [this.#direct, this.#directRoom] = [0, 1].map(() => new Float64Array(room));
    [this.#stack, this.#firstIn, this.#owner, this.#nextIn] = [0, 1, 2, 3]
      .map(() => new Int32Array(room));
  }

  /**
   * Any rates are sound; these are chosen to find many nodes. A kind whose budget can close all its
   * gates gets 0, so those count for nothing. Where a budget can close all but a few, as with
   * sources, the rate is so high that those few can carry twice what the other budgets can close.
   */
  #setCapacities(prices: Prices, arcs: number): void {
    const { gates } = this.#graph, { budgets } = prices;
    const capacity = this.#capacity, kinds = this.#kind, rate = this.#rate, total = this.#total;
    total[0] = total[1] = total[2] = 0;
    for (let arc = 0; arc < arcs; arc++) {
      const cost = capacity[arc] = gates[arc] < 0 ? Infinity : prices.costOf(gates[arc]);
      kinds[arc] = 0;
      if (cost === Infinity || cost === 0) continue;
      const kind = prices.kindOf(gates[arc]);
      kinds[arc] = 1 << kind;
      total[kind] += cost;
    }
    let closable = 0;
    for (const kind of KINDS) if (total[kind] > budgets[kind]) closable += budgets[kind];
    let isPlain = true;
    for (const kind of KINDS) {
      const spare = total[kind] - budgets[kind];
      rate[kind] = spare > 0 ? 1 + Math.floor(2 * (closable - budgets[kind]) / spare) : 0;
      isPlain &&= rate[kind] === 1 || total[kind] === 0;
      for (let others = 0; others < 1 << kind; others++) {
        this.#limit[others | 1 << kind] = this.#limit[others] + rate[kind] * budgets[kind];
      }
    }
    for (let arc = 0; arc < arcs && !isPlain; arc++) {
      if (kinds[arc] > 0) capacity[arc] *= rate[31 - Math.clz32(kinds[arc])];
    }
  }

  /** Admits a node, and then each whose arcs from admitted nodes alone are too much to close. */
  #admit(start: number): void {
    const { offsets, heads } = this.#graph;
    const reached = this.#reached, direct = this.#direct, directKinds = this.#directKinds;
    const capacity = this.#capacity, kinds = this.#kind, limit = this.#limit, stack = this.#stack;
    reached[stack[0] = start] = 1;
    for (let waiting = 1; waiting > 0;) {
      const node = stack[--waiting];
      for (let arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
        const head = heads[arc];
        if (reached[head] === 1) continue;
        if ((direct[head] += capacity[arc]) <= limit[directKinds[head] |= kinds[arc]]) continue;
        reached[stack[waiting++] = head] = 1;
      }
    }
  }

  /** The nodes worth packing a flow into, by the capacity of their last two steps. Best first. */
  #findHubs(): number[] {
    const { offsets, heads } = this.#graph;
    const size = this.#size, reached = this.#reached, direct = this.#direct;
    const capacity = this.#capacity;
    let frontier = 0, frontierKinds = 0;
    for (let node = 1; node < size; node++) {
      if (reached[node] === 1) continue;
      frontier += direct[node];
      frontierKinds |= this.#directKinds[node];
    }
    const least = this.#limit[frontierKinds];
    if (frontier <= least) return [];
    // Until a flow is packed, its arrays are free.
    const inflow = this.#directRoom.fill(0, 0, size), ways = this.#nextIn.fill(0, 0, size);
    for (let node = 1; node < size; node++) {
      if (reached[node] === 1) continue;
      inflow[node] += direct[node];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        inflow[heads[arc]] += capacity[arc];
      }
    }
    const most = Math.min(this.#limit[EVERY_KIND] + 1, 2 ** 20);
    for (let node = 1; node < size; node++) {
      if (reached[node] === 1) continue;
      const passed = Math.min(inflow[node], most);
      ways[node] = Math.min(2 ** 30, ways[node] + direct[node]);
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        ways[heads[arc]] = Math.min(2 ** 30, ways[heads[arc]] + Math.min(capacity[arc], passed));
      }
    }
    const hubs: number[] = [];
    for (let node = 1; node < size; node++) {
      if (reached[node] === 0 && ways[node] > least) hubs.push(node);
    }
    return hubs.sort((a, b) => ways[b] - ways[a] || a - b);
  }

  /** Lists the arcs between the other nodes by head, the lower tails first: they are nearer the root. */
  #listArcsIn(arcs: number): void {
    const { offsets, heads } = this.#graph;
    const size = this.#size, reached = this.#reached, first = this.#firstIn.fill(0, 0, size + 2);
    const tailIn = this.#tailIn = withRoom(this.#tailIn, arcs, 1.5);
    const arcIn = this.#arcIn = withRoom(this.#arcIn, arcs, 1.5);
    this.#roomIn = withRoom(this.#roomIn, arcs, 1.5);
    for (let node = 1; node < size; node++) {
      if (reached[node] === 1) continue;
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) first[heads[arc] + 2]++;
    }
    for (let node = 2; node <= size; node++) first[node] += first[node - 1];
    for (let node = 1; node < size; node++) {
      if (reached[node] === 1) continue;
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        const at = first[heads[arc] + 1]++;
        tailIn[at] = node;
        arcIn[at] = arc;
      }
    }
    this.#owner.fill(0, 0, size);
  }

  /** Whether a flow can be packed into a node that is too much to close. */
  #holds(sink: number): boolean {
    this.#sink = sink;
    this.#kindsUsed = 0;
    for (let flow = 0; flow <= this.#limit[this.#kindsUsed];) {
      const wanted = this.#limit[this.#kindsUsed] + 1 - flow;
      if (this.#pull(sink, wanted, 0) < wanted) return false;
      flow += wanted;
    }
    return true;
  }

  /** Sends up to `wanted` more flow to a node from those always reached, and returns how much. */
  #pull(node: number, wanted: number, depth: number): number {
    const tailIn = this.#tailIn, arcIn = this.#arcIn, roomIn = this.#roomIn;
    const owner = this.#owner, busy = this.#busy, sink = this.#sink;
    const end = this.#firstIn[node + 1];
    if (owner[node] !== sink) {
      owner[node] = sink;
      this.#directRoom[node] = this.#direct[node];
      this.#nextIn[node] = this.#firstIn[node];
      if (this.#firstIn[node] < end) roomIn[this.#firstIn[node]] = -1;
    }
    let got = Math.min(wanted, this.#directRoom[node]);
    if (got > 0) this.#kindsUsed |= this.#directKinds[node];
    this.#directRoom[node] -= got;
    busy[node] = 1;
    let at = this.#nextIn[node];
    while (got < wanted && at < end && depth < DEEPEST && this.#steps-- > 0) {
      const tail = tailIn[at];
      if (roomIn[at] < 0) roomIn[at] = this.#capacity[arcIn[at]];
      const asked = Math.min(wanted - got, roomIn[at]);
      const isOpen = this.#reached[tail] === 0 && (owner[tail] !== sink || busy[tail] === 0);
      const sent = asked > 0 && isOpen ? this.#pull(tail, asked, depth + 1) : 0;
      if (sent > 0) this.#kindsUsed |= this.#kind[arcIn[at]];
      roomIn[at] -= sent;
      got += sent;
      // An arc's room is looked up only once the flow gets to it.
      if (got < wanted && ++at < end) roomIn[at] = -1;
    }
    this.#nextIn[node] = at;
    if (got === wanted) busy[node] = 0;
    return got;
  }
}
