// @ts-nocheck: this is AssemblyScript, which ../build.ts checks and compiles.
export { addStarters, clearBatch, drawBatch } from "./batch.ts";
export { choose, setEven } from "./draw.ts";
export * from "./explore.ts";
export { hitCount, prefetched } from "./hits.ts";
export * from "./regain.ts";
export { aim, close, closeAgain, open, start } from "./gates.ts";
export { keep, keepOpen, spread, sumByLane, undo, undone } from "./search.ts";
export { loadWeights, makeScans, makeStretches } from "./stretches.ts";
export * from "./tables.ts";
export { setKey } from "./threefry.ts";
