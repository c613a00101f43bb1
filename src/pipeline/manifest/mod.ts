/** The frozen run: every cell, with its problem and its sample sizes. @module */
export type { Load } from "./load.ts";
export { type Cell, freeze, type GraphSummary, type Manifest } from "./manifest.ts";
export type { SampleSizes } from "./sizes.ts";
