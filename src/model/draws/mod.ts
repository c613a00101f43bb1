/** Scenarios: who starts, which arcs are live, and on which blocking works. @module */
export { fillBands, overInfluenced } from "./bands.ts";
export { cachedByArcs } from "./cache.ts";
export { checkSample, Draws } from "./draws.ts";
export type { Latin } from "./latin.ts";
export { LANES, thresholdOf } from "./planes.ts";
export { isSparse, laterStretches, LEAST_PRODUCT, LONGEST_STRETCH } from "./skips.ts";
export { expectedStarters, plainStarters } from "./starts.ts";
