/**
 * Sparse cascades, drawn a *batch* of up to 128 scenarios at a time.
 *
 * Method. Such scenarios seldom overlap, and one alone keeps a processor waiting, on memory and on
 * branches that it cannot predict. So each copy of each scenario gets a *cursor* on its out-arcs,
 * and a round moves every cursor on by one scan or one skip, and then gives each new head a cursor.
 * A round is a few short loops whose steps are independent. A scenario's order of discovery does
 * not depend on the rest of its batch.
 *
 * Complexity. O(copies + live arcs) for a scenario, on average. With bands, O(the copies' arcs).
 *
 * @module
 */
import { type Draws, LANES } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { Kernel } from "./simd/mod.ts";

/** A batch aims at this many starts and live arcs, which stay in the processor's cache. */
const AIM = 2 ** 15;
/** The kernel has room for this many, until one scenario needs more. */
export const LEAST_ROOM = 8 * AIM;

/** The scenarios of a sample of a sparse cascade. */
export class Batches {
  kernel: Kernel;
  readonly #network: Network;
  readonly #sample: Sample;
  readonly #draws: Draws;
  /** How many start in each lane. */
  readonly #starters = new Int32Array(LANES);
  #room = LEAST_ROOM;
  #lanes = 8;
  // The batch at hand.
  #from = 0;
  #to = 0;
  #isSorted = false;

  constructor(network: Network, sample: Sample, draws: Draws) {
    this.#network = network;
    this.#sample = sample;
    this.#draws = draws;
    this.kernel = this.#load();
  }

  /** Scenario k's reach with no plan. */
  reach(k: number): number {
    const lane = this.#laneOf(k);
    return this.kernel.tables.laneReach[lane];
  }

  /** Lays scenario k out in the kernel's tables of copies. Returns how many it has. */
  explore(k: number): number {
    const lane = this.#laneOf(k);
    if (!this.#isSorted) this.kernel.run.sortByLane();
    this.#isSorted = true;
    return this.kernel.run.unpack(lane, this.#starters[lane]);
  }

  /** How many start in scenario k. */
  starters(k: number): number {
    return this.#starters[this.#laneOf(k)];
  }

  #load(): Kernel {
    this.#to = 0;
    const use = { kind: "batch", latin: this.#draws.latin, room: this.#room } as const;
    return new Kernel(this.#network, this.#sample, use);
  }

  /** Draws a batch from scenario k on, unless the one at hand has it. */
  #laneOf(k: number): number {
    if (!this.kernel.isLatest) this.kernel = this.#load();
    while (k < this.#from || k >= this.#to) {
      const width = Math.max(1, Math.min(this.#lanes, this.#sample.count - k));
      if (this.#draw(k, width)) {
        [this.#from, this.#to, this.#isSorted] = [k, k + width, false];
        const hits = this.kernel.run.hitCount.value + 1;
        this.#lanes = Math.min(LANES, Math.ceil(AIM * width / hits));
      } else if (width > 1) this.#lanes = Math.ceil(width / 8);
      else {
        this.#room *= 2;
        this.kernel = this.#load();
      }
    }
    return k - this.#from;
  }

  /** Returns whether there was room. */
  #draw(k: number, width: number): boolean {
    const { run, tables: { copyNodes } } = this.kernel;
    const { sources, startChance } = this.#network;
    const { first, count } = this.#sample;
    this.#to = 0;
    run.clearBatch();
    for (let lane = 0, total = 0; lane < width; lane++) {
      const nodes = startChance === undefined ? sources : this.#draws.startersOf(k + lane);
      total += this.#starters[lane] = nodes.length;
      if (total > this.#room) return false;
      if (lane === 0 || nodes !== sources) copyNodes.set(nodes);
      run.addStarters(lane, nodes.length);
    }
    return run.drawBatch(first, k, Math.ceil(count / 32), this.#room) === 1;
  }
}
