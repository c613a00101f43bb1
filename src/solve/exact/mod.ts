/** `method: exact`: the true optimum over all scenarios, for small networks. @module */
export { checkExactCvarSize, exactDistribution, solveExactCvar } from "./cvar.ts";
export { solveExactRobust } from "./robust.ts";
export { checkExactSize } from "./size.ts";
export { exactReach, type ExactSolution, solveExact } from "./solve.ts";
