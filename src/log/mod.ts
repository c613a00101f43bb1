/** Share logs: reading them, fitting a cascade model, and replaying a plan. @module */
export { type BacktestChoice, splitRows } from "./backtest.ts";
export { decodeLog, encodeLog } from "./codec.ts";
export { disbeliefFromCounts } from "./counts.ts";
export { describeLog, logFactLines, type LogFacts } from "./describe.ts";
export {
  describeFit,
  type Fit,
  fitLog,
  type FitSummary,
  FITTED_COLUMN,
  type Prediction,
} from "./fit/mod.ts";
export { type Log, logOf, type Rows, storiesOf } from "./log.ts";
export { type Spread, spreadOf, spreadToFit } from "./network.ts";
export { type RankingName, RANKINGS } from "./rankings/mod.ts";
export {
  type ChosenColumns,
  formatTime,
  isLogHeader,
  LOG_LIMITS,
  type LogFile,
  type LogOptions,
  parseTime,
  readLog,
  ROLES,
} from "./read/mod.ts";
export {
  type NamedPlan,
  type Replay,
  replay,
  REPLAY_VERSION,
  type ReplaySetting,
} from "./replay.ts";
