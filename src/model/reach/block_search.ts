import { LANES, plainStarters } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import type { Gates } from "./gates.ts";
import { Kernel } from "./simd/mod.ts";

/** Where the kernel's `sums` holds a lane. */
export function sumIndex(lane: number): number {
  return (lane & 31) << 2 | lane >> 5;
}

/** The search of a block with every gate closed. */
export class BlockSearch {
  readonly kernel: Kernel;
  readonly #network: Network;
  readonly #gates: Gates;
  readonly #first: number;
  readonly #startersOf: (k: number) => number[];

  constructor(network: Network, gates: Gates, sample: Sample) {
    this.kernel = new Kernel(network, sample, { kind: "search", gates });
    this.#network = network;
    this.#gates = gates;
    this.#first = sample.first;
    this.#startersOf = plainStarters(network, sample);
  }

  /** Searches the block from scenario k on. Returns how many scenarios that is. */
  begin(k: number): number {
    const { sources, startChance } = this.#network, { arcs, count, guardWaysIn } = this.#gates;
    const width = this.kernel.begin(k), lane = (this.#first + k) % LANES;
    this.kernel.run.close(arcs.length, count, guardWaysIn);
    if (startChance === undefined) this.#start(sources, lane, lane + width);
    else {
      for (let i = 0; i < width; i++) this.#start(this.#startersOf(k + i), lane + i, lane + i + 1);
    }
    this.kernel.run.spread();
    return width;
  }

  #start(nodes: Iterable<number>, from: number, to: number): void {
    for (const node of nodes) this.kernel.run.start(node, this.#gates.ofNode(node), from, to);
  }
}
