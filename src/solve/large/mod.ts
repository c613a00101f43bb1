/** One trial on the full user graph: relaxation, rounding, exchanges and cuts. @module */
export { IncrementalGains } from "./incremental_gains.ts";
export { addGreedily } from "./local_search.ts";
export { Holdout } from "./rivals/holdout.ts";
export { race } from "./rivals/race.ts";
export { solveLarge, THIN_SAMPLE } from "./solve.ts";
