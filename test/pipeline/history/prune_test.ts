import assert from "node:assert/strict";
import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { drive, send } from "../../../src/engine/local/drive.ts";
import { inProcess } from "../../../src/engine/local/invoker.ts";
import {
  claimRun,
  judgeRun,
  keepAlive,
  KEYS,
  listRuns,
  prune,
  putRecord,
  readRecord,
  readResults,
  saveRequest,
} from "../../../src/pipeline/mod.ts";
import { FileStore, MemoryStore } from "../../../src/store/mod.ts";
import { folderWith, requestFor, runConfig } from "../support.ts";
import { AFTER, BEFORE, WEEKLY } from "./support.ts";

const RUN = "weekly-2999-01-01T000000Z";
const FOLDERS = ["graphs/", "tasks/", "work/", "requests/", "status/", "runs/", "leases/"];
const keysIn = async (store) => (await Promise.all(FOLDERS.map((one) => store.list(one)))).flat();

/** Makes everything in a file store this many hours old. */
async function age(store, hours) {
  const then = new Date(Date.now() - hours * 3_600_000);
  for (const key of await keysIn(store)) utimesSync(join(store.location, key), then, then);
}

/** Runs WEEKLY on BEFORE as RUN. */
async function runWith(store) {
  await saveRequest(store, KEYS.request(RUN), requestFor(WEEKLY, BEFORE));
  const driver = { store, invoker: inProcess(store, 2048) };
  const step = await drive(
    driver,
    await send(driver, { stage: "start", run: RUN, request: KEYS.request(RUN) }),
  );
  return { step, ...await readResults(store, RUN) };
}

Deno.test("prune removes old work, and outputs only when told to", async () => {
  const store = new FileStore(folderWith());
  const old = await runConfig(WEEKLY, BEFORE, { store });
  await saveRequest(store, "requests/scheduled/weekly.json", requestFor(WEEKLY));
  await age(store, 50);
  const aged = await keysIn(store);
  const young = await runConfig({ ...WEEKLY, name: "other" }, AFTER, { store });
  const all = await keysIn(store);
  const gone = async () => [...new Set(all).difference(new Set(await keysIn(store)))];

  assert.deepEqual((await prune(store, { keepDays: 3, outputs: true })).removed, {});
  const foretold = await prune(store, { keepDays: 2, dryRun: true });
  assert.deepEqual(await gone(), []);
  assert.deepEqual(await prune(store, { keepDays: 2 }), foretold);
  assert.deepEqual(await gone(), aged.filter((key) => /^(graphs|tasks|work)/.test(key)));
  assert.equal(foretold.removed.tasks.objects, aged.filter((key) => /^tasks/.test(key)).length);
  assert.deepEqual(readdirSync(join(store.location, "work")), [young.step.run]);
  assert.deepEqual((await readResults(store, old.step.run)).results, old.results);

  await prune(store, { keepDays: 2, outputs: true });
  assert.deepEqual(await gone(), aged.filter((key) => !key.includes("scheduled")));
  assert.deepEqual((await runConfig(WEEKLY, BEFORE, { store })).results, old.results);
});

Deno.test("prune leaves a user's own files, in a folder that is no store", async () => {
  const names = [
    "graphs/a.csv",
    "tasks/a/b/c.json",
    "work/thesis/a.tex",
    "status/a.json",
    "runs/a/b",
  ];
  const store = new FileStore(folderWith(Object.fromEntries(names.map((name) => [name, "mine"]))));
  await age(store, 1000);
  await prune(store, { keepDays: 0, outputs: true });
  assert.deepEqual((await keysIn(store)).sort(), names.sort());
});

