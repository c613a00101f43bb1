/** Share logs: reading them, fitting or forecasting from them, and replaying plans on them. @module */
export { type Act, type Observation, observe, underAction } from "./acts.ts";
export { type Period, type PeriodChoice, periodOf, startingIn } from "./backtest.ts";
export { decodeLog, decodeRows, encodeLog, encodeRows } from "./codec.ts";
export { disbeliefFromCounts } from "./counts.ts";
export { describeLog, logFactLines, type LogFacts } from "./describe.ts";
export { type Evidence, evidenceOn } from "./evidence.ts";
export { describeFit, type Fit, fitLog, type FitSummary, FITTED_COLUMN } from "./fit/mod.ts";
export * from "./forecast/mod.ts";
export { advantageOf, fractionLost, restsOnFew, unmetFraction } from "./interval.ts";
export { type Known, knownAt, knownIn, seenAt } from "./known.ts";
export {
  filterRows,
  HARMFUL,
  type Log,
  logOf,
  type Rows,
  storiesInWords,
  storiesOf,
} from "./log.ts";
export { type Spread, spreadOf, spreadToFit } from "./network.ts";
export { rank, type RankingName, RANKINGS, type RankOptions, type Rule } from "./rankings/mod.ts";
export * from "./read/mod.ts";
export {
  type Losses,
  type NamedPlan,
  REPLAY_VERSION,
  type ReplaySetting,
  type Schedule,
  windowsOf,
} from "./replay.ts";
export { replayAll } from "./replays.ts";
export { type Numbering, numberingOf, type Sliced } from "./slices.ts";
export { type Timeline, timelineOf } from "./timeline.ts";
export {
  type Counts,
  countsOf,
  knownFrom,
  notableUsers,
  type Outline,
  outlineOf,
} from "./outline.ts";
