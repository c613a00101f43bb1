/** The large-scale solver. It knows pieces and prices, and nothing of networks. @module */
export { addGreedily, type SearchLimits } from "./fill.ts";
export { knapsacks, ROUNDING } from "./flow_bound.ts";
export { ON_SAMPLE } from "./heuristics/mod.ts";
export { IncrementalGains } from "./incremental_gains.ts";
export { isWide, outcomeOf } from "./outcome.ts";
export { type FractionalPlan, Relaxation } from "./relaxation.ts";
export { relaxGreedy, Search, slicesOf } from "./search.ts";
