/** Everything that chooses a plan. @module */
export * from "./baselines/mod.ts";
export * from "./curve/mod.ts";
export * from "./exact/mod.ts";
export {
  ACCOUNT,
  Actions,
  type ActionsOfKind,
  type DrawnTrial,
  drawTrial,
  highest,
  MANY_ROUTES,
  NO_ACTION,
  pack,
  type Scenario,
  type ScenarioSource,
  SOURCE,
  withEverySource,
  type World,
} from "./gates/mod.ts";
export * from "./literal/mod.ts";
export { solvingBytes } from "./memory.ts";
export { DEFAULT_GAP, type Highs, loadHighs } from "./mip/mod.ts";
export * from "./path/mod.ts";
export { Preflow, THIN_SAMPLE } from "./rivals/mod.ts";
export * from "./risk/mod.ts";
export * from "./robust/mod.ts";
export {
  boundPart,
  type Iterate,
  type PartialBound,
  planFromShortlist,
  poolBounds,
  preventableWithin,
} from "./pooled/mod.ts";
export { type ScenarioSolution, solveScenarios } from "./scenarios.ts";
export type { Solution, SolveOptions, SolveStatus } from "./solution.ts";
export { rankedPlan, withoutIdleActions } from "./structure/mod.ts";
export { HEURISTICS } from "./switches.ts";
export {
  reachInWorlds,
  SOLVER_VERSION,
  solveTrial,
  solveWeighted,
  type TrialOptions,
  type WeightedSolution,
} from "./trial.ts";
