/** The procedure that each cell follows, and the kinds of task that it consists of. @module */
export type { Tested } from "./backtest.ts";
export { checkTaskCount } from "./count.ts";
export { withFit } from "./fitted.ts";
export { type Finished, followCell, jobsAhead, type Waiting } from "./follow.ts";
export {
  type Placed,
  type PlacedScore,
  type PlaceOptions,
  placePlan,
  scorePlaced,
} from "./given_plan.ts";
export { holdPlan, notesOnAbsent, replayHeld } from "./given_replay.ts";
export {
  AUDIT_DRAWS,
  type AuditDraws,
  type Exact,
  functionOf,
  type Job,
  kindOf,
  type PooledSummary,
  type ReadTask,
  type Scored,
  type Solved,
  type Stage,
  STAGES,
  type TrialSummary,
} from "./kinds/mod.ts";
export type { Measure } from "./scores.ts";
export { trialSample } from "./solves.ts";
export { type Complete, finish, follow } from "./steps.ts";
export { prepare, runHere } from "./prepare.ts";
export { unseenBehind, unseenBy } from "./windfalls.ts";
