/**
 * The Deno side of `mod.js`: makes one call of the library, and stops when Node hangs up.
 *
 * The call is one line of stdin, and Node hangs up by closing that. It is a structured clone, so
 * that a value such as NaN gets the message that it would under Deno. Replies are lines of JSON on
 * stdout, as Node 20 cannot read the clones of Deno's newer V8. Node's own channel will not do: on
 * Windows, Deno takes its descriptor for a raw handle.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import process from "node:process";
import { createInterface } from "node:readline";
import { deserialize } from "node:v8";
import { MultiGraph } from "graphology";
import type { SerializedGraph } from "graphology-types";
import { evaluate, InputError, type Pipeline, type PlanRow, run } from "../mod.ts";
import { messageOf } from "../src/common/mod.ts";
import { printable } from "../src/text/mod.ts";

interface Call {
  readonly name: "run" | "evaluate";
  readonly pipeline: Pipeline;
  /** Belongs in the pipeline's `graph`. */
  readonly graphology?: SerializedGraph;
  /** Those between the pipeline and the options. */
  readonly args: [plan: string | PlanRow[]];
  readonly options: object;
  /** The options that are functions in Node. */
  readonly callbacks: readonly string[];
}

const hungUp = new AbortController();

function reply(message: object): void {
  // Escaped, since Node also ends a line at U+2028.
  if (!hungUp.signal.aborted) process.stdout.write(`${printable(JSON.stringify(message))}\n`);
}

function unpacked({ pipeline, graphology }: Call): Pipeline {
  if (!graphology || typeof pipeline === "string") return pipeline;
  const graph = { ...pipeline.graph, graphology: new MultiGraph().import(graphology) };
  return { ...pipeline, graph };
}

async function answer(call: Call): Promise<object> {
  const callbacks = call.callbacks
    .map((callback) => [callback, (...args: unknown[]) => reply({ callback, args })]);
  const options = { ...call.options, ...Object.fromEntries(callbacks), signal: hungUp.signal };
  if (call.name === "evaluate") return await evaluate(unpacked(call), ...call.args, options);
  const outcome = await run(unpacked(call), options);
  return { ...outcome, plans: [...outcome.plans] };
}

// Ctrl-C reaches both processes, and what it means is for the Node program to say.
Deno.addSignalListener("SIGINT", () => {});
// A failure to write means that Node has gone, which the end of stdin reports.
process.stdout.on("error", () => {});
const input = createInterface({ input: process.stdin });
const gone = new Promise((resolve) => input.once("close", resolve))
  .then(() => hungUp.abort(new Error("Stopped.")));
const called = new Promise<string>((resolve) => input.once("line", resolve));

const cloned = await Promise.race([called, gone]);
try {
  if (cloned) reply({ value: await answer(deserialize(Buffer.from(cloned, "base64"))) });
} catch (error) {
  const stack = error instanceof Error ? error.stack : undefined;
  reply({ error: { isInput: error instanceof InputError, message: messageOf(error), stack } });
}
await gone;
Deno.exit();
