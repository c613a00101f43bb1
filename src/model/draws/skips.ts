/**
 * Disbelief draws, in a sparse cascade, that skip from one of a node's live arcs to the next.
 *
 * Let S(j) be the product of p^α over a node's out-arcs up to j. After a live arc i, all the arcs
 * up to j are disbelieved with chance S(j) / S(i), so the next live one is the first with S(j) at
 * or below the *level* u·S(i). The uniform u is named by the scenario and the arc that the skip
 * starts from. With S in a table, as the kernel has it, arcs that are not live cost nothing. It
 * needs only multiplication and division, which every processor rounds alike. The product starts
 * afresh, in a new *stretch* of arcs, once it nears underflow or meets p^α = 0.
 */
import { hasExclusiveArcs } from "../instance.ts";
import { valueAt } from "../values.ts";
import { type Arcs, cachedByArcs } from "./cache.ts";
import { isScanned } from "./scans.ts";
import { threefry2x32 } from "./threefry.ts";

/** Up to this many arcs, drawing them all for a block of scenarios is cheap whatever spreads. */
const FEW_ARCS = 1024;
/** Above this branching factor, the scenarios of a block overlap enough to search together. */
const MAX_BRANCHING = 1.5;
/** Bit planes draw every arc, so they pay only at a higher factor where few arcs are live. */
const SELDOM_LIVE = { fraction: 0.25, maxBranching: 2 };
/** A stretch ends at the arc that takes its product below this, */
export const LEAST_PRODUCT = 1e-150;
/** or at this many arcs, which the kernel counts in 16 bits. */
export const LONGEST_STRETCH = 2 ** 16;

/**
 * Whether a cascade is sparse, so that disbelief is drawn by skips, scans or bands and not by bit
 * planes. The choice belongs to the definition of the draws, so it looks at nothing that a grid
 * varies but disbelief and diffusion.
 */
export function isSparse(arcs: Arcs): boolean {
  if (hasExclusiveArcs(arcs)) return true;
  if (arcs.drawIds !== undefined || arcs.heads.length <= FEW_ARCS) return false;
  const { liveFraction, branching } = spreadOf(arcs);
  return branching <=
    (liveFraction <= SELDOM_LIVE.fraction ? SELDOM_LIVE.maxBranching : MAX_BRANCHING);
}

/** `branching` is the mean live arcs out of a live arc's head: at most 1 under weighted cascade. */
const spreadOf = cachedByArcs(({ offsets, heads, disbelief }) => {
  const liveOut = new Float64Array(offsets.length - 1);
  for (let node = 0; node < liveOut.length; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
      liveOut[node] += 1 - valueAt(disbelief, arc);
    }
  }
  let arcs = 0;
  let pairs = 0;
  for (let arc = 0; arc < heads.length; arc++) {
    const belief = 1 - valueAt(disbelief, arc);
    arcs += belief;
    pairs += belief * liveOut[heads[arc]];
  }
  return { liveFraction: arcs / heads.length, branching: arcs === 0 ? 0 : pairs / arcs };
});

/** The number of stretches that are not a node's first. */
export const laterStretches = cachedByArcs((arcs) => {
  const { offsets, disbelief } = arcs;
  let count = 0;
  for (let node = 0; node + 1 < offsets.length; node++) {
    if (isScanned(arcs, node)) continue;
    for (let arc = offsets[node], end = offsets[node + 1]; arc < end; count += Number(arc < end)) {
      const stop = Math.min(end, arc + LONGEST_STRETCH);
      for (let product = 1; arc < stop && product >= LEAST_PRODUCT; arc++) {
        product *= valueAt(disbelief, arc);
      }
    }
  }
  return count;
});

/** A node's live out-arcs in a scenario, in rising order. O(degree). */
export function skipThrough(
  { offsets, disbelief }: Arcs,
  key: Int32Array,
  node: number,
  scenario: number,
): number[] {
  const arcs: number[] = [];
  let [product, length, level] = [1, 0, -1];
  for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
    if (level < 0) level = product * ((threefry2x32(key, arc, scenario)[1] + 0.5) * 2 ** -32);
    product *= valueAt(disbelief, arc);
    if (product <= level) {
      arcs.push(arc);
      level = -1;
    }
    if (++length < LONGEST_STRETCH && product >= LEAST_PRODUCT) continue;
    if (level >= 0) level /= product;
    [product, length] = [1, 0];
  }
  return arcs;
}
