/** `objective: robust` by sampling: the plan whose least share over some worlds is highest. @module */
export type { SolvedWorld } from "./shares.ts";
export { type RobustSolution, solveRobustTrial, type WeightedLimit } from "./solve.ts";
