/** The program inside each Lambda function: the pipeline's handlers behind the Runtime API. @module */
import { setDefaultAutoSelectFamily } from "node:net";
import * as z from "zod";
import { InputError, messageOf } from "../../src/common/mod.ts";
import { type PipelineEvent, STAGES } from "../../src/pipeline/mod.ts";
import { openStore, readLocation } from "../../src/store/mod.ts";
import { printable } from "../../src/text/mod.ts";
import { handle } from "../mod.ts";
import { type Handler, serve } from "./runtime.ts";

/** The fraction of an invocation's time that is kept back for saving and answering: 36 s of 900. */
const RESERVE = 0.04;

/** A schedule names its run after the time it was due, whose colons no file name could hold. */
const run = z.string().transform((name) => name.replaceAll(":", ""));
const count = z.int().min(0);
/** How often Step Functions has tried this event before. */
const retrySchema = z.object({ retries: count.default(0) });
const eventSchema = z.discriminatedUnion("stage", [
  z.object({ stage: z.literal("start"), run, request: z.string(), execution: z.string() }),
  z.object({ stage: z.enum(STAGES), run, round: count, index: count }),
  z.object({ stage: z.literal("reduce"), run, round: count }),
]);

function parseEvent(data: unknown): PipelineEvent {
  const parsed = eventSchema.safeParse(data);
  if (parsed.success) return parsed.data;
  throw new InputError(`This is no event of the pipeline.\n${z.prettifyError(parsed.error)}`);
}

function setting(name: string): string {
  const value = Deno.env.get(name);
  if (value === undefined) throw new Error(`${name} is not set.`);
  return value;
}

async function setUp(): Promise<Handler> {
  const store = await openStore(setting("FIREBREAK_STORE"));
  const memoryMb = Number(setting("AWS_LAMBDA_FUNCTION_MEMORY_SIZE"));
  // Lambda bills the start of a process, so its first invocation accounts for it.
  let unbilledSeconds = performance.now() / 1000;

  return async ({ requestId, event: data, killedAt }) => {
    const event = parseEvent(data);
    const startupSeconds = unbilledSeconds;
    unbilledSeconds = 0;
    const shard = "index" in event ? event.index : undefined;
    const about = { requestId, run: event.run, stage: event.stage, shard };
    const log = (entry: object) =>
      console.log(
        printable(JSON.stringify({ timestamp: new Date(), level: "INFO", ...about, ...entry })),
      );
    try {
      return await handle(event, {
        store,
        readInput: readLocation,
        engine: "aws",
        memoryMb,
        deadline: killedAt - RESERVE * (killedAt - performance.now()),
        startupSeconds,
        retries: retrySchema.parse(data).retries,
        log,
      });
    } catch (error) {
      log({ level: "ERROR", message: messageOf(error), stack: (error as Error).stack });
      throw error;
    }
  };
}

// When a connection seems slow, as it does while a job holds the thread, Deno would move to the
// host's next address. It has no permission for a bare address, and the process would die.
setDefaultAutoSelectFamily(false);

await serve(setting("AWS_LAMBDA_RUNTIME_API"), setUp);
