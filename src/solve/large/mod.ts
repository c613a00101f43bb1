/** One trial on the full user graph: relaxation, rounding, exchanges and cuts. @module */
export { leastReach } from "./flow_bound.ts";
export { relaxGreedy } from "./optimise.ts";
export { type FractionalPlan, Relaxation } from "./relaxation.ts";
export { halve } from "./rivals/successive_halving.ts";
export { IncrementalGains } from "./incremental_gains.ts";
export { addGreedily } from "./local_search.ts";
export { Holdout } from "./rivals/holdout.ts";
export { MOST_CUT_ARCS } from "./rivals/rivals.ts";
export { race } from "./rivals/race.ts";
export { solveLarge, THIN_SAMPLE } from "./solve.ts";
