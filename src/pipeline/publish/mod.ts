/** From a run's partials to the files that people read. @module */
export { fetchOutputs, prepareFolder, readOutput, readResults } from "./download.ts";
export { planFile, publishResults, saveOutput } from "./outputs.ts";
export { detailOf, planCsv } from "./plan.ts";
export type { Action, AuditScore, CellResult, PlanDetail, Results, Score } from "./results.ts";
export { scoreOf } from "./score.ts";
export { showValue } from "./tables.ts";
