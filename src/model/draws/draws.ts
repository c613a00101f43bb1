import { tailOf } from "../../graph/mod.ts";
import { hasExclusiveArcs, type Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { valueAt } from "../values.ts";
import { isOnBand } from "./bands.ts";
import { Latin } from "./latin.ts";
import { happens, thresholdOf } from "./planes.ts";
import { isScanned, scanThrough } from "./scans.ts";
import { isSparse, skipThrough } from "./skips.ts";
import { plainStarters } from "./starts.ts";
import { PURPOSES, Threefry } from "./threefry.ts";

/**
 * The definition of every draw of a sample, one at a time and in any order. The fast searches agree
 * with it exactly. Scenarios are counted from 0 within the sample.
 */
export class Draws {
  /** The stratified draws, if the sample has any. */
  readonly latin?: Latin;
  readonly #network: Network;
  readonly #first: number;
  readonly #skips: boolean;
  readonly #disbelief: Threefry;
  readonly #success: Threefry;
  readonly #plainStarters: (k: number) => number[];
  /** The latest node of a sparse cascade to be drawn, since callers ask about its arcs in turn. */
  #latest = { node: -1, k: -1, arcs: [] as number[] };

  constructor(network: Network, sample: Sample) {
    checkSample(sample);
    this.#network = network;
    this.#first = sample.first;
    this.#skips = isSparse(network);
    const { randomSeed, stream } = sample;
    const purpose = this.#skips ? PURPOSES.sparse : PURPOSES.disbelief;
    this.#disbelief = new Threefry(randomSeed, stream, purpose);
    this.#success = new Threefry(randomSeed, stream, PURPOSES.success);
    this.#plainStarters = plainStarters(network, sample);
    if (sample.sampling === "latin") this.latin = new Latin(network, sample);
  }

  /** The nodes that start the news in scenario k, in rising order. */
  startersOf(k: number): readonly number[] {
    return this.latin?.starters?.[k] ?? this.#plainStarters(k);
  }

  /** Whether the arc is believed (α = 0) in scenario k. */
  isLive(arc: number, k: number): boolean {
    if (this.latin?.covers(arc)) return this.latin.isLive(arc, k);
    if (hasExclusiveArcs(this.#network)) {
      return isOnBand(this.#network, this.#disbelief.at(0, 0, 0), arc, this.#first + k);
    }
    if (this.#skips) return this.#liveArcsOf(tailOf(this.#network, arc), k).includes(arc);
    const { disbelief, drawIds } = this.#network;
    const id = drawIds ? drawIds[arc] : arc;
    return !happens(this.#disbelief, id, this.#first + k, thresholdOf(valueAt(disbelief, arc)));
  }

  /** Whether blocking the arc would work (ξ = 1) in scenario k. */
  isBlockable(arc: number, k: number): boolean {
    if (this.latin?.covers(arc)) return this.latin.isBlockable(arc, k);
    const { success, drawIds } = this.#network;
    const id = drawIds ? drawIds[arc] : arc;
    return happens(this.#success, id, this.#first + k, thresholdOf(valueAt(success, arc)));
  }

  #liveArcsOf(node: number, k: number): number[] {
    if (this.#latest.node !== node || this.#latest.k !== k) {
      const draw = isScanned(this.#network, node) ? scanThrough : skipThrough;
      const arcs = draw(this.#network, this.#disbelief.at(0, 0, 0), node, this.#first + k);
      this.#latest = { node, k, arcs };
    }
    return this.#latest.arcs;
  }
}

/** Refuses a sample whose numbers would wrap round in the generator and repeat another's draws. */
export function checkSample({ randomSeed, stream, first, count }: Sample): void {
  const last = first + Math.max(count - 1, 0);
  for (const [name, value] of Object.entries({ randomSeed, stream, first, count, last })) {
    if (value >>> 0 !== value) {
      throw new RangeError(
        `A sample's ${name} must be a whole number below 2^32, but is ${value}.`,
      );
    }
  }
}
