/**
 * Scenarios, reduced to what a plan can change.
 *
 * Method. The nodes of a scenario that are always reached merge with its root, and the arcs into
 * them are dropped. What is left falls into *pieces* that meet only at the root, so a move need
 * only revisit the pieces in which its action appears. Pieces without a target are dropped.
 *
 * Complexity. About O(live arcs).
 *
 * @module
 */
import { NO_ACTION, type PriceList } from "./prices.ts";
import { findAlwaysReached, type Prices, type Steps } from "./always_reached.ts";
import { type Candidates, placeOf, renumber } from "./candidates.ts";
import { type GateGraph, type Scenario, withRoom } from "./gate_graph.ts";

/** A tree has one live arc for each user reached; above this many, cascades have many routes. */
export const MANY_ROUTES = 1.4;

/** The arrays grow by at most this factor, in case the first scenarios are unusually large. */
const MOST_GROWTH = 8;
/** Every scenario is packed, so that may cost only about as much as drawing it. */
const PACKING: Steps = { perNode: Infinity, perArc: 2 };

/** The scenarios of one world. Reach is summed over them, so it is whole. */
export interface Tally {
  readonly scenarios: number;
  /** Reach with no plan. */
  readonly baseline: number;
  /** How much of it is always reached, and so in no piece. */
  readonly fixed: number;
  /** The world's pieces are `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  readonly liveArcs: number;
  /** The users who heard the news from another. */
  readonly told: number;
  /** How many times its reach counts in the objective. Whole. */
  readonly multiple: number;
}

/** Small gate graphs in flat arrays. Their gates are places among the candidates. */
export interface Pieces extends GateGraph, Candidates {
  readonly actions: PriceList;
  readonly worlds: readonly Tally[];
  /** The objective with no plan, and how much of it no plan can change. */
  readonly baseline: number;
  readonly fixed: number;
  /** Piece p's nodes are `starts[p]` up to `starts[p + 1]`. The first is its root. */
  readonly starts: Int32Array;
  /** Whether cascades are far from trees, so that most users have more than one way in. */
  readonly manyRoutes: boolean;
  /** No piece has more nodes or arcs than these. */
  readonly largest: { readonly nodes: number; readonly arcs: number };
}

/** The same pieces, with each world's reach counted a whole number of times. */
export function weighted(
  pieces: Omit<Pieces, "baseline" | "fixed" | "manyRoutes">,
  multiples: readonly number[],
): Pieces {
  const worlds = pieces.worlds.map((world, at) => ({ ...world, multiple: multiples[at] }));
  const total = (figure: keyof Tally) =>
    worlds.reduce((sum, world) => sum + world.multiple * world[figure], 0);
  const manyRoutes = total("liveArcs") > MANY_ROUTES * total("told");
  return { ...pieces, worlds, baseline: total("baseline"), fixed: total("fixed"), manyRoutes };
}

/** Each world's reach under affordable actions, summed over its scenarios, by a plain search. */
export function reachByWorld(pieces: Pieces, ids: Iterable<number>): number[] {
  const { starts, weight, offsets, heads, gates } = pieces;
  const taken = new Uint8Array(pieces.ids.length + 1);
  for (const id of ids) taken[placeOf(pieces, id) + 1] = 1;
  taken[NO_ACTION + 1] = 0;
  const [seenIn, queue] = [0, 1].map(() => new Int32Array(pieces.largest.nodes));
  return pieces.worlds.map(({ fixed, first, end }) => {
    let reach = fixed;
    for (let piece = first; piece < end; piece++) {
      for (let front = 0, count = 1; front < count; front++) {
        const node = starts[piece] + queue[front];
        reach += weight[node];
        for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
          if (seenIn[heads[arc]] === piece + 1 || taken[gates[arc] + 1] === 1) continue;
          seenIn[queue[count++] = heads[arc]] = piece + 1;
        }
      }
    }
    return reach;
  });
}

function emptyTally(first: number): Record<Exclude<keyof Tally, "end" | "multiple">, number> {
  return { scenarios: 0, baseline: 0, fixed: 0, liveArcs: 0, told: 0, first };
}

/** Reduces one scenario after another, a world at a time. */
export class PieceWriter {
  readonly #actions: PriceList;
  readonly #prices: Prices;
  readonly #worlds: Tally[] = [];
  #starts = new Int32Array(1);
  #weight = new Int32Array();
  #offsets = new Int32Array(1);
  #heads = new Int32Array();
  #gates = new Int32Array();
  readonly #expected: number;
  #added = 0;
  #pieces = 0;
  #nodes = 0;
  #arcs = 0;
  readonly #largest = { nodes: 1, arcs: 0 };
  #tally = emptyTally(0);
  // For the scenario in hand: a union-find forest whose leaders are their pieces' lowest nodes,
  // each piece's nodes and root arcs as linked lists, and each node's number in its piece.
  #leader = new Int32Array();
  #nextNode = new Int32Array();
  #firstEntry = new Int32Array();
  #nextEntry = new Int32Array();
  #place = new Int32Array();

  /**
   * @param expected The most scenarios that will be added.
   * @param prices Those of `actions`, unless fewer gates can be closed in any one scenario.
   */
  constructor(actions: PriceList, expected: number, prices: Prices = actions) {
    this.#expected = expected;
    this.#actions = actions;
    this.#prices = prices;
  }

  /** The nodes and arcs written so far. */
  get size(): number {
    return this.#nodes + this.#arcs;
  }

