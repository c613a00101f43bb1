import { tailOf } from "../../../graph/mod.ts";
import { checkSample } from "../../draws/draws.ts";
import type { Latin } from "../../draws/latin.ts";
import { LANES, thresholdOf } from "../../draws/planes.ts";
import { drawsBySkips, LEAST_PRODUCT, mostStretches } from "../../draws/skips.ts";
import type { Network } from "../../instance.ts";
import type { Sample } from "../../sample.ts";
import { valueAt } from "../../values.ts";
import type { Gates } from "../gates.ts";
import type { Exports } from "./exports.ts";
import { allocate, type Group, type Tables } from "./tables.ts";

/** What a kernel is for: to search blocks with some gates, or to explore single scenarios. */
export type Use =
  | { readonly kind: "search"; readonly gates: Gates }
  | { readonly kind: "explore"; readonly latin?: Latin };

/**
 * A network and a sample, loaded in WebAssembly in O(arcs). Making a kernel ends the one before.
 */
export class Kernel {
  readonly run: Exports;
  readonly tables: Tables;
  readonly #sample: Sample;

  constructor(network: Network, sample: Sample, use: Use) {
    checkSample(sample);
    this.#sample = sample;
    const skips = drawsBySkips(network);
    const latin = use.kind === "explore" ? use.latin : undefined;
    const groups: Group[] = ["network", skips ? "skips" : "planes", use.kind];
    ({ run: this.run, tables: this.tables } = allocate(latin ? [...groups, "latin"] : groups, {
      nodes: network.weight.length,
      arcs: network.heads.length,
      drawIds: network.drawIds?.length ?? 0,
      stretches: skips ? mostStretches(network) : 0,
      gates: use.kind === "search" ? use.gates.count : 0,
      stratifiedWords: latin?.live.length ?? 0,
    }));
    this.run.setKey(sample.randomSeed, sample.stream);
    this.tables.offsets.set(network.offsets);
    this.tables.heads.set(network.heads);
    if (skips) this.#loadSkips(network);
    else this.#loadPlanes(network);
    if (latin) this.#loadLatin(network, latin);
    if (use.kind === "search") this.#loadSearch(network, use.gates);
  }

  /**
   * Starts the block of the sample's scenario k afresh. Returns how many scenarios it has from k
   * on.
   */
  begin(k: number): number {
    const { first, count } = this.#sample;
    const lane = (first + k) % LANES;
    const width = Math.min(LANES - lane, count - k);
    const { drawn, marks, reached, kept } = this.tables;
    for (const table of [drawn, marks, reached, kept]) table.fill(0);
    this.run.choose(Math.floor((first + k) / LANES), lane, lane + width);
    return width;
  }

  #loadPlanes({ disbelief, drawIds }: Network): void {
    const thresholds = this.tables.disbelief;
    for (let arc = 0; arc < disbelief.length; arc++) thresholds[arc] = thresholdOf(disbelief[arc]);
    if (drawIds) this.tables.drawIds.set(drawIds);
  }

  #loadSkips({ disbelief, weight }: Network): void {
    const { buffer, byteOffset } = this.tables.products;
    new Float64Array(buffer, byteOffset, disbelief.length).set(disbelief);
    this.run.makeStretches(weight.length, LEAST_PRODUCT);
  }

  #loadLatin({ offsets, weight }: Network, latin: Latin): void {
    this.tables.stratified.set(latin.live);
    for (let node = 0; node < weight.length; node++) {
      if (offsets[node] < offsets[node + 1]) this.tables.rows[node] = latin.rows[offsets[node]];
    }
  }

  #loadSearch({ offsets, heads, weight, success, drawIds }: Network, gates: Gates): void {
    const { tables } = this;
    tables.weight.set(weight);
    tables.gateArcs.set(gates.arcs);
    tables.gateHeads.set(gates.nodes, gates.arcs.length);
    gates.arcs.forEach((arc, gate) => {
      tables.gateHeads[gate] = heads[arc];
      tables.gateTails[gate] = tailOf({ offsets }, arc);
      tables.gateIds[gate] = drawIds ? drawIds[arc] : arc;
      tables.gateSuccess[gate] = thresholdOf(valueAt(success, arc));
    });
  }
}
