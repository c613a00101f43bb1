/** A config's files, frozen in the store by hash, and the models that are built on them. @module */
export { readActs } from "./acted.ts";
export { columnsOf, freezeGraph } from "./graph.ts";
export {
  type FrozenLog,
  LOG_VERSION,
  logFreezer,
  type LogUse,
  type ReadLog,
  type StoredLog,
  type StoredPeriod,
} from "./log.ts";
export { checkRows, type LogSize, reasonForWhole, slicesFor } from "./log_size.ts";
export { type ListedLog, listLog, rowsIn, samplePart, type SizedPart } from "./parts.ts";
export { HANDS, type StoredPart, type StoredPiece, storeParts } from "./pieces.ts";
export { type Dealing, type StoredSlice, storeSlices } from "./slices.ts";
export { freezePartition } from "./partition.ts";
export { type PlanFile, type PlanRow, readPlanRows } from "./plan_rows.ts";
export {
  type Budgets,
  budgetsOf,
  buildInstances,
  buildProblem,
  type Built,
  type Fitted,
  instanceOf,
  type Problem,
} from "./problem.ts";
export { contractPlan, readPlan } from "./read_plan.ts";
export { piecesOfLog, readParts } from "./series.ts";
export type { Intake } from "./source.ts";
export {
  loadData,
  loadGraph,
  loadLog,
  loadPartition,
  loadRows,
  saveData,
  saveGraph,
  storedBytes,
  type StoredGraph,
} from "./stored.ts";
export { type ByUser, readAccounts, readChances } from "./user_tables.ts";
export { pickUsers, type Population } from "./users.ts";
