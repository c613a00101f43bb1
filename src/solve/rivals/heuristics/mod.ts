/**
 * The heuristics that read the network. Only the cuts take arcs to be independent. The others use
 * each arc's own chance to make a list, which is then judged on the model's own draws.
 *
 * @module
 */
import { cuts } from "./cuts.ts";
import { halving } from "./halving.ts";
import { degree, warmStart } from "./simple.ts";

export { COMMUNITY_CUTS, MOST_CUT_ARCS } from "./cuts.ts";

/** In the order in which they run. Halving improves the winner of all before it. */
export const RIVALS = [warmStart, degree, ...cuts, halving];
