/** Tasks: what each stage consists of, how one is run, and what it leaves. @module */
export { type Finished, followCell, jobsAhead, type Waiting } from "./follow.ts";
export { placePlan, savePlan } from "./given_plan.ts";
export { checkTaskCount, trialSample } from "./jobs.ts";
export { type Measure, measurePlan, withFinal } from "./optimise.ts";
export { packOpener, PackWriter } from "./packs.ts";
export { Partials, readPartial } from "./partials.ts";
export { runScore, scoreExactly } from "./score.ts";
export {
  coordinatorSeconds,
  reducerSeconds,
  REQUEST_SECONDS,
  startSeconds,
  WARM_UP_SECONDS,
} from "./seconds.ts";
export { isCut, runSolve } from "./solve.ts";
export { functionOf, type Stage, STAGES } from "./stages.ts";
export {
  AUDIT_DRAWS,
  type AuditDraws,
  type Exact,
  type Job,
  type PlanReference,
  type PooledSummary,
  type Scored,
  type ScoreTask,
  type Solved,
  type SolveTask,
  type TrialSummary,
} from "./task.ts";
