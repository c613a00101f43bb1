/** Runs after they have started: how they stand, how they differ, and clearing them away. @module */
export {
  type CellChange,
  type ChangedAction,
  type Changes,
  describeChanges,
  differs,
} from "./changes.ts";
export { compareRuns } from "./compare.ts";
export { outwaitLeases } from "./lease.ts";
export { keepAlive } from "./liveness.ts";
export { type Ending, noticeOf } from "./notice.ts";
export { folderOutputs, type RunOutputs, storedOutputs } from "./outputs.ts";
export { prune, type Pruned } from "./prune.ts";
export { changesSince, compareWithEarlier, rescore, type Rescored } from "./since.ts";
export { judgeRun, listRuns, readStatus, type RoundStatus, type RunStatus } from "./status.ts";
