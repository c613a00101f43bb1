/** What a run will cost, what it has cost so far, and the most that it may. @module */
export { CAPPED_SECONDS, checkEstimate, overspent, seemsOverspent } from "./cap.ts";
export { estimateRun } from "./estimate.ts";
export { type Forecast, forecast } from "./forecast.ts";
export { type Invocation, readInvocations, readLedger, saveInvocation, spentOn } from "./ledger.ts";
export type { Meter, Usage } from "./meter.ts";
export { dollars, formatDollars, PRICES_SOURCE } from "./prices.ts";
export { countTasks, usageOf } from "./usage.ts";
