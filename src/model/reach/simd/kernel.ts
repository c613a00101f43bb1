import { tailOf } from "../../../graph/mod.ts";
import {
  cachedByArcs,
  checkSample,
  fillBands,
  isSparse,
  LANES,
  laterStretches,
  type Latin,
  LEAST_PRODUCT,
  LONGEST_STRETCH,
  thresholdOf,
} from "../../draws/mod.ts";
import { hasExclusiveArcs, type Network } from "../../instance.ts";
import type { Sample } from "../../sample.ts";
import { valueAt } from "../../values.ts";
import type { Gates } from "../gates.ts";
import type { Exports } from "./exports.ts";
import { allocate, type Machine } from "./memory.ts";
import { type Group, type Layout, layoutOf, type Tables } from "./tables.ts";

/**
 * What a kernel is for. By bit planes: to search blocks with some gates, or to explore their
 * scenarios. In a sparse cascade: to draw batches.
 */
export interface Use {
  readonly kind: "search" | "explore" | "batch";
  readonly gates?: Gates;
  readonly latin?: Latin;
  /** The most starts and live arcs in a batch. */
  readonly room?: number;
}

const identityOf = cachedByArcs(() => Symbol());

/** The tables that a kernel needs. */
export function layoutFor(network: Network, { kind, gates, latin, room = 0 }: Use): Layout {
  const { weight, heads, disbelief, drawIds } = network;
  const groups: Group[] = kind === "batch"
    ? ["network", "sparse", hasExclusiveArcs(network) ? "bands" : "skips", kind]
    : ["network", "planes", kind];
  const isEven = typeof disbelief === "number";
  return layoutOf(latin ? [...groups, "latin"] : groups, {
    nodes: weight.length,
    arcs: heads.length,
    isEven,
    drawIds: drawIds?.length ?? 0,
    stretches: groups.includes("skips") ? laterStretches(network) : 0,
    products: isEven ? Math.min(heads.length, LONGEST_STRETCH) : heads.length,
    gates: gates?.count ?? 0,
    stratifiedWords: latin?.live.length ?? 0,
    room,
  });
}

/**
 * A network and a sample, loaded in WebAssembly. That takes O(arcs), unless the kernel before had
 * the same arcs and disbelief. Making a kernel ends the one before.
 */
export class Kernel {
  readonly run: Exports;
  readonly tables: Tables;
  readonly #machine: Machine;
  readonly #sample: Sample;

  constructor(network: Network, sample: Sample, use: Use) {
    checkSample(sample);
    this.#sample = sample;
    ({ run: this.run, tables: this.tables } = this.#machine = allocate(layoutFor(network, use)));
    this.run.setKey(sample.randomSeed, sample.stream);
    if (this.#machine.arcs !== identityOf(network)) this.#loadArcs(network);
    if (this.#machine.weight !== network.weight) this.#loadWeights(network);
    if (use.latin) this.#loadLatin(network, use.latin);
    if (use.gates) this.#loadSearch(network, use.gates);
  }

  /** Whether no kernel has been made since. */
  get isLatest(): boolean {
    return this.#machine.tables === this.tables;
  }

  /** Starts the block of the sample's scenario k afresh. Returns how many are left in it. */
  begin(k: number): number {
    const { first, count } = this.#sample;
    const lane = (first + k) % LANES;
    const width = Math.min(LANES - lane, count - k);
    const { drawn, marks, reached, kept } = this.tables;
    for (const table of [drawn, marks, reached, kept]) table.fill(0);
    this.run.choose(Math.floor((first + k) / LANES), lane, lane + width);
    return width;
  }

  #loadArcs(network: Network): void {
    const { offsets, heads, copyOf } = this.tables;
    this.#machine.arcs = undefined;
    offsets.set(network.offsets);
    heads.set(network.heads);
    copyOf.fill(0);
    if (hasExclusiveArcs(network)) this.#loadBands(network);
    else if (isSparse(network)) this.#loadSkips(network);
    else this.#loadPlanes(network);
    this.#machine.arcs = identityOf(network);
    this.#loadWeights(network);
  }

  #loadWeights(network: Network): void {
    this.tables.weight.set(this.#machine.weight = network.weight);
    if (isSparse(network)) this.run.loadWeights(network.weight.length);
  }

  #loadPlanes({ disbelief, drawIds }: Network): void {
    const thresholds = this.tables.disbelief;
    // The padding is past the end of an array, where a chance is undefined and its threshold 0.
    for (let arc = 0; arc < thresholds.length; arc++) {
      thresholds[arc] = thresholdOf(valueAt(disbelief, arc));
    }
    this.run.setEven(typeof disbelief === "number");
    if (drawIds) this.tables.drawIds.set(drawIds);
  }

  #loadBands(network: Network): void {
    fillBands(network, this.tables);
    this.run.makeScans(network.weight.length);
  }

  #loadSkips({ heads, disbelief, weight }: Network): void {
    const { buffer, byteOffset } = this.tables.products;
    const common = typeof disbelief === "number" ? Math.min(heads.length, LONGEST_STRETCH) : 0;
    const products = new Float64Array(buffer, byteOffset, common || heads.length);
    if (typeof disbelief === "number") products.fill(disbelief);
    else products.set(disbelief);
    this.run.makeStretches(weight.length, common, LEAST_PRODUCT, LONGEST_STRETCH);
  }

  #loadLatin({ offsets, weight }: Network, latin: Latin): void {
    this.tables.stratified.set(latin.live);
    for (let node = 0; node < weight.length; node++) {
      this.tables.rows[node] = offsets[node] < offsets[node + 1] ? latin.rows[offsets[node]] : 0;
    }
  }

  #loadSearch({ offsets, heads, success, drawIds }: Network, gates: Gates): void {
    const { tables } = this;
    for (const table of [tables.waiting, tables.waitingWords, tables.gateSuccess]) table.fill(0);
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
