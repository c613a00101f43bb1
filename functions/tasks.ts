/** The runner of shards. The functions that use it differ in the stages that they are sent. @module */
import { messageOf } from "../src/common/mod.ts";
import { hashOf, KEYS, kindOf, type ShardEvent, type ShardReply } from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";
import { runShard } from "./shard.ts";

/** Runs a shard's tasks, each as its kind says. */
export function runTasks(event: ShardEvent, call: Call): Promise<ShardReply> {
  const { deadline } = call;
  return runShard(event, call, async ({ task }, store, isFirst) => {
    try {
      const partial: { late?: boolean } = await kindOf(task).run(store, task, deadline);
      // A task that only lacked the time that earlier ones used up gets a fresh invocation.
      return partial.late && performance.now() >= deadline && !isFirst ? undefined : partial;
    } catch (error) {
      const { model } = error as { model?: unknown };
      if (typeof model !== "string") throw error;
      const key = KEYS.model(event.run, hashOf(task));
      await store.put(key, new TextEncoder().encode(model));
      throw new Error(`${messageOf(error)} The model is saved in the store as ${key}.`);
    }
  });
}
