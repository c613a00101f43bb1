import { Draws } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { Kernel } from "./simd/kernel.ts";

/**
 * What the sources reach with no plan, for one scenario of a sample after another. The arrays are
 * those of a `LiveGraph` with one scenario, but keep the arcs into starters.
 */
export class Explorer {
  readonly draws: Draws;
  readonly nodes: Int32Array;
  readonly offsets: Int32Array;
  readonly heads: Int32Array;
  /** The network's arc behind each live arc. */
  readonly arcs: Int32Array;
  /** How many of the scenario's first copies started the news. They are in rising order. */
  starters: number;
  readonly #kernel: Kernel;
  /** Whether the same sources start in every scenario. */
  readonly #isCertain: boolean;
  readonly #sample: Sample;
  #blockEnd = 0;

  constructor(network: Network, sample: Sample) {
    this.draws = new Draws(network, sample);
    this.#kernel = new Kernel(network, sample, { kind: "explore", latin: this.draws.latin });
    this.#isCertain = network.startChance === undefined;
    this.starters = network.sources.length;
    this.#sample = sample;
    const { tables } = this.#kernel;
    this.nodes = tables.copyNodes;
    this.offsets = tables.copyOffsets;
    this.heads = tables.copyHeads;
    this.arcs = tables.copyArcs;
    if (this.#isCertain) this.nodes.set(network.sources);
  }

  /** Fills the arrays for scenario k, which must rise from call to call. Returns its copies. */
  explore(k: number): number {
    const { first, count } = this.#sample;
    if (k >= this.#blockEnd) this.#blockEnd = k + this.#kernel.begin(k);
    if (!this.#isCertain) {
      const starters = this.draws.startersOf(k);
      this.nodes.set(starters);
      this.starters = starters.length;
    }
    return this.#kernel.run.explore(this.starters, first + k, k, Math.ceil(count / 32));
  }
}
