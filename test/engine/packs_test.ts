import assert from "node:assert/strict";
import { runShard } from "../../functions/shard.ts";
import { generateGraph } from "../../src/graph/mod.ts";
import { KEYS, Partials, readPartial, saveGraph, saveRound } from "../../src/pipeline/mod.ts";
import { MemoryStore, metered } from "../../src/store/mod.ts";
import { rings, runConfig } from "../pipeline/support.ts";

const EVENT = { stage: "solve", run: "r", round: 0, index: 0 };

/** A store with one shard of made-up jobs. `run(runJob)` is one attempt at it. */
async function shardOf(count, { seconds = 0.01, graphs = ["g"] } = {}) {
  const { store, requests } = metered(new MemoryStore());
  const graph = await saveGraph(
    store,
    generateGraph({ model: "costars", users: 50, randomSeed: 1 }),
  );
  const jobs = Array.from({ length: count }, (_, number) => ({
    key: `${KEYS.tasks("solve", graphs[number % graphs.length])}${number}.json`,
    task: { stage: "solve", problem: { graph }, number },
    label: `job ${number}`,
    seconds,
  }));
  await saveRound(store, "r", { round: 0, stage: "solve" }, [jobs]);
  requests.put = 0;
  const call = { store, engine: "aws", deadline: Infinity, log() {}, work: (task) => task() };
  const saved = async () => (await new Partials(store).read(jobs)).filter(Boolean);
  return { store, requests, jobs, saved, run: (runJob) => runShard(EVENT, call, runJob) };
}

/** Makes `performance.now()` a clock that moves only when told to. */
function stoppedClock() {
  const clock = { seconds: 0, [Symbol.dispose]: () => delete performance.now };
  performance.now = () => 1000 * clock.seconds;
  return clock;
}

const numbered = ({ task: { number } }) => ({ number });

Deno.test("quick tasks take one write for each graph, and are read back one by one", async () => {
  using _ = stoppedClock();
  const { store, requests, jobs, saved, run } = await shardOf(100, { graphs: ["g", "h"] });
  await run(numbered);
  assert.equal(requests.put, 2);
  assert.deepEqual(await saved(), jobs.map(numbered));
  assert.deepEqual(await readPartial(store, jobs[7].key), { number: 7 });
  await assert.rejects(readPartial(store, `${jobs[7].key}x`), /is missing in/);
});

Deno.test("a large partial is stored alone", async () => {
  const { store, jobs, saved, run } = await shardOf(3);
  await run(({ task: { number } }) => ({ vector: Array(number === 1 ? 1e5 : 1).fill(0) }));
  assert.ok(await store.get(jobs[1].key));
  assert.deepEqual((await saved()).map(({ vector }) => vector.length), [1, 1e5, 1]);
});

Deno.test("whenever a shard is killed, under 10 s of finished work is unsaved", async () => {
  // The expected time is right, far too short, or far too long.
  for (const seconds of [1, 0.001, 4]) {
    using clock = stoppedClock();
    const { jobs, saved, run } = await shardOf(200, { seconds });
    const took = jobs.map((_, number) => number % 17 === 0 ? 60 : (number * 7 % 10) / 5);
    let worst = 0;
    await run(async (job) => {
      const unsaved = took.slice((await saved()).length, job.task.number);
      worst = Math.max(worst, unsaved.reduce((a, b) => a + b, 0));
      clock.seconds += took[job.task.number];
      return numbered(job);
    });
    assert.ok(worst > 0 && worst < 10, `${worst} s`);
  }
});

Deno.test("a shard that is tried again runs only what it had not saved", async () => {
  using clock = stoppedClock();
  const { jobs, saved, run } = await shardOf(20, { seconds: 1 });
  const killed = Promise.withResolvers();
  run((job) => {
    clock.seconds += job.task.number === 5 ? 30 : 1;
    return job.task.number < 13 ? numbered(job) : new Promise(killed.resolve);
  });
  await killed.promise;
  const { length } = await saved();
  assert.ok(length > 8 && length < 13);
  const again = [];
  await run((job) => (again.push(job), numbered(job)));
  assert.deepEqual(again, jobs.slice(length));
  assert.deepEqual(await saved(), jobs.map(numbered));
});

Deno.test("a shard that scores fetches the packs that it needs, with no listing", async () => {
  const { config, files } = rings();
  const grid = { edgeBudget: [2, 3, 4, 5] };
  const { usage: { stages } } = await runConfig({ ...config, grid, shardSeconds: 1e9 }, files);
  assert.deepEqual([stages.final.invocations, stages.final.requests.list], [1, 0]);
  assert.equal(stages.final.requests.put, 2, "a pack and a meter");
});