Deno.test("prune at any moment of a run leaves it whole, and with no task to repeat", async () => {
  const [store, pruned] = [new MemoryStore(), []];
  await runConfig({ ...WEEKLY, name: "other" }, AFTER, { store });
  const { results } = await runConfig(WEEKLY, BEFORE, { store });
  await runConfig(WEEKLY, AFTER, { store });
  // Once the run has been claimed, all that can go goes before each of its requests.
  const harassed = Object.fromEntries(
    ["get", "create", "put", "list", "entries", "delete"].map((name) => [
      name,
      async (...args) => {
        if (
          await store.get(KEYS.run(RUN)) &&
          !(await listRuns(store)).some(({ run, endedAt }) => run === RUN && endedAt)
        ) {
          pruned.push(await prune(store, { keepDays: 0, outputs: true }));
        }
        return await store[name](...args);
      },
    ]),
  );
  const ran = await runWith(harassed);
  assert.deepEqual([ran.step.stage, ran.results, ran.usage.tasks.solve.computed], [
    "done",
    results,
    0,
  ]);
  assert.ok(await store.get(`${KEYS.outputs(RUN)}changes.json`));
  assert.ok(pruned.length > 20 && pruned.some(({ spared }) => spared > 0));
  for (const folder of ["graphs", "tasks", "work", "runs"]) {
    assert.ok(
      pruned.some(({ removed }) => removed[folder]),
      `what it does not need in ${folder} goes`,
    );
  }
});

Deno.test("a run that starts while prune is removing waits for it", async () => {
  const store = new MemoryStore();
  const { results } = await runConfig(WEEKLY, BEFORE, { store });
  const [removing, looked] = [Promise.withResolvers(), Promise.withResolvers()];
  const [remove, entries, get] = ["delete", "entries", "get"].map((name) =>
    store[name].bind(store)
  );
  store.delete = async (key) => (removing.resolve(), await looked.promise, await remove(key));
  const pruning = prune(store, { keepDays: 0 });
  await removing.promise;
  let [looks, readEarly] = [0, false];
  store.entries = (
    prefix,
  ) => (prefix === KEYS.leases && ++looks === 2 && looked.resolve(), entries(prefix));
  store.get = (key) => (readEarly ||= looks < 2 && key.startsWith("graphs/"), get(key));
  const [ran] = await Promise.all([runWith(store).finally(looked.resolve), pruning]);
  assert.deepEqual([readEarly, ran.results], [false, results]);
});

Deno.test("a run is dead when its process is gone, or has long been silent", async (t) => {
  const { pid: gone, status } = new Deno.Command(Deno.execPath(), { args: ["-V"], stdout: "null" })
    .spawn();
  await status;
  const cases = [
    ["this process, busy for an hour", {}, 1, "running", true],
    ["a process that is gone", { pid: gone }, 0, "dead", false],
    ["another machine, just heard from", { machine: "far", pid: gone }, 0, "running", true],
    ["another machine, which may be asleep", { machine: "far" }, 1, "dead", true],
    ["AWS, throttled for an hour", undefined, 1, "running", true],
    ["AWS, silent for a day", undefined, 24, "dead", false],
  ];
  for (const [name, heartbeat, hours, state, isSpared] of cases) {
    await t.step(name, async () => {
      const store = new FileStore(folderWith());
      const startedAt = new Date(Date.now() - hours * 3_600_000).toISOString();
      const record = { ...await claimRun(store, { run: RUN, engine: "local" }), startedAt };
      await putRecord(store, KEYS.run(RUN), record);
      await putRecord(store, KEYS.round(RUN, 0), {});
      if (heartbeat) {
        await using _ = await keepAlive(store, RUN);
        const own = await readRecord(store, KEYS.heartbeat(RUN));
        await putRecord(store, KEYS.heartbeat(RUN), { ...own, ...heartbeat });
      }
      await age(store, hours + 1e-4);
      assert.equal((await judgeRun(store, record)).state, state);
      await prune(store, { keepDays: 0 });
      assert.equal((await store.list("work/")).length > 0, isSpared);
      assert.equal((await judgeRun(store, (await listRuns(store))[0])).state, state);
    });
  }
});
