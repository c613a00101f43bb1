/** Minimum cuts of a network whose arcs are independent, and the plans that they suggest. @module */
export { arcsAsBlocks, type BlockModel, nodesAsBlocks } from "./as_blocks.ts";
export { Preflow } from "./max_flow.ts";
export { peripheryModel, solvePeriphery } from "./periphery.ts";
export { findRegions, type Regions } from "./regions.ts";
