import type { Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { Explorer } from "./explorer.ts";
import type { Gates } from "./gates.ts";

/**
 * One explored scenario at a time, with the gates that bear on it. `gates.count` stands for none.
 */
export class GatedScenario {
  readonly explorer: Explorer;
  copies = 0;
  /** Whether any gate bears on the scenario. */
  isMet = false;
  /** The gate that stops each live arc, if it is closed. */
  arcGates: Int32Array = new Int32Array();
  /** The gate that stops each copy from starting. */
  startGates: Int32Array = new Int32Array();
  /** The gate that stops each copy from hearing the news. */
  entryGates: Int32Array = new Int32Array();
  readonly #gates: Gates;

  constructor(network: Network, gates: Gates, sample: Sample) {
    this.explorer = new Explorer(network, sample);
    this.#gates = gates;
  }

  /** Moves to scenario k. */
  draw(k: number): void {
    const copies = this.copies = this.explorer.explore(k);
    const { nodes, offsets, arcs, starters, draws } = this.explorer;
    const gates = this.#gates, none = gates.count;
    this.#makeRoom(copies, offsets[copies]);
    const { arcGates, startGates } = this;
    let isMet = false;
    for (let index = gates.arcs.length > 0 ? offsets[copies] : 0; index-- > 0;) {
      const gate = gates.ofArc(arcs[index]);
      arcGates[index] = none;
      if (gate === none || !draws.isBlockable(arcs[index], k)) continue;
      arcGates[index] = gate;
      isMet = true;
    }
    const guarded = gates.guardWaysIn ? copies : starters;
    for (let copy = gates.nodes.length > 0 ? guarded : 0; copy-- > 0;) {
      if ((startGates[copy] = gates.ofNode(nodes[copy])) !== none) isMet = true;
    }
    this.isMet = isMet;
  }

  #makeRoom(copies: number, liveArcs: number): void {
    const ungated = (length: number) => new Int32Array(2 * length).fill(this.#gates.count);
    if (liveArcs > this.arcGates.length) this.arcGates = ungated(liveArcs);
    if (copies <= this.startGates.length) return;
    this.startGates = ungated(copies);
    this.entryGates = this.#gates.guardWaysIn ? this.startGates : ungated(copies);
  }
}
