import { hasExclusiveArcs, type Network, suspensionClosesWayIn, valueAt } from "../../model/mod.ts";
import { type Start, startsOf } from "./presolve.ts";
import type { Enumeration } from "./size.ts";

/** Marks a node that no cascade may enter: one that is removed, or surely reached already. */
const CLOSED = 2 ** 31 - 1;

/** The expected reach of every way to block the tabled arcs, once the other actions are fixed. */
export class ReachTable {
  readonly #network: Network;
  readonly #enumeration: Enumeration;
  readonly #starts: Start[];
  readonly #level: number;
  /**
   * Bit b of an index stands for the arc `tabled[b]`. While the table is filled, it says that the
   * arc carries nothing. After `#average`, it says that the arc is blocked.
   */
  readonly #values: Float64Array;
  /** The bits of each set of tabled arcs that exclude each other. */
  readonly #exclusive: number[];
  /** What the values were last filled for. */
  #filled?: Readonly<Record<"blocked" | "suspended", readonly number[]>>;
  /** 1 for the presolved arcs that carry nothing in the current scenario. */
  readonly #cut: Uint8Array;
  /** The last cascade that got to each node, or `CLOSED`. */
  readonly #visited: Int32Array;
  /** For each node, the chance that no uncertain source so far has told it. */
  readonly #untold: Float64Array;
  readonly #queue: Int32Array;
  #cascade = 0;
  #sure: Start[] = [];
  #uncertain: Start[] = [];

  /** @param level Only the reach in excess of this counts. */
  constructor(network: Network, enumeration: Enumeration, level = 0) {
    this.#level = level;
    this.#network = network;
    this.#enumeration = enumeration;
    const left = new Set(enumeration.presolved.nodes);
    this.#starts = startsOf(network).filter(({ node }) => left.has(node));
    this.#values = new Float64Array(2 ** enumeration.tabled.length);
    this.#exclusive = hasExclusiveArcs(network) ? bitsByHead(enumeration) : [];
    this.#cut = new Uint8Array(enumeration.presolved.arcs.length);
    this.#visited = new Int32Array(network.weight.length);
    this.#untold = new Float64Array(network.weight.length);
    this.#queue = new Int32Array(network.weight.length);
  }

