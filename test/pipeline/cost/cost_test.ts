import assert from "node:assert/strict";
import { handle } from "../../../functions/mod.ts";
import { drive, send } from "../../../src/engine/local/drive.ts";
import {
  dollars,
  estimateRun,
  formatDollars,
  KEYS,
  listRuns,
  readResults,
  readStatus,
  saveRequest,
} from "../../../src/pipeline/mod.ts";
import { MemoryStore, metered, readLocation } from "../../../src/store/mod.ts";
import { requestFor, rings, runConfig } from "../support.ts";

const { config, files } = rings();
const saa = { trials: 2, scenarios: 10, refinement: 0 };
const CONFIG = { ...config, saa, grid: { edgeBudget: [2, 3, 4] } };
const estimate = (more, store = new MemoryStore()) =>
  estimateRun(requestFor({ ...CONFIG, ...more }, files), store);

/** Runs the grid as AWS would, where `startupOf(event)` is billed on top of each invocation. */
async function runBilled(more, store, startupOf = () => 0) {
  const run = "r";
  await saveRequest(store, KEYS.request(run), requestFor({ ...CONFIG, ...more }, files));
  const context = { store, readInput: readLocation, engine: "aws", memoryMb: 1024, log() {} };
  const invoke = (event) =>
    handle(event, { ...context, deadline: Infinity, startupSeconds: startupOf(event) });
  const driver = { store, invoker: { size: 1, invoke } };
  return await drive(
    driver,
    await send(driver, { stage: "start", run, request: KEYS.request(run) }),
  );
}

Deno.test("dollars follow the price table, or the user's own", () => {
  const requests = { get: 1e6, put: 1e5, list: 1e3, delete: 1e9 };
  const usage = { gbSeconds: 1e5, invocations: 1e6, requests, stateTransitions: 1e4 };
  const others = 0.2 + 0.4 + 0.5 + 0.005 + 0.25;
  assert.ok(Math.abs(dollars(usage) - 1.33334 - others) < 1e-9);
  assert.ok(Math.abs(dollars(usage, { gbSecond: 0 }) - others) < 1e-9);
  assert.deepEqual([0, 0.004149, 1234.5].map(formatDollars), ["$0.00", "$0.0041", "$1,234.50"]);
});

Deno.test("an estimate counts only what the store lacks, and writes nothing", async () => {
  const { store, requests } = metered(new MemoryStore());
  const fresh = await estimate({ audit: true }, store);
  assert.equal(requests.put, 0);
  assert.deepEqual(Object.values(fresh.stages).map(({ tasks }) => tasks), [0, 0, 6, 3, 3, 9, 0]);

  await runConfig(CONFIG, files, { store });
  const same = await estimate({}, store);
  assert.deepEqual([same.cachedCells, same.tasks, same.shards], [3, 0, 0]);
  const grown = await estimate({ grid: { edgeBudget: [2, 3, 4, 5] } }, store);
  assert.deepEqual([grown.cells, grown.cachedCells, grown.stages.solve.tasks], [4, 3, 2]);
  assert.ok(same.dollars < grown.dollars && grown.dollars < fresh.dollars);
});

Deno.test("an estimate's counts are near those of the run", async () => {
  const more = { audit: true, shardSeconds: 1e-9 };
  const store = new MemoryStore();
  await runBilled(more, store);
  const [guess, { usage }] = [await estimate(more), await readResults(store, "r")];
  for (const count of [(u) => u.invocations, (u) => u.requests.get, (u) => u.requests.put]) {
    assert.ok(count(guess) > count(usage) / 2 && count(guess) < 2 * count(usage), `${count}`);
  }
});

Deno.test("a run that is estimated above maxCost is refused before any task", async () => {
  const store = new MemoryStore();
  const { dollars } = await estimate({});
  await assert.rejects(runConfig({ ...CONFIG, maxCost: 0.9 * dollars }, files, { store }), {
    name: "InputError",
    message: /estimated at .* maxCost is/,
  });
  assert.deepEqual(await store.list("tasks/"), []);
  assert.match((await listRuns(store))[0].message, /maxCost/);
  const { step } = await runConfig({ ...CONFIG, maxCost: 10 * dollars }, files, { store });
  assert.equal(step.stage, "done");
});

Deno.test("a run that passes maxCost stops within its stage, and can be finished", async () => {
  const store = new MemoryStore();
  await runConfig({ ...CONFIG, grid: { edgeBudget: [2] } }, files, { store });
  const more = { maxCost: 1, prices: { gbSecond: 0.001 }, shardSeconds: 1e-9 };
  const step = await runBilled(more, store, ({ index }) => index === 0 ? 2000 : 0);
  assert.equal(step.stage, "failed");
  assert.match(step.message, /stopped at \$2\.\d\d, past its maxCost of \$1\.00/);

  const { state, rounds: [round], failures } = await readStatus(store, "r");
  assert.deepEqual([state, round.shards, failures], ["stopped", 4, []]);
  assert.equal(round.shardsDone, 1);
  const { results } = await readResults(store, "r");
  assert.deepEqual([results.cells.length, results.failed.length], [1, 2]);

  const again = await runConfig(CONFIG, files, { store });
  assert.equal(again.usage.tasks.solve.computed, 3);
  assert.deepEqual(again.results, (await runConfig(CONFIG, files)).results);
});

Deno.test("a run that is stopped before any cell ends still has its outputs", async () => {
  const store = new MemoryStore();
  await runBilled({ maxCost: 1 }, store, ({ stage }) => stage === "start" ? 1e6 : 0);
  assert.deepEqual(await store.list("tasks/"), []);
  assert.ok(await store.get(`${KEYS.outputs("r")}report.html`));
});

Deno.test("a run whose last task passes maxCost is done all the same", async () => {
  const startupOf = ({ stage }) => stage === "final" ? 1e6 : 0;
  assert.equal((await runBilled({ maxCost: 1 }, new MemoryStore(), startupOf)).stage, "done");
});

Deno.test("status and usage.json agree on what was spent", async () => {
  const store = new MemoryStore();
  await runBilled({ prices: { gbSecond: 0.01 } }, store, () => 100);
  const [status, { usage }] = [await readStatus(store, "r"), await readResults(store, "r")];
  assert.ok(usage.dollars > usage.invocations);
  assert.ok(Math.abs(status.dollars / usage.dollars - 1) < 0.05);
  assert.ok(
    status.rounds.every(({ share, shards, shardsDone }) => share === 1 && shards === shardsDone),
  );
});

Deno.test("20,000 cells fit in one step of Step Functions", async () => {
  const store = new MemoryStore();
  const grid = { edgeBudget: { from: 1, to: 20_000, step: 1 } };
  const request = requestFor(
    { ...CONFIG, saa: { ...saa, trials: 1 }, grid, shardSeconds: 1e-9 },
    files,
  );
  await saveRequest(store, "request", request);
  const context = { store, readInput: readLocation, engine: "aws", memoryMb: 1, log() {} };
  const step = await handle({ stage: "start", run: "r", request: "request" }, context);
  assert.ok(step.shards.length > 5000 && JSON.stringify(step).length < 256 * 1024);
});
