/** One trial as a mixed-integer program: the best plan for a sample, with a proven bound. @module */
export { type Highs, loadHighs } from "./highs.ts";
export { DEFAULT_GAP, reducedSize, solveMip } from "./solve.ts";
