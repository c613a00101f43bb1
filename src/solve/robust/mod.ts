/** `objective: robust` by sampling: the plan that comes nearest each world's best, in its worst world. @module */
export type { SolvedWorld } from "./ratios.ts";
export { type RobustSolution, solveRobustTrial, type WeightedLimit } from "./solve.ts";
