import assert from "node:assert/strict";
import { handle } from "../../functions/mod.ts";
import { runShard } from "../../functions/shard.ts";
import { InputError } from "../../src/common/mod.ts";
import { ATTEMPTS, drive, send } from "../../src/engine/local/drive.ts";
import { inProcess } from "../../src/engine/local/invoker.ts";
import { KEYS, kindOf, readResults, saveRequest } from "../../src/pipeline/mod.ts";
import { MemoryStore, readLocation } from "../../src/store/mod.ts";
import { requestFor, rings, runConfig } from "../pipeline/support.ts";

const { config, files } = rings();
const saa = { trials: 2, scenarios: 10, refinement: 0 };
const CONFIG = { ...config, saa, grid: { edgeBudget: [2, 3] } };
const START = { stage: "start", run: "r", request: KEYS.request("r") };
const clean = async () => (await runConfig(CONFIG, files)).results;

/** Runs the grid, with `script(event, invoke)` standing between the engine and the functions. */
async function scripted(store, script, shardSeconds = 1e-9) {
  await saveRequest(store, START.request, requestFor({ ...CONFIG, shardSeconds }, files));
  const real = inProcess(store, 2048);
  const invoke = (event) => script(event, () => real.invoke(event));
  const driver = { store, invoker: { ...real, invoke } };
  const step = await drive(driver, await send(driver, START));
  return { step, ...await readResults(store, "r") };
}

/** A store that calls `before(key)` ahead of each first write. */
function watched(store, before) {
  const create = async (key, bytes) => await store.create(key, await before(key) ?? bytes);
  const method = (name) => [name, store[name].bind(store)];
  return { ...Object.fromEntries(["get", "put", "list", "entries", "delete"].map(method)), create };
}

Deno.test("an event is tried three times, and bad input once", async () => {
  const attempts = async (...outcomes) => {
    let calls = 0;
    const invoke = () =>
      outcomes[calls++] ? Promise.reject(outcomes[calls - 1]) : Promise.resolve();
    const failed = await send({ invoker: { invoke } }, START).then(() => false, () => true);
    return { calls, failed };
  };
  const fault = new Error("fault");
  assert.deepEqual(await attempts(fault, fault), { calls: 3, failed: false });
  assert.deepEqual(await attempts(fault, fault, fault), { calls: 3, failed: true });
  assert.deepEqual(await attempts(new InputError("bad")), { calls: 1, failed: true });
});

Deno.test("lost replies and events that come twice change nothing", async () => {
  const seen = new Set();
  const { results } = await scripted(new MemoryStore(), async (event, invoke) => {
    const [reply] = await Promise.all([invoke(), invoke()]);
    if (seen.has(JSON.stringify(event))) return reply;
    seen.add(JSON.stringify(event));
    throw new Error("the reply was lost");
  });
  assert.deepEqual(results, await clean());
});

Deno.test("a task that always fails is named, and the other cells are published", async () => {
  const store = new MemoryStore();
  let [doomed, tries] = [undefined, 0];
  const call = { store, engine: "local", deadline: Infinity, log() {}, work: (task) => task() };
  const failing = (event) =>
    runShard(event, call, ({ key, task }, store) => {
      if (key === (doomed ??= key)) throw new Error(`no. ${++tries}`);
      return kindOf(task).run(store, task, Infinity);
    });
  // One shard holds every trial, so the others must go on after the one that fails.
  const script = (event, invoke) => event.stage === "solve" ? failing(event) : invoke();
  const { step, results } = await scripted(store, script, 1e9);
  assert.equal(tries, ATTEMPTS);
  assert.equal(step.stage, "failed");
  assert.equal(step.message, `solve shard 0 failed at trial 1 of ${results.failed[0].id}: no. 3`);
  assert.deepEqual(results.cells, (await clean()).cells.slice(1));

  const again = await runConfig(CONFIG, files, { store });
  assert.deepEqual(again.usage.tasks.solve, { computed: 1, cached: 3 });
  assert.deepEqual(again.results, await clean());
});

Deno.test("a shard that dies without a word still fails its cell alone", async () => {
  const { step, results } = await scripted(
    new MemoryStore(),
    (event, invoke) => event.stage === "final" && event.index === 1 ? Promise.reject() : invoke(),
  );
  assert.match(step.message, /^final shard 1 failed at .*without a result or an error/);
  assert.deepEqual([results.cells.length, results.failed.length], [1, 1]);
});

Deno.test("a partial that is damaged, or a copy of another, is computed again", async () => {
  const store = new MemoryStore();
  await runConfig({ ...CONFIG, shardSeconds: 1e-9 }, files, { store });
  const [first, second, third] = await store.list("tasks/solve/");
  await store.put(first, (await store.get(first)).slice(0, -20));
  await store.put(second, await store.get(third));
  const { results, usage } = await runConfig(CONFIG, files, { store });
  assert.deepEqual(usage.tasks.solve, { computed: 2, cached: 2 });
  assert.deepEqual(results, await clean());
});

for (const [kept, shardSeconds] of [["partial", 1e-9], ["pack", 1e9]]) {
  Deno.test(`a ${kept} that is damaged during the run is never published`, async () => {
    let isFirstRound;
    const garbling = watched(new MemoryStore(), (key) => {
      if (isFirstRound && key.startsWith("tasks/")) return new TextEncoder().encode("{}");
    });
    const { results, usage } = await scripted(garbling, (event, invoke) => {
      isFirstRound = event.round === 0;
      return invoke();
    }, shardSeconds);
    assert.equal(usage.tasks.solve.computed, 8);
    assert.deepEqual(results, await clean());
  });
}

Deno.test("a store that damages every pack ends the run", async () => {
  const garbling = watched(new MemoryStore(), (key) => {
    if (key.startsWith("tasks/")) return new TextEncoder().encode("{}");
  });
  const { step } = await scripted(garbling, (_, invoke) => invoke(), 1e9);
  assert.match(step.message, /corrupt each time it is written/);
});

Deno.test("a shard that is out of time saves one task and is continued", async () => {
  const store = new MemoryStore();
  const context = { store, readInput: readLocation, engine: "aws", memoryMb: 1, startupSeconds: 0 };
  const replies = [];
  const { results } = await scripted(store, async (event, invoke) => {
    if (event.stage !== "final") return await invoke();
    replies.push(await handle(event, { ...context, deadline: 0, log() {} }));
    return replies.at(-1);
  }, 1e9);
  assert.deepEqual(replies, [{ finished: false }, { finished: true }]);
  assert.deepEqual(results, await clean());
});

Deno.test("a partial that is damaged after the reducer has read it is made again", async () => {
  const store = new MemoryStore();
  let isDamaged = false;
  const { step, results } = await scripted(store, async (event, invoke) => {
    if (event.stage === "final" && !isDamaged) {
      isDamaged = true;
      for (const key of await store.list("tasks/solve/")) await store.put(key, new Uint8Array(1));
    }
    return await invoke();
  });
  assert.equal(step.stage, "done");
  assert.deepEqual(results, await clean());
});
