/** The local engine: the same functions as in the cloud, on this machine's worker threads. @module */
export { completeJobs, type Progress } from "./drive.ts";
export * from "./evaluate.ts";
export { inProcess } from "./invoker.ts";
export { type LocalOptions, withScratchStore } from "./resources.ts";
export * from "./run.ts";
