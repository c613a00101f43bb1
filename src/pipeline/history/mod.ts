/** Runs after they have started: how they stand. @module */
export { listRuns, readStatus, type RoundStatus, type RunStatus } from "./status.ts";
