/** Rounds: which tasks are due, and how they are packed into shards. @module */
export { openRound, type Running } from "./advance.ts";
export {
  MAX_SHARDS,
  type Notice,
  type PipelineEvent,
  type ReduceEvent,
  type ShardEvent,
  type ShardReply,
  type StartEvent,
  type Step,
} from "./events.ts";
export {
  type Cap,
  type Failure,
  readRound,
  readShard,
  type Round,
  saveRound,
  type ShardJob,
  SHARDS_PER_PAGE,
  shardsByKey,
  stepOf,
  type Tally,
} from "./rounds.ts";
export {
  claimRun,
  endRun,
  type Engine,
  findEarlierRun,
  isRunOf,
  readRun,
  type RunRecord,
} from "./run.ts";
export {
  isWorthShards,
  LOCAL_SHARD_SECONDS,
  packShards,
  SAVE_SECONDS,
  secondsOf,
  shardSecondsOf,
  startSeconds,
} from "./shards.ts";
export { describeFailures, errorOf, SILENT_SHARD, type Survey, survey } from "./survey.ts";