  /** Adds a scenario whose weights are whole, and all of whose targets news reaches with no plan. */
  add(graph: Scenario): void {
    const { size, weight } = graph;
    const tally = this.#tally;
    this.#added++;
    tally.scenarios++;
    tally.liveArcs += graph.liveArcs ?? graph.offsets[size];
    tally.told += graph.told ?? size - 1;
    let targets = 0, fixed = 0;
    for (let node = 1; node < size; node++) targets += weight[node];
    if (targets === 0) return;
    const always = findAlwaysReached(graph, size, this.#prices, PACKING);
    this.#makeRoom(size, graph.offsets[size]);
    this.#connect(graph, always);
    this.#listEntries(graph, always);
    for (let node = 1; node < size; node++) {
      if (always[node] === 1) fixed += weight[node];
      else if (this.#leader[node] === node) this.#write(graph, always, node);
    }
    tally.baseline += targets;
    tally.fixed += fixed;
  }

  /** Makes the scenarios added since the last call one world. */
  endWorld(): void {
    this.#worlds.push({ ...this.#tally, end: this.#pieces, multiple: 1 });
    this.#tally = emptyTally(this.#pieces);
  }

  /**
   * The pieces of all the worlds, each counted once. The writer is then spent.
   *
   * @param others The ids of actions that are to be candidates even if no scenario meets them.
   */
  finish(others: readonly number[] = []): Pieces {
    const gates = this.#gates.subarray(0, this.#arcs);
    return weighted({
      ...renumber(this.#actions, gates, others),
      actions: this.#actions,
      worlds: this.#worlds,
      starts: this.#starts.subarray(0, this.#pieces + 1),
      weight: this.#weight.subarray(0, this.#nodes),
      offsets: this.#offsets.subarray(0, this.#nodes + 1),
      heads: this.#heads.subarray(0, this.#arcs),
      gates,
      largest: this.#largest,
    }, this.#worlds.map(() => 1));
  }

  /** Room for the worst case, a root for each node. Pages that are never written cost nothing. */
  #makeRoom(nodes: number, arcs: number): void {
    // Room for the whole sample at the present rate saves copying.
    const growth = Math.min(MOST_GROWTH, Math.max(1.5, 1.25 * this.#expected / this.#added));
    this.#starts = withRoom(this.#starts, this.#pieces + nodes + 1, growth);
    this.#weight = withRoom(this.#weight, this.#nodes + 2 * nodes, growth);
    this.#offsets = withRoom(this.#offsets, this.#nodes + 2 * nodes + 1, growth);
    this.#heads = withRoom(this.#heads, this.#arcs + arcs, growth);
    this.#gates = withRoom(this.#gates, this.#arcs + arcs, growth);
    this.#nextEntry = withRoom(this.#nextEntry, arcs);
    if (nodes <= this.#leader.length) return;
    [this.#leader, this.#nextNode, this.#firstEntry, this.#place] = [0, 1, 2, 3]
      .map(() => new Int32Array(2 * nodes));
  }

  #find(node: number): number {
    const leader = this.#leader;
    while (leader[node] !== node) {
      leader[node] = leader[leader[node]];
      node = leader[node];
    }
    return node;
  }

  /** Groups the nodes that are not always reached into pieces. */
  #connect({ size, offsets, heads }: Scenario, always: Uint8Array): void {
    const leader = this.#leader, nextNode = this.#nextNode;
    for (let node = 0; node < size; node++) {
      leader[node] = node;
      nextNode[node] = this.#firstEntry[node] = -1;
    }
    for (let node = 1; node < size; node++) {
      if (always[node] === 1) continue;
      let own = this.#find(node);
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (always[heads[arc]] === 1) continue;
        const other = this.#find(heads[arc]);
        leader[Math.max(own, other)] = Math.min(own, other);
        own = Math.min(own, other);
      }
    }
    for (let node = size - 1; node > 0; node--) {
      const own = leader[node] = this.#find(node);
      if (own === node) continue;
      nextNode[node] = nextNode[own];
      nextNode[own] = node;
    }
  }

  /** Gives each piece its arcs from the root, which are those from nodes that are always reached. */
  #listEntries({ size, offsets, heads }: Scenario, always: Uint8Array): void {
    for (let node = 0; node < size; node++) {
      if (always[node] === 0) continue;
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (always[heads[arc]] === 1) continue;
        const leader = this.#leader[heads[arc]];
        this.#nextEntry[arc] = this.#firstEntry[leader];
        this.#firstEntry[leader] = arc;
      }
    }
  }

  #write(graph: Scenario, always: Uint8Array, leader: number): void {
    const { weight, offsets, heads } = graph;
    const firstArc = this.#arcs;
    let size = 1, targets = 0;
    for (let node = leader; node >= 0; node = this.#nextNode[node]) {
      targets += this.#weight[this.#nodes + size] = weight[node];
      this.#place[node] = size++;
    }
    if (targets === 0) return;
    this.#weight[this.#nodes] = 0;
    for (let arc = this.#firstEntry[leader]; arc >= 0; arc = this.#nextEntry[arc]) {
      this.#writeArc(graph, arc);
    }
    this.#offsets[++this.#nodes] = this.#arcs;
    for (let node = leader; node >= 0; node = this.#nextNode[node]) {
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (always[heads[arc]] === 0) this.#writeArc(graph, arc);
      }
      this.#offsets[++this.#nodes] = this.#arcs;
    }
    this.#starts[++this.#pieces] = this.#nodes;
    this.#largest.nodes = Math.max(this.#largest.nodes, size);
    this.#largest.arcs = Math.max(this.#largest.arcs, this.#arcs - firstArc);
  }

  #writeArc({ heads, gates }: Scenario, arc: number): void {
    this.#heads[this.#arcs] = this.#place[heads[arc]];
    this.#gates[this.#arcs++] = gates[arc];
  }
}
