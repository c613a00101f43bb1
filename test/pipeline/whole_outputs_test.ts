import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { command as fit } from "../../src/cli/fit.ts";
import { command as init } from "../../src/cli/init.ts";
import { parseArguments } from "../../src/cli/arguments.ts";
import {
  fetchOutputs,
  KEYS,
  prune,
  putRecord,
  readRun,
  storedOutputs,
} from "../../src/pipeline/mod.ts";
import { FileStore } from "../../src/store/mod.ts";
import { cli } from "../cli/support.ts";
import { contentsOf, fullDisk } from "../store/disk.ts";
import { BEFORE, WEEKLY } from "./history/support.ts";
import { folderWith, rings, runConfig } from "./support.ts";

const MINE = { "notes.txt": "mine", "plans/mine.csv": "mine", "summary.csv.part": "mine" };
const FULL = { name: "DiskFullError", message: /the disk is full.*Free some space/ };

const store = new FileStore(folderWith());
const { config, files } = rings();
const communities = { ...WEEKLY, ...config, level: "community", sources: { ids: ["a0"] } };
const runs = [
  (await runConfig({ ...communities, edgeBudget: undefined, grid: { edgeBudget: [2, 5] } }, files, {
    store,
  })).step.run,
  (await runConfig({ ...WEEKLY, edgeBudget: undefined, grid: { edgeBudget: [1, 3] } }, BEFORE, {
    store,
  })).step.run,
];
const wholes = runs.map((run) => ({
  ...MINE,
  ...contentsOf(join(store.location, KEYS.outputs(run))),
}));

async function folderOf(run) {
  const folder = folderWith(MINE);
  await fetchOutputs(store, run, folder);
  return folder;
}

for (const failing of ["writeFile", "renameSync"]) {
  Deno.test(`a folder is one whole run, whichever ${failing} finds the disk full`, async () => {
    let failures = 0;
    for (let turn = 0, calls = 1; calls >= turn; turn++) {
      const folder = await folderOf(runs[0]);
      calls = 0;
      using _ = fullDisk((call) => call === failing && calls++ === turn);
      const error = await fetchOutputs(store, runs[1], folder).then(() => null, (error) => error);
      assert.deepEqual(contentsOf(folder), wholes[error ? 0 : 1], `call ${turn}`);
      if (!error) continue;
      assert.match(error.message, FULL.message);
      failures++;
    }
    assert.ok(failures >= Object.keys(wholes[1]).length - Object.keys(MINE).length);
  });
}

Deno.test("a folder is one whole run, whichever output the store has no room for", async () => {
  const folder = await folderOf(runs[0]);
  let turn = 0;
  for (;; turn++) {
    const own = new FileStore(folderWith());
    let calls = 0;
    using _ = fullDisk((call, path) =>
      call === "writeFile" && path.includes("outputs") && calls++ >= turn
    );
    const error = await runConfig(WEEKLY, BEFORE, { store: own }).then(() => null, (one) => one);
    if (!error) break;
    assert.match(error.message, /the store .* the disk is full.*firebreak prune/);
    const [record] = await own.list(KEYS.runs);
    const run = record.slice(KEYS.runs.length, -".json".length);
    await assert.rejects(fetchOutputs(own, run, folder), /has no (results\.json|report\.html)/);
    assert.deepEqual(contentsOf(folder), wholes[0]);
  }
  assert.ok(turn >= 6);
});

Deno.test("a folder in an output's place is kept, and so are the old outputs", async () => {
  const folder = await folderOf(runs[0]);
  Deno.removeSync(join(folder, "summary.csv"));
  Deno.mkdirSync(join(folder, "summary.csv"));
  const before = contentsOf(folder);
  await assert.rejects(fetchOutputs(store, runs[1], folder), /summary\.csv is a folder\. Move/);
  assert.deepEqual(contentsOf(folder), before);
});

Deno.test("an old plan that is an input stays", async () => {
  const folder = await folderOf(runs[0]);
  const plan = Object.keys(wholes[0]).find((name) => name.startsWith("plans/community"));
  await fetchOutputs(store, runs[1], folder, [join(folder, plan)]);
  assert.deepEqual(contentsOf(folder), { ...wholes[1], [plan]: wholes[0][plan] });
});

Deno.test("writers to one folder all succeed, and leave one whole run", async () => {
  const folder = folderWith(MINE);
  const isWhole = () => wholes.some((whole) => isDeepStrictEqual(contentsOf(folder), whole));
  for (let round = 0; round < 4; round++) {
    await Promise.all([...runs, ...runs].map((run) => fetchOutputs(store, run, folder)));
    assert.ok(isWhole());
  }
  const reports = await Promise.all(
    runs.map((run) => cli(folder, "report", run, "--store", store.location, "--out", ".")),
  );
  assert.deepEqual(reports.map(({ code }) => code), [0, 0]);
  assert.ok(isWhole());
});

