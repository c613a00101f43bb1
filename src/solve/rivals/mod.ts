/** Plans that a sample alone could not find, and the race on fresh scenarios that judges them. @module */
export { THIN_SAMPLE } from "./contest.ts";
export { Preflow } from "./cuts/mod.ts";
export { halve } from "./halve.ts";
export { COMMUNITY_CUTS, MOST_CUT_ARCS, RIVALS } from "./heuristics/mod.ts";
export { Race } from "./race.ts";
export { onNetwork, SEALING } from "./strategy.ts";
