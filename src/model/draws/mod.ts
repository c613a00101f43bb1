/** Scenarios: who starts, which arcs are live, and on which blocking works. @module */
export { Draws } from "./draws.ts";
export { LANES } from "./planes.ts";
export { drawsBySkips } from "./skips.ts";
export { expectedStarters } from "./starts.ts";