Deno.test("fit and init leave the old files on a full disk", async () => {
  const log = "story,user,parent,time\n1,a,,1\n1,b,a,2\n2,a,,3\n2,c,a,4\n2,b,c,5\n";
  const old = { "edges.csv": "old", "sources.csv": "old", "my.yaml": "old", "log.csv": log };
  const folder = folderWith(old);
  const call = (command, ...words) =>
    command.run(parseArguments("", command, [join(folder, "log.csv"), "--out", ...words]));
  for (const room of [0, 1]) {
    let drafts = 0;
    using _ = fullDisk((call, path) =>
      call === "writeFile" && path.endsWith(".tmp") && drafts++ >= room
    );
    await assert.rejects(call(fit, folder), FULL);
    await assert.rejects(call(init, join(folder, "my.yaml"), "--force"), FULL);
    assert.deepEqual(contentsOf(folder), old);
  }
});

Deno.test("prune frees a full store, and then records a dead run", async () => {
  const store = new FileStore(folderWith());
  await runConfig({ ...WEEKLY, edgeBudget: undefined, grid: { edgeBudget: [1, 2, 3] } }, BEFORE, {
    store,
  });
  const dead = "weekly-2001-01-01T000000Z";
  await putRecord(store, KEYS.run(dead), { run: dead, state: "running", startedAt: "2001-01-01" });
  const count = () => Object.keys(contentsOf(store.location)).length;
  const full = count();
  using _ = fullDisk(() => count() >= full);
  await assert.rejects(store.put("a/b", new Uint8Array(1)), FULL);
  await prune(store, { keepDays: 0 });
  const left = Object.keys(contentsOf(store.location));
  assert.deepEqual(left.filter((key) => !/^(runs|status|requests)/.test(key)), []);
  assert.equal((await readRun(store, dead)).state, "dead");
});

Deno.test("prune removes a killed writer's files, and not a live one's", async () => {
  const [old, young] = [0, 1].map(() => `tasks/.${crypto.randomUUID()}.tmp`);
  const store = new FileStore(folderWith({ [old]: "x", [young]: "x", "tasks/.mine.tmp": "x" }));
  for (const name of [old, "tasks/.mine.tmp"]) utimesSync(join(store.location, name), 0, 0);
  const writer = `
    import { FileStore } from "${import.meta.resolve("../../src/store/file.ts")}";
    Deno.link = () => new Promise(() => setInterval(() => console.log("written"), 10));
    await new FileStore(Deno.args[0]).create("work/a/b", new Uint8Array(7));`;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["eval", writer, store.location],
    stdout: "piped",
  }).spawn();
  const output = child.stdout.getReader();
  await output.read();
  const whileAlive = await prune(store, { keepDays: 0 });
  child.kill("SIGKILL");
  await Promise.all([child.status, output.cancel()]);
  assert.deepEqual(whileAlive.removed, { tasks: { objects: 1, bytes: 1 } });
  for (const dryRun of [true, false]) {
    const { removed } = await prune(store, { keepDays: 30, dryRun });
    assert.deepEqual(removed, { work: { objects: 1, bytes: 7 } });
  }
  assert.deepEqual(contentsOf(store.location), { [young]: "x", "tasks/.mine.tmp": "x" });
});

for (
  const budgets of [{ edgeBudget: 2 }, {
    edgeBudget: 0,
    accountBudget: 2,
    protected: { ids: ["s"] },
  }]
) {
  Deno.test(`a plan cut short is damaged, with ${Object.keys(budgets)}`, async () => {
    const [store, config] = [new FileStore(folderWith()), { ...WEEKLY, ...budgets }];
    const { step: { run }, cell: { id } } = await runConfig(config, BEFORE, { store });
    const key = `${KEYS.outputs(run)}plans/${id}.csv`;
    const whole = await store.get(key);
    const outputs = await storedOutputs(store, run);
    assert.deepEqual((await outputs.plan(id)).bytes, whole);
    for (let length = 0; length < whole.length; length++) {
      await store.put(key, whole.slice(0, length));
      await assert.rejects(outputs.plan(id), /is damaged: it is cut short/, `${length} bytes`);
    }
    await assert.rejects(fetchOutputs(store, run, folderWith()), /is damaged/);
    const changes = JSON.parse(
      await (await runConfig(config, BEFORE, { store })).text("changes.json"),
    );
    assert.deepEqual([changes.cells, changes.addedCells, changes.droppedCells], [[], [], []]);
    assert.match(changes.notes[0], /is damaged/);
  });
}
