/** Sample average approximation: sample sizes, estimates and bounds. @module */
export { type Bounds, boundsOf, type Unseen } from "./bounds.ts";
export { cvarBoundOf, cvarOfSums, differenceOf, edgeOf } from "./cvar.ts";
export {
  type Estimate,
  exactly,
  intervalOf,
  type Mean,
  meanOf,
  meanOfSums,
  rounded,
  studentQuantile,
} from "./estimate.ts";
export { COARSE_PRECISION, finalSize, type FinalSizeOptions, mostFinalSize } from "./final_size.ts";
export { type Percentiles, percentilesOf } from "./histogram.ts";
export { checkTrialSize, MOST_MEMORY_MB, type Need } from "./memory.ts";
export { type Pilot, runPilot } from "./pilot.ts";
export { type Range, rangesOf } from "./ranges.ts";
export { leastRatios, robustOf } from "./robust.ts";
export { isSteady, meansOf, type PlanMeans } from "./score.ts";
export { isShort } from "./shortfall.ts";
export {
  chooseSampleSizes,
  DEFAULT_PRECISION,
  type SizeOptions,
  type Sizes,
  VAST_SCENARIO,
} from "./sizes.ts";
export { addSums, type Sums, sumsOf } from "./sums.ts";
export { FEWEST_IN_TAIL, mixingSize, sizesForTail, stretchOf } from "./tail_sizes.ts";
export * from "./windfalls/mod.ts";
