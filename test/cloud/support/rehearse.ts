/**
 * Estimates a pipeline, runs it twice on a stack on loopback, and prints the figures as JSON. The
 * cost benchmark runs this as a program, because the stand-ins are in infra's lock alone.
 */
import { submitRun, watchRun } from "../../../src/engine/cloud/mod.ts";
import { estimateRun, functionOf, loadConfig, readResults } from "../../../src/pipeline/mod.ts";
import { buildStack, startCloud } from "./cloud.ts";
import { SETTINGS } from "./commands.ts";

const request = await loadConfig(Deno.args[0]);
const { memoryMb } = request.config;
// One shard at a time has a core to itself, as on Lambda.
await using built = await buildStack({ ...SETTINGS, memoryMb, concurrency: 1 });
await using cloud = await startCloud(built);
const { stack, lambda } = cloud;

// On Lambda a stage's shards run side by side, so only the first can find a function left warm.
lambda.faultOf = (event) => {
  if ("index" in event && event.index > 0) {
    lambda.retire(functionOf(event.stage));
  }
};

async function rehearse() {
  await lambda.stop();
  const estimate = await estimateRun(request, stack.store);
  const from = lambda.calls.length;
  const run = await submitRun(stack, request);
  const { state, message } = (await Array.fromAsync(watchRun(stack, run))).at(-1)!;
  if (state !== "done") throw new Error(message);
  // As S3 saw them, and not as the functions counted their own.
  const calls = Object.groupBy(lambda.calls.slice(from), ({ action }) => action);
  const [get, put, list] = ["GetObject", "PutObject", "ListBucket"].map((name) =>
    calls[`s3:${name}`]!.length
  );
  return {
    estimate,
    requests: { get, put, list },
    usage: (await readResults(stack.store, run)).usage,
  };
}

console.log(JSON.stringify({ first: await rehearse(), unchanged: await rehearse() }));