  /**
   * Entry x is the expected reach with these untabled arcs blocked, these nodes suspended, and
   * `tabled[b]` blocked for each bit b of x. The next call overwrites the answer.
   */
  under(blocked: readonly number[], suspended: readonly number[]): Float64Array {
    const last = this.#filled;
    if (last && isSame(last.blocked, blocked) && isSame(last.suspended, suspended)) {
      return this.#values;
    }
    if (!last || !isSame(last.suspended, suspended)) this.#suspend(suspended);
    this.#filled = { blocked, suspended };
    this.#values.fill(0);
    this.#addOutcomes(blocked, 0, 1);
    for (const bits of this.#exclusive) this.#makeAdditive(bits);
    this.#enumeration.tabled.forEach((arc, bit) => this.#average(arc, 2 ** bit));
    return this.#values;
  }

  #suspend(nodes: readonly number[]): void {
    const starts = this.#starts.filter(({ node }) => !nodes.includes(node));
    this.#sure = starts.filter(({ chance }) => chance === 1);
    this.#uncertain = starts.filter(({ chance }) => chance < 1);
    if (!suspensionClosesWayIn(this.#network)) return;
    for (const node of this.#filled?.suspended ?? []) this.#visited[node] = 0;
    for (const node of nodes) this.#visited[node] = CLOSED;
  }

  /** Branches on whether each block from `next` on works. */
  #addOutcomes(blocked: readonly number[], next: number, chance: number): void {
    if (next === blocked.length) return this.#addScenarios(chance);
    const arc = blocked[next];
    const success = valueAt(this.#network.success, this.#enumeration.presolved.arcs[arc]);
    this.#cut[arc] = 1;
    this.#addOutcomes(blocked, next + 1, chance * success);
    this.#cut[arc] = 0;
    if (success < 1) this.#addOutcomes(blocked, next + 1, chance * (1 - success));
  }

  /** Adds the reach of each set of cut arcs, in a Gray code that ends with none cut. */
  #addScenarios(chance: number): void {
    const { tabled } = this.#enumeration;
    for (let step = 1, index = 0; step <= this.#values.length; step++) {
      this.#values[index] += chance * this.#reach();
      const bit = Math.min(31 - Math.clz32(step & -step), tabled.length - 1);
      if (bit < 0) return;
      index ^= 1 << bit;
      this.#cut[tabled[bit]] ^= 1;
    }
  }

  /** The reach over the uncut arcs, in expectation over who starts. */
  #reach(): number {
    const { weight } = this.#network, queue = this.#queue, untold = this.#untold;
    let reach = 0, sure = 0;
    for (const { node } of this.#sure) queue[sure++] = node;
    sure = this.#spread(0, sure);
    for (let at = 0; at < sure; at++) reach += weight[queue[at]];
    if (this.#level > 0) return this.#excess(0, 0, sure, reach - this.#level);
    if (this.#uncertain.length === 0) return reach;

    for (let at = 0; at < sure; at++) this.#visited[queue[at]] = CLOSED;
    for (const node of this.#enumeration.presolved.nodes) untold[node] = 1;
    for (const { node, chance } of this.#uncertain) {
      if (this.#visited[node] === CLOSED) continue;
      queue[sure] = node;
      for (let at = sure, end = this.#spread(sure, sure + 1); at < end; at++) {
        const told = chance * untold[queue[at]];
        untold[queue[at]] -= told;
        reach += told * weight[queue[at]];
      }
    }
    for (let at = 0; at < sure; at++) this.#visited[queue[at]] = 0;
    return reach;
  }

  /**
   * An excess is no sum over nodes, so this branches on each uncertain source from `next` on. The
   * queue's nodes from `start` up to `end` are newly reached, and `over` counts them already.
   */
  #excess(next: number, start: number, end: number, over: number): number {
    const queue = this.#queue, visited = this.#visited;
    for (let at = start; at < end; at++) visited[queue[at]] = CLOSED;
    let excess = 0, unstarted = 1;
    for (let source = next; source < this.#uncertain.length; source++) {
      const { node, chance } = this.#uncertain[source];
      if (visited[node] === CLOSED) continue;
      queue[end] = node;
      const last = this.#spread(end, end + 1);
      let added = 0;
      for (let at = end; at < last; at++) added += this.#network.weight[queue[at]];
      excess += unstarted * chance * this.#excess(source + 1, end, last, over + added);
      unstarted *= 1 - chance;
    }
    for (let at = start; at < end; at++) visited[queue[at]] = 0;
    return excess + unstarted * Math.max(0, over);
  }

  /** Queues all that the queue's nodes from `start` up to `end` reach, and gives the new end. */
  #spread(start: number, end: number): number {
    const { offsets, heads } = this.#enumeration.presolved;
    const cut = this.#cut, visited = this.#visited, queue = this.#queue, cascade = ++this.#cascade;
    for (let at = start; at < end; at++) visited[queue[at]] = cascade;
    for (let at = start; at < end; at++) {
      const node = queue[at];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (cut[arc] || visited[heads[arc]] >= cascade) continue;
        visited[queue[end++] = heads[arc]] = cascade;
      }
    }
    return end;
  }

  /**
   * Where several of these arcs carry, puts the reach with none of them, plus what each adds alone.
   * No scenario has such an entry, so the expectation stays. And the table becomes a sum of terms
   * with one of the arcs each, whose expectation is the same as if the arcs were independent.
   */
  #makeAdditive(bits: number): void {
    const values = this.#values;
    for (let index = values.length - 1; index >= 0; index--) {
      const carrying = bits & ~index, one = carrying & -carrying, none = index | bits;
      if (carrying !== one) values[index] = values[index | one] + values[none ^ one] - values[none];
    }
  }

  /** Turns one arc's bit from "carries, or not" into "left alone, or blocked". */
  #average(arc: number, stride: number): void {
    const original = this.#enumeration.presolved.arcs[arc], values = this.#values;
    const carriesAlone = 1 - valueAt(this.#network.disbelief, original);
    const carriesBlocked = carriesAlone * (1 - valueAt(this.#network.success, original));
    for (let start = 0; start < values.length; start += 2 * stride) {
      for (let index = start; index < start + stride; index++) {
        const without = values[index + stride], added = values[index] - without;
        values[index] = without + carriesAlone * added;
        values[index + stride] = without + carriesBlocked * added;
      }
    }
  }
}

function bitsByHead({ tabled, presolved: { heads } }: Enumeration): number[] {
  return [...Map.groupBy(tabled.keys(), (bit) => heads[tabled[bit]]).values()]
    .map((group) => group.reduce((bits, bit) => bits | 1 << bit, 0));
}

function isSame(some: readonly number[], others: readonly number[]): boolean {
  return some.length === others.length && some.every((item, at) => item === others[at]);
}
