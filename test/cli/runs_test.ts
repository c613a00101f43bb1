/** estimate, status, report, compare and prune on a local store. test/cloud has them on a stack. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { stringify } from "yaml";
import { fetchOutputs } from "../../src/pipeline/mod.ts";
import { FileStore } from "../../src/store/mod.ts";
import { AFTER, BEFORE, WEEKLY } from "../pipeline/history/support.ts";
import { folderWith, rings, runConfig } from "../pipeline/support.ts";
import { cli } from "./support.ts";

const { config, files } = rings();
const CONFIG = { ...config, name: "rings", saa: { trials: 2, scenarios: 10 }, edgeBudget: 3 };

Deno.test("estimate prints cells, tasks, shards and dollars, and leaves no store", async () => {
  const pipeline = stringify({ graph: { path: "edges.csv" }, ...CONFIG, maxCost: 1e-6 });
  const folder = folderWith({ ...files, "pipeline.yaml": pipeline });
  const { code, stdout, stderr } = await cli(folder, "estimate");
  assert.equal(code, 0, stderr);
  assert.match(
    stdout,
    /1 cell, 0 of them[^]*all +5 +3 [^]*Total +\$0\.\d+[^]*list prices of 20\d\d/,
  );
  assert.match(stderr, /would be refused/);
  assert.ok(!existsSync(`${folder}/.firebreak`));
});

Deno.test("status and report find a run in the default store", async () => {
  const folder = folderWith();
  const store = new FileStore(`${folder}/.firebreak`);
  const { step: { run }, text } = await runConfig(CONFIG, files, { store });
  const [listed, shown, fetched, missing] = await Promise.all([
    cli(folder, "status"),
    cli(folder, "status", "rings", "--json"),
    cli(folder, "report", run),
    cli(folder, "report", "other"),
  ]);
  assert.match(listed.stdout, new RegExp(`${run} +done +local`));
  const { state, rounds } = JSON.parse(shown.stdout);
  assert.deepEqual([state, rounds[0].stage, rounds[0].tasks], ["done", "solve", 3]);
  assert.equal(fetched.code, 0, fetched.stderr);
  assert.equal(
    await Deno.readTextFile(`${folder}/out/rings/results.json`),
    await text("results.json"),
  );
  assert.equal(missing.code, 2);
  assert.match(missing.stderr, /no run "other".*--stack/);
});

Deno.test("compare takes runs and folders, and prune leaves what it needs of them", async () => {
  const folder = folderWith();
  const store = new FileStore(`${folder}/.firebreak`);
  const runs = [];
  for (const files of [BEFORE, BEFORE, AFTER]) {
    runs.push((await runConfig(WEEKLY, files, { store })).step.run);
    await fetchOutputs(store, runs.at(-1), `${folder}/${runs.length}`);
  }
  const compared = async (...words) => {
    const { code, stdout, stderr } = await cli(folder, "compare", ...words, "--json");
    assert.equal(code, 0, stderr);
    const { cells: [{ added, dropped, kept, oldPlan }], notes } = JSON.parse(stdout);
    return [added, dropped, kept, oldPlan?.reached.mean, notes.length];
  };
  const stored = await store.list("tasks/");
  assert.deepEqual(await compared(runs[2], "1"), [1, 1, 1, 3, 0]);
  assert.deepEqual(await store.list("tasks/"), stored, "it only reads the store");
  const { stdout } = await cli(folder, "compare", "previous", "latest");
  assert.match(
    stdout,
    /1 action added, 1 dropped and 1 kept[^]*\+ block +s → d +4\.000\n- block +s → b/,
  );

  const [refused, pruned] = await Promise.all([
    cli(folder, "prune"),
    cli(folder, "prune", "--keep-days", "0"),
  ]);
  assert.deepEqual([refused.code, pruned.code], [2, 0]);
  assert.match(pruned.stdout, /tasks\/ +\d+ objects/);
  const [own, other] = await Promise.all([compared("2", "3"), compared("1", "3")]);
  assert.deepEqual([own, other], [[1, 1, 1, 5, 0], [1, 1, 1, undefined, 1]]);

  await fetchOutputs(store, runs[0], `${folder}/3`);
  assert.ok(
    !existsSync(`${folder}/3/changes.json`),
    "a first run's folder shows no other's changes",
  );
  const missing = await cli(folder, "compare", "./none", "latest");
  assert.equal(missing.code, 2);
  assert.match(missing.stderr, /none.results\.json does not exist/);
});
