/** The kinds of task. Each has a file with its work, its expected time and its stand-in. @module */
import type { Kind, Task } from "./kind.ts";
import * as KINDS from "./table.ts";

export { KINDS };
export { AUDIT_DRAWS, type AuditDraws } from "./audit.ts";
export type { Items } from "./itemise.ts";
export { type Job, jobOf, type Kind, type Task } from "./kind.ts";
export type { RankingTask } from "./ranking.ts";
export type { Entered, Replayed } from "./replay.ts";
export type { ReadTask } from "./reading.ts";
export type { Scored, ScoreTask } from "./score.ts";
export type {
  Distributions,
  Exact,
  PlanReference,
  PooledSummary,
  Posed,
  Solved,
  TrialSummary,
} from "./solved.ts";
export { functionOf, type Stage, STAGES } from "./stages.ts";
export type { TrialTask } from "./trial.ts";
export type { Expected, ForecastTask, Ranked } from "./windows.ts";

/** The kind that can run a task. */
export function kindOf({ kind }: Task): Kind<Task, object> {
  return KINDS[kind as keyof typeof KINDS] as unknown as Kind<Task, object>;
}
