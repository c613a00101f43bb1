/** The frozen run: every cell, with its problem and its sample sizes. @module */
export type { Load } from "./load.ts";
export { freeze } from "./manifest.ts";
export { checkFitMemory, checkMemory } from "./memory.ts";
export { forMean } from "./tail.ts";
export { timingOf } from "./schedule.ts";
export {
  type Measured,
  measureUsers,
  type PilotOptions,
  sizeOptionsOf,
  sizingOf,
  spreadOf,
} from "./sizes.ts";
export {
  type Cell,
  type CellBacktest,
  type GraphSummary,
  type Manifest,
  type SampleSizes,
  type Slice,
  slicesOf,
} from "./types.ts";
