import { Draws, isSparse, thresholdOf } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { Batches } from "./batches.ts";
import { Kernel } from "./simd/mod.ts";

const NONE: Int32Array = new Int32Array();

/**
 * What news reaches with no plan, for one scenario of a sample after another. No plan can change
 * anything outside that.
 *
 * A *copy* is a node that the scenario reaches. Those who start come first, in rising order, and
 * every other copy has an arc from an earlier one. The arrays are the kernel's own: they are longer
 * than the scenario, and last only until the next exploring or scoring, of any network.
 */
export class Explorer {
  readonly draws: Draws;
  /** How many of the first copies started the news. */
  starters = 0;
  /** The network's node behind each copy. */
  nodes: Int32Array = NONE;
  /**
   * The live arcs out of copy c are `offsets[c]` up to `offsets[c + 1]`, in the network's order.
   */
  offsets: Int32Array = NONE;
  /** The copy that each live arc enters. */
  heads: Int32Array = NONE;
  /** The network's arc behind each live arc. */
  arcs: Int32Array = NONE;
  readonly #network: Network;
  readonly #sample: Sample;
  readonly #batches?: Batches;
  #kernel?: Kernel;
  #k = 0;
  #liveArcs = 0;
  #block = { from: 0, to: 0 };

  constructor(network: Network, sample: Sample) {
    this.draws = new Draws(network, sample);
    this.#network = network;
    this.#sample = sample;
    if (isSparse(network)) this.#batches = new Batches(network, sample, this.draws);
  }

  /** Fills the arrays for scenario k, and returns its copies. It is fastest if k rises by 1. */
  explore(k: number): number {
    const batches = this.#batches;
    const copies = batches ? batches.explore(k) : this.#exploreInBlock(k);
    if (batches) this.starters = batches.starters(k);
    const { tables } = this.#current;
    this.nodes = tables.copyNodes;
    this.offsets = tables.copyOffsets;
    this.heads = tables.copyHeads;
    this.arcs = tables.copyArcs;
    this.#k = k;
    this.#liveArcs = this.offsets[copies];
    return copies;
  }

  /**
   * For each live arc of the scenario at hand, 1 if blocking it works and 0 if not. For all the
   * arcs, this is faster than asking `draws`.
   */
  blockable(): Int32Array {
    if (!this.#current.isLatest) this.explore(this.#k);
    const { run, tables: { copyBlockable } } = this.#current;
    const { success, drawIds } = this.#network;
    const { arcs, draws } = this, count = this.#liveArcs;
    if (draws.latin || drawIds) {
      for (let i = 0; i < count; i++) {
        copyBlockable[i] = Number(draws.isBlockable(arcs[i], this.#k));
      }
      return copyBlockable;
    }
    if (typeof success === "number") copyBlockable.fill(thresholdOf(success), 0, count);
    else for (let i = 0; i < count; i++) copyBlockable[i] = thresholdOf(success[arcs[i]]);
    run.drawBlockable(count, this.#sample.first + this.#k);
    return copyBlockable;
  }

  get #current(): Kernel {
    return this.#batches?.kernel ?? this.#kernel!;
  }

  #exploreInBlock(k: number): number {
    const { first, count } = this.#sample;
    if (!this.#kernel?.isLatest) {
      const use = { kind: "explore", latin: this.draws.latin } as const;
      this.#kernel = new Kernel(this.#network, this.#sample, use);
      this.#block.to = 0;
    }
    if (k < this.#block.from || k >= this.#block.to) {
      this.#block = { from: k, to: k + this.#kernel.begin(k) };
    }
    const starters = this.draws.startersOf(k);
    this.#kernel.tables.copyNodes.set(starters);
    this.starters = starters.length;
    return this.#kernel.run.explore(starters.length, first + k, k, Math.ceil(count / 32));
  }
}
