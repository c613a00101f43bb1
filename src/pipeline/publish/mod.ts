/** From a run's partials to the files that people read. @module */
export { backtestOf } from "./backtest.ts";
export { cvarScoreOf } from "./cvar.ts";
export { fetchOutputs, prepareFolder, readOutput, readResults } from "./download.ts";
export { onLinks, onReplay } from "./notes.ts";
export { accountsFile, planFile, type Published, publishResults, saveOutput } from "./outputs.ts";
export { parseCells } from "./pieces.ts";
export { detailOf } from "./plan.ts";
export { planCsv } from "./plan_file.ts";
export type { Queue, QueueRow, WindowRow } from "./queue.ts";
export type {
  Acted,
  Action,
  AuditScore,
  Backtest,
  CellResult,
  CurvePoint,
  Cvar,
  CvarScore,
  PlanDetail,
  Results,
  Score,
} from "./results.ts";
export { scoreOfPlaced } from "./score.ts";
export { showValue } from "./tables.ts";
export { DamagedPlanError, planChecker } from "./whole_plan.ts";
