/** The frozen run: every cell, with its problem and its sample sizes. @module */
export type { CellBacktest } from "./backtest.ts";
export type { Cell } from "./cell.ts";
export type { Load } from "./load.ts";
export { freeze, type GraphSummary, type Manifest } from "./manifest.ts";
export type { SampleSizes } from "./sizes.ts";
export { checkMemory } from "./memory.ts";
