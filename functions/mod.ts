/** The four stateless functions. Both engines call these same handlers. @module */
import process from "node:process";
import {
  type PipelineEvent,
  saveInvocation,
  type ShardEvent,
  type ShardReply,
  type Step,
} from "../src/pipeline/mod.ts";
import { metered } from "../src/store/mod.ts";
import type { Call, Context } from "./context.ts";
import { coordinator } from "./coordinator.ts";
import { reducer } from "./reducer.ts";
import { runTasks } from "./tasks.ts";

export type { Context };

/** Hands an event to its function, and records what that used. */
export async function handle(event: PipelineEvent, context: Context): Promise<Step | ShardReply> {
  const call = measured(event.stage, context);
  let reply: Step | ShardReply | undefined;
  try {
    return reply = await dispatch(event, call);
  } finally {
    // Only the try that answers accounts for those before it, as no other follows it.
    const used = { ...call.meter(), ...(!reply && { retries: 0 }) };
    const isWhole = reply && "finished" in reply && reply.finished && !reply.isStopped;
    context.log({ message: "invocation ended", seconds: used.seconds });
    // Losing a line of the bill must not undo the work, or hide the error that ended it.
    await saveInvocation(context.store, event.run, used, isWhole ? event as ShardEvent : undefined)
      .catch(() => {});
  }
}

function dispatch(event: PipelineEvent, call: Call): Promise<Step | ShardReply> {
  if (event.stage === "start") return coordinator(event, call);
  if (event.stage === "reduce") return reducer(event, call);
  return runTasks(event, call);
}

function measured(stage: PipelineEvent["stage"], context: Context): Call {
  const { store, requests } = metered(context.store);
  const secondsSince = (start: number) => (performance.now() - start) / 1000;
  const began = performance.now();
  let workSeconds = 0;
  return {
    ...context,
    store,
    async work(task) {
      const start = performance.now();
      try {
        return await task();
      } finally {
        workSeconds += secondsSince(start);
      }
    },
    meter() {
      const seconds = context.startupSeconds + secondsSince(began);
      return {
        stage,
        seconds,
        workSeconds,
        retries: context.retries ?? 0,
        gbSeconds: (seconds * context.memoryMb) / 1024,
        peakMemoryMb: Math.round(process.resourceUsage().maxRSS / 1024),
        // The record of this invocation is one more write.
        requests: { ...requests, put: requests.put + 1 },
      };
    },
  };
}
