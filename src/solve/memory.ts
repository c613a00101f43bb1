import type { Network } from "../model/mod.ts";
import { BATCH } from "./pooled/mod.ts";
import { MOST_CUT_ARCS } from "./rivals/mod.ts";

/** The arrays of a solve or a part with an entry for each node, for each arc, and for cuts. */
const NODE_BYTES = 60, ARC_BYTES = 8, CUT_BYTES = 100;
/** For each live arc: of the scenario that is being reduced, and of those that are held. */
const DRAWN_BYTES = 120, HELD_BYTES = 64;

/**
 * The memory of a solve, beside the network and the kernel's tables: a fixed amount, and more for
 * each live arc that it holds. However few its scenarios are, it may hold `leastLiveArcs`.
 *
 * @param liveArcs The mean for a scenario.
 */
export function solvingBytes(
  { heads, weight }: Network,
  liveArcs: number,
): Record<"fixed" | "perLiveArc" | "leastLiveArcs", number> {
  const perArc = ARC_BYTES + (heads.length <= MOST_CUT_ARCS ? CUT_BYTES : 0);
  return {
    fixed: NODE_BYTES * weight.length + perArc * heads.length + DRAWN_BYTES * liveArcs,
    perLiveArc: HELD_BYTES,
    leastLiveArcs: Math.min(BATCH / 2, 1000 * liveArcs),
  };
}
