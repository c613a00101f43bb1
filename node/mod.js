/**
 * Firebreak as a library for Node: the exports of `../mod.ts`.
 *
 * Each call of `run` or `evaluate` is made in a Deno process of its own, by `child.ts`, so the
 * results are Deno's to the last digit. The path functions are plain arithmetic, and run here.
 *
 * @module
 */
import { createInterface } from "node:readline";
import { serialize } from "node:v8";
import { cannotStart, packaged, runDeno } from "../bin/deno.js";
import { InputError } from "./generated/portable.js";

export * from "./generated/portable.js";

export async function run(pipeline, options) {
  const outcome = await callDeno("run", pipeline, [], options);
  return { ...outcome, plans: new Map(outcome.plans) };
}

export async function evaluate(pipeline, plan, options) {
  return await callDeno("evaluate", pipeline, [plan], options);
}

/** A graphology graph as plain data. Attributes that hold objects or functions are never read. */
function exported(graph) {
  const plain = ({ attributes = {}, ...item }) => ({
    ...item,
    attributes: Object.fromEntries(
      Object.entries(attributes).filter(([, value]) => Object(value) !== value),
    ),
  });
  const { options, nodes, edges } = graph.export();
  return { options, nodes: nodes.map(plain), edges: edges.map(plain) };
}

/** A pipeline, with its graphology graph, if it has one, set apart as plain data. */
function packed(pipeline) {
  const given = Object(pipeline?.graph);
  const { graphology, ...graph } = "forEachEdge" in given ? { graphology: given } : given;
  if (!graphology) return { pipeline };
  return { pipeline: { ...pipeline, graph }, graphology: exported(graphology) };
}

/** Settles once Deno has exited, so that a stopped run has tidied up by then. */
function callDeno(name, pipeline, args, { signal, ...options } = {}) {
  signal?.throwIfAborted();
  const callbacks = Object.keys(options).filter((key) => typeof options[key] === "function");
  const values = Object.entries(options).filter(([key]) => !callbacks.includes(key));
  const call = { name, ...packed(pipeline), args, options: Object.fromEntries(values), callbacks };
  const cloned = serialize(call).toString("base64");
  const child = runDeno(["--quiet", packaged("node/child.ts")], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  // A failure to write means that Deno has died, which its exit reports.
  child.stdin.on("error", () => {}).write(`${cloned}\n`);

  /** The first of `{ value }` and `{ error }` to be known. */
  let ending;
  const end = (how) => {
    ending ??= how;
    child.stdin.end();
  };
  const abort = () => end({ error: signal.reason });
  signal?.addEventListener("abort", abort);
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (ending) return;
    try {
      const reply = JSON.parse(line);
      if (reply.callback) options[reply.callback](...reply.args);
      else if (reply.error) end({ error: rebuilt(reply.error) });
      else end(reply);
    } catch (error) {
      end({ error });
    }
  });

  return new Promise((resolve, reject) => {
    child.on("error", (cause) => reject(new Error(cannotStart(cause), { cause })));
    child.on("close", (code, killedBy) => {
      if (!ending) reject(new Error(`Deno ended with ${killedBy ?? `code ${code}`} in ${name}.`));
      else if ("error" in ending) reject(ending.error);
      else resolve(ending.value);
    });
  }).finally(() => signal?.removeEventListener("abort", abort));
}

function rebuilt({ isInput, message, stack }) {
  return Object.assign(new (isInput ? InputError : Error)(message), stack && { stack });
}
