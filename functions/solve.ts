import { messageOf } from "../src/common/mod.ts";
import {
  hashOf,
  isCut,
  KEYS,
  runSolve,
  type ShardEvent,
  type ShardReply,
  type SolveTask,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";
import { runShard } from "./shard.ts";

/** Runs a shard of trials: each gives a plan and a proven bound. */
export function solve(event: ShardEvent, call: Call): Promise<ShardReply> {
  const { deadline } = call;
  return runShard(event, call, async ({ task }, store, isFirst) => {
    try {
      const solved = await runSolve(store, task as SolveTask, deadline);
      // A trial that only lacked what earlier ones used up gets a fresh invocation.
      return isCut(solved) && performance.now() >= deadline && !isFirst ? undefined : solved;
    } catch (error) {
      const { model } = error as { model?: unknown };
      if (typeof model !== "string") throw error;
      const key = KEYS.model(event.run, hashOf(task));
      await store.put(key, new TextEncoder().encode(model));
      throw new Error(`${messageOf(error)} The model is saved in the store as ${key}.`);
    }
  });
}
