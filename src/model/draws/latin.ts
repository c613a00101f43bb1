/**
 * Latin hypercube draws (McKay, Beckman and Conover, 1979).
 *
 * Each arc deals the n scenarios into n strata by a shuffle of its own. Stratum r is disbelieved if
 * r + v < n·p^α, and blockable if (r, r + 1]·p^ξ + w holds a whole number, for uniform v and w.
 * Every stratum is blockable with chance p^ξ whatever v is, so in each scenario α and ξ have their
 * proper chances and are independent. Over the sample, the count of live scenarios is within 1 of
 * its mean, and so is the count of blockable ones among them.
 *
 * That is O(n) for an arc even if news seldom gets there. So a large sample stratifies only the
 * arcs nearest the sources, and the others keep their plain draws.
 *
 * An uncertain source starts in ⌊n·chance + v⌋ scenarios, picked at random. That takes nothing from
 * the arcs' draws, so it also holds where arcs exclude each other. Such arcs are not stratified.
 */
import { hasExclusiveArcs, type Network } from "../instance.ts";
import type { Sample } from "../sample.ts";
import { valueAt } from "../values.ts";
import { PURPOSES, Threefry } from "./threefry.ts";

/** The most arcs times scenarios that are stratified. */
const MAX_DRAWS = 2 ** 23;
/** More uncertain sources than this start too seldom for strata to help, on them or their arcs. */
const MAX_SOURCES = 2 ** 16;

/** The stratified draws of a `latin` sample. */
export class Latin {
  /**
   * Where each arc's row starts in a table, or 0 if it has none. A node's rows are side by side.
   */
  readonly rows: Int32Array;
  /** A row has a bit for each scenario. */
  readonly live: Int32Array;
  /** The nodes that start in each scenario, if those are stratified. */
  readonly starters?: number[][];
  readonly #blockable: Int32Array;

  constructor(network: Network, sample: Sample) {
    const { sources, startChance } = network;
    const isDiffuse = startChance !== undefined && sources.length > MAX_SOURCES;
    if (startChance !== undefined && !isDiffuse) this.starters = dealStarts(network, sample);
    const room = Math.floor(MAX_DRAWS / Math.max(sample.count, 32));
    const arcs = isDiffuse || hasExclusiveArcs(network) ? [] : arcsToStratify(network, room);
    const words = Math.ceil(sample.count / 32);
    this.rows = new Int32Array(network.heads.length);
    this.live = new Int32Array(1 + arcs.length * words);
    this.#blockable = new Int32Array(this.live.length);
    const random = new Threefry(sample.randomSeed, sample.stream, PURPOSES.latin);
    const dealt = new Int32Array(sample.count);
    arcs.forEach((arc, index) => {
      const id = network.drawIds?.[arc] ?? arc;
      const v = random.uniform(0, id, sample.first, sample.count);
      const w = random.uniform(1, id, sample.first, sample.count);
      for (let k = 0; k < dealt.length; k++) {
        const stratum = Math.floor(random.uniform(k + 2, id, sample.first, sample.count) * (k + 1));
        dealt[k] = dealt[stratum];
        dealt[stratum] = k;
      }
      const row = this.rows[arc] = 1 + index * words;
      const doubted = dealt.length * valueAt(network.disbelief, arc);
      const success = valueAt(network.success, arc);
      for (let r = 0; r < dealt.length; r++) {
        const k = dealt[r];
        const works = Math.floor((r + 1) * success + w) > Math.floor(r * success + w);
        this.live[row + (k >>> 5)] |= Number(v >= doubted - r) << k;
        this.#blockable[row + (k >>> 5)] |= Number(works) << k;
      }
    });
  }

  /** Whether the arc is stratified. The other methods are for such arcs only. */
  covers(arc: number): boolean {
    return this.rows[arc] > 0;
  }

  isLive(arc: number, k: number): boolean {
    return (this.live[this.rows[arc] + (k >>> 5)] >>> k & 1) === 1;
  }

  isBlockable(arc: number, k: number): boolean {
    return (this.#blockable[this.rows[arc] + (k >>> 5)] >>> k & 1) === 1;
  }
}

/** Each source's scenarios are the first few of a Fisher–Yates shuffle, which stops there. */
function dealStarts({ sources, startChance = 1 }: Network, sample: Sample): number[][] {
  const { randomSeed, stream, first, count } = sample;
  const random = new Threefry(randomSeed, stream, PURPOSES.latinStart);
  const starters = Array.from({ length: count }, (): number[] => []);
  const deck = Int32Array.from(starters.keys());
  sources.forEach((node, place) => {
    const starts = count * valueAt(startChance, place) + random.uniform(0, node, first, count);
    for (let i = 0; i < Math.min(Math.floor(starts), count); i++) {
      const pick = i + Math.floor(random.uniform(i + 1, node, first, count) * (count - i));
      [deck[i], deck[pick]] = [deck[pick], deck[i]];
      starters[deck[i]].push(node);
    }
  });
  return starters;
}

/** Every arc if there is room. If not, the out-arcs of the nodes that fit, breadth first. */
function arcsToStratify({ offsets, heads, sources, drawIds }: Network, room: number): number[] {
  if (heads.length <= room) return [...heads.keys()];
  // Tied arcs would differ if only some of them were stratified.
  if (drawIds) return [];
  const arcs: number[] = [];
  const nodes = new Set(sources);
  for (const node of nodes) {
    if (arcs.length + offsets[node + 1] - offsets[node] > room) continue;
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      arcs.push(arc);
      nodes.add(heads[arc]);
    }
  }
  return arcs;
}
