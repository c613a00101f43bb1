import { runScore, type ScoreTask, type ShardEvent, type ShardReply } from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";
import { runShard } from "./shard.ts";

/** Runs a shard of tasks that score plans. */
export function evaluate(event: ShardEvent, call: Call): Promise<ShardReply> {
  return runShard(event, call, ({ task }, store) => runScore(store, task as ScoreTask));
}
