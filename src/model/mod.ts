/** The stochastic model: instances, plans, scenarios and reach. @module */
export * from "./depths.ts";
export * from "./distribution.ts";
export * from "./effects.ts";
export * from "./instance.ts";
export * from "./plan.ts";
export * from "./sample.ts";
export * from "./values.ts";
export { Draws, expectedStarters, isSparse, LANES, overInfluenced } from "./draws/mod.ts";
export * from "./reach/mod.ts";
export * from "./build/mod.ts";
