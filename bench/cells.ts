/**
 * The memory of the coordinator and of each reducer, as the grid grows. Each is called in a process
 * of its own, with the heap that it has on Lambda. Every cell has tasks of its own, but the shards
 * are played here: they compute the first cell's partials, and store them for all.
 *
 * @module
 */
import process from "node:process";
import { fileURLToPath } from "node:url";
import { runShard } from "../functions/shard.ts";
import { invokeHere } from "../src/engine/local/invoker.ts";
import * as pipeline from "../src/pipeline/mod.ts";
import { openStore, type Store } from "../src/store/mod.ts";
import { printTable, type Row, type Suite } from "./harness.ts";

const MEMORY_MB = 2048;
const SIZES = (Deno.env.get("FIREBREAK_CELLS") ?? "1000,10000").split(",").map(Number);
const EXAMPLES = fileURLToPath(new URL("../examples/", import.meta.url));

/** Four trials are the most that 100,000 cells may have. */
function requestOf(cells: number, scenarios: number): pipeline.Request {
  const near = (start: number, length: number) => Array.from({ length }, (_, i) => start + i / 1e6);
  const text = JSON.stringify({
    name: "cells",
    graph: { path: "karate.csv", directed: false },
    level: "user",
    sources: { ids: [1] },
    edgeBudget: 4,
    saa: { trials: 4, scenarios, screening: 200, final: 200 },
    grid: { disbelief: near(0.7, cells / 100), success: near(0.9, 100) },
  });
  return pipeline.parseConfig({ name: "cells.yaml", text }, EXAMPLES);
}

async function invokeApart(store: Store, event: pipeline.PipelineEvent) {
  const heap = `--v8-flags=--max-old-space-size=${Math.floor(MEMORY_MB * 4 / 5)}`;
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", heap, import.meta.filename!, store.location, JSON.stringify(event)],
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`The function died at ${JSON.stringify(event)}.`);
  return JSON.parse(new TextDecoder().decode(stdout)) as { step: pipeline.Step; used: Row };
}

async function playShards(store: Store, { run, round, stage, shards }: pipeline.Step) {
  const partials = new Map<string, object>();
  const call = { store, engine: "local", deadline: Infinity, log: console.error };
  const work = (task: () => unknown) => task();
  for (const index of shards) {
    const event = { run, round, stage, index } as pipeline.ShardEvent;
    await runShard(event, { ...call, work } as never, async ({ task }, view) => {
      const kind = JSON.stringify("sample" in task && task.sample);
      const partial = partials.get(kind) ??
        await pipeline.kindOf(task).run(view, task, Infinity);
      partials.set(kind, partial);
      return partial;
    });
  }
}

async function* callsOf(store: Store, run: string, request: pipeline.Request) {
  const key = pipeline.KEYS.request(run);
  await pipeline.saveRequest(store, key, request);
  let { step, used } = await invokeApart(store, { stage: "start", run, request: key });
  yield { call: "coordinator", ...used };
  while (step.stage !== "done") {
    if (step.stage === "failed") throw new Error(step.message);
    const { stage, round } = step;
    await playShards(store, step);
    ({ step, used } = await invokeApart(store, { stage: "reduce", run, round }));
    if (step.stage !== "done") yield { call: `reducer after ${stage}`, ...used };
  }
  const report = await pipeline.readOutput(store, run, "report.html");
  yield { call: "reducer that publishes", ...used, "report, MB": report.length / 1e6 };
}

export const suite: Suite = {
  about: "Memory by the number of cells. FIREBREAK_CELLS lists other sizes, as multiples of 100.",
  long: true,
  async run() {
    for (const cells of SIZES) {
      const folder = await Deno.makeTempDir();
      try {
        const store = await openStore(folder);
        // The second run's smaller trials change every plan, so each earlier one is scored again.
        for (const [name, scenarios] of [["first", 50], ["second", 5]] as const) {
          const run = `cells-2026-01-01T000000Z-${name}`;
          const rows = await Array.fromAsync(callsOf(store, run, requestOf(cells, scenarios)));
          printTable(`${cells} cells, ${name} run`, rows);
        }
      } finally {
        await Deno.remove(folder, { recursive: true });
      }
    }
  },
};

if (import.meta.main) {
  const step = await invokeHere(JSON.parse(Deno.args[1]), await openStore(Deno.args[0]), MEMORY_MB);
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  // On Linux, maxRSS starts from what the parent held.
  const status = await Deno.readTextFile("/proc/self/status").catch(() => "");
  const peak = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
  const used = { "peak MB": peak / 1024, "CPU s": (userCPUTime + systemCPUTime) / 1e6 };
  console.log(JSON.stringify({ step, used }));
}
