/**
 * Disbelief draws under linear threshold.
 *
 * Notation. An arc's *influence* is 1 − disbelief. The docs call it the arc's weight, a word that
 * the code keeps for a node's targets. The influences on a node sum to 1 at most.
 *
 * Method. The arcs into a node lie side by side along the unit interval, in their order, each on a
 * *band* as wide as its influence. The node draws one uniform number in each scenario, and the arc
 * on whose band that falls, if any, is live. The number is named by the node and the scenario, so
 * only the heads of the arcs that news gets to are ever drawn.
 *
 * Source. Kempe, Kleinberg and Tardos (KDD 2003) show that the nodes then reached have the same
 * distribution as if each believed the news once the influence of its believing neighbours passed
 * a uniform threshold.
 */
import { valueAt } from "../values.ts";
import { type Arcs, cachedByArcs } from "./cache.ts";
import { threefry2x32 } from "./threefry.ts";

/** A node's number has 31 bits, so that a word can hold the width of the whole interval. */
const STEPS = 2 ** 31;
/** Influences such as 1 / 7 may sum to this much over 1 by rounding alone. */
const ROUNDING = 1e-8;

/** Where each arc's band starts, and how wide it is, in unsigned words. */
export type Bands = Readonly<Record<"bandStarts" | "bandWidths", Int32Array>>;

/** The total influence on each node. O(arcs). */
function influences(
  { offsets, heads, disbelief }: Arcs,
  onArc?: (arc: number, before: number, after: number) => void,
): Float64Array {
  const totals = new Float64Array(offsets.length - 1);
  for (let arc = 0; arc < heads.length; arc++) {
    const before = totals[heads[arc]];
    totals[heads[arc]] += 1 - valueAt(disbelief, arc);
    onArc?.(arc, before, totals[heads[arc]]);
  }
  return totals;
}

/** The nodes whose arcs do not fit in the interval, with the influence on each. The most first. */
export function overInfluenced(arcs: Arcs): { node: number; influence: number }[] {
  const found: { node: number; influence: number }[] = [];
  influences(arcs).forEach((influence, node) => {
    if (influence > 1 + ROUNDING) found.push({ node, influence });
  });
  return found.sort((a, b) => b.influence - a.influence);
}

/** Lays the bands out in tables. O(arcs). */
export function fillBands(arcs: Arcs, { bandStarts, bandWidths }: Bands): void {
  const stepOf = (influence: number) => Math.min(STEPS, Math.floor(influence * STEPS + 0.5));
  influences(arcs, (arc, before, after) => {
    if (after > 1 + ROUNDING) {
      throw new RangeError(`The influences on node ${arcs.heads[arc]} sum to more than 1.`);
    }
    bandStarts[arc] = stepOf(before);
    bandWidths[arc] = stepOf(after) - stepOf(before);
  });
}

const bandsOf = cachedByArcs((arcs): Bands => {
  const [bandStarts, bandWidths] = [0, 1].map(() => new Int32Array(arcs.heads.length));
  fillBands(arcs, { bandStarts, bandWidths });
  return { bandStarts, bandWidths };
});

/** Whether the number of an arc's head falls on the arc's band in a scenario. */
export function isOnBand(arcs: Arcs, key: Int32Array, arc: number, scenario: number): boolean {
  const { bandStarts, bandWidths } = bandsOf(arcs);
  return numberOf(key, arcs.heads[arc], scenario) - bandStarts[arc] >>> 0 < bandWidths[arc] >>> 0;
}

/**
 * A node's number in a scenario. Each arc that news gets to needs one, and Threefry would be half
 * of the work. So Threefry gives the scenario two keys, which keeps scenarios independent and each
 * number uniform. The node is then mixed with those by the three rounds of Wellons's `triple32`.
 */
export function numberOf(key: Int32Array, node: number, scenario: number): number {
  const [first, second] = threefry2x32(key, 0, scenario);
  const stir = (x: number, shift: number, factor: number) => Math.imul(x ^ x >>> shift, factor);
  const keyed = stir(node + first, 17, 0xed5ad4bb) + second;
  return stir(stir(keyed, 11, 0xac4c1b51), 15, 0x31848bab) >>> 1;
}
