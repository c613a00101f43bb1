/** The heuristics that read the network, and so hold only for independent arcs. @module */
import { cuts } from "./cuts.ts";
import { halving } from "./halving.ts";
import { degree, warmStart } from "./simple.ts";

export { COMMUNITY_CUTS, MOST_CUT_ARCS } from "./cuts.ts";

/** In the order in which they run. Halving improves the winner of all before it. */
export const RIVALS = [warmStart, degree, ...cuts, halving];
