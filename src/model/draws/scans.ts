/**
 * Disbelief draws, in a sparse cascade, for a node whose arcs are too few or too often live to be
 * worth skipping through.
 *
 * An arc is live if its uniform number is above p^α. One draw gives the top bytes of eight arcs'
 * numbers, which settle all but one comparison in 256. Each arc has another for its other 24 bits.
 */
import { valueAt } from "../values.ts";
import type { Arcs } from "./cache.ts";
import { threefry2x32 } from "./threefry.ts";

/** Whether a node is scanned. Skipping to a live arc costs about as much as scanning 32 arcs. */
export function isScanned({ offsets, disbelief }: Arcs, node: number): boolean {
  let live = 0;
  for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) live += 1 - valueAt(disbelief, arc);
  return offsets[node + 1] - offsets[node] <= 8 + 32 * live;
}

/** A node's live out-arcs in a scenario, in rising order. O(degree). */
export function scanThrough(
  { offsets, disbelief }: Arcs,
  key: Int32Array,
  node: number,
  scenario: number,
): number[] {
  const arcs: number[] = [];
  for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
    const place = (arc - offsets[node]) % 8;
    const top = threefry2x32(key, arc - place, scenario)[place >> 2] >>> 8 * place & 255;
    const rest = threefry2x32(key, ~arc, scenario)[1] >>> 8;
    if ((top * 2 ** 24 + rest + 0.5) * 2 ** -32 > valueAt(disbelief, arc)) arcs.push(arc);
  }
  return arcs;
}
