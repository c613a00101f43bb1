/** `objective: robust` by sampling: the plan that does best in its worst world. @module */
export { everyPlan } from "./every_plan.ts";
export type { SolvedWorld } from "./ratios.ts";
export { type RobustSolution, solveRobustTrial, type WeightedLimit } from "./solve.ts";
