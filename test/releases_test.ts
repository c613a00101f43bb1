/**
 * The two promises, against what each release wrote: programs keep working, and what was
 * stored still opens. Never write these fixtures again; a later release gets a folder of its own.
 */
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parquetReadObjects } from "hyparquet";
import { decodeLog } from "../src/log/mod.ts";
import { readRecord } from "../src/pipeline/mod.ts";
import { FileStore } from "../src/store/mod.ts";
import { cli, outputOf, ROOT } from "./cli/support.ts";
import { folderWith } from "./pipeline/support.ts";

/** How many outputs each release's last run has, the cell that it evaluated, and its input. */
const RELEASES = {
  "release-1": { outputs: 9, evaluated: 3, input: "edges.csv" },
  "release-2": { outputs: 12, evaluated: 1, input: "shares.csv" },
};

const textOf = (...path) => readFileSync(join(...path), "utf8");
const jsonOf = (...path) => JSON.parse(textOf(...path));

function copyOf(release) {
  const folder = folderWith();
  cpSync(release, folder, { recursive: true });
  return folder;
}

async function succeeds(folder, ...args) {
  const { code, stdout, stderr } = await cli(folder, ...args);
  assert.equal(code, 0, stderr);
  return stdout;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)));

/** The ends of a backtest's intervals. The released ones were too narrow, and have been corrected. */
const CORRECTED = /\.backtest\.(prevented|reshares|advantage)\.(low|high)$/;

/** Every released field is still there, with its type, and with `same` its value. Notes may change. */
function assertKept(now, released, same, path = "") {
  if (path.endsWith(".notes")) return assert.ok(Array.isArray(now), path);
  if (released === null || typeof released !== "object") {
    assert.equal(typeof now, typeof released, path);
    if (CORRECTED.test(path)) return;
    if (same && typeof now === "number") assert.ok(Math.abs(now - released) < 1e-9, path);
    else if (same) assert.equal(now, released, path);
    return;
  }
  assert.equal(typeof now, "object", path);
  if (same && Array.isArray(released)) assert.equal(now.length, released.length, path);
  for (const key in released) assertKept(now[key], released[key], same, `${path}.${key}`);
}

for (const [title, { outputs, evaluated, input }] of Object.entries(RELEASES)) {
  const release = join(ROOT, "test/fixtures", title);
  const run = readdirSync(join(release, "store/runs")).sort().at(-1);
  const printed = (name) => jsonOf(release, "printed", name);
  const test = (name, body) => Deno.test(`${title}: ${name}`, body);

  test("a released program gets the same answers", async () => {
    const { code, stdout, stderr } = await outputOf(new Deno.Command(Deno.execPath(), {
      args: ["run", "--quiet", "-A", join(release, "program.ts")],
      cwd: ROOT,
      stdout: "piped",
      stderr: "piped",
    }).spawn());
    assert.equal(code, 0, stderr);
    assertKept(JSON.parse(stdout), printed("program.json"), true);
  });

  test("every released command keeps its flags", async () => {
    for (const line of textOf(release, "printed/flags.txt").trim().split("\n")) {
      const [name, ...flags] = line.split(" ");
      const { command } = await import(`../src/cli/${name}.ts`);
      assert.deepEqual(flags.filter((flag) => !(flag.slice(2) in command.flags)), [], name);
    }
  });

  test("every released config key and word is still allowed", () => {
    function* wordsOf(schema, path) {
      for (const word of schema.enum ?? ("const" in schema ? [schema.const] : [])) {
        yield `${path}=${word}`;
      }
      for (const [key, inner] of Object.entries(schema.properties ?? {})) {
        yield `${path}.${key}`;
        yield* wordsOf(inner, `${path}.${key}`);
      }
      for (const inner of [schema.anyOf ?? [], schema.items ?? []].flat()) {
        yield* wordsOf(inner, path);
      }
    }
    const [released, now] = [printed("pipeline.schema.json"), jsonOf(ROOT, "pipeline.schema.json")]
      .map((schema) => new Set(wordsOf(schema, "")));
    assert.ok(released.size > 100);
    assert.deepEqual([...released.difference(now)], []);
  });

  test("a released store gives back its run, whole", async () => {
    const folder = copyOf(release);
    await succeeds(folder, "report", run, "--store", "store", "--out", "fetched");
    const names = filesIn(join(release, "outputs"));
    assert.equal(names.length, outputs);
    for (const name of names) {
      const bytes = [join(folder, "fetched"), join(release, "outputs")]
        .map((root) => readFileSync(join(root, name)));
      assert.deepEqual(...bytes, name);
    }
    const status = await succeeds(folder, "status", run, "--store", "store", "--json");
    assertKept(JSON.parse(status), printed("status.json"), true);
  });

  test("a released config runs on its old store, with the same cells, fields and columns", async () => {
    const folder = copyOf(release);
    await succeeds(folder, "run", "--store", "store", "--out", "outputs", "--workers", "1");
    const [now, released] = [folder, release].map((root) => jsonOf(root, "outputs/results.json"));
    assertKept(now, released, false);
    // A stage whose tasks were all in the store has no meter.
    const usage = { ...jsonOf(release, "outputs/usage.json"), stages: {} };
    assertKept(jsonOf(folder, "outputs/usage.json"), usage, false);
    released.cells.forEach(({ id, parameters, reached }, index) => {
      assertKept(now.cells[index], { id, parameters }, true);
      assert.ok(now.cells[index].reached.mean <= reached.high + 1e-9, id);
    });
    for (const name of filesIn(join(release, "outputs")).filter((name) => name.endsWith(".csv"))) {
      const [columns, before] = [folder, release]
        .map((root) => textOf(root, "outputs", name).split(/\r?\n/)[0].split(","));
      assert.deepEqual(before.filter((column) => !columns.includes(column)), [], name);
    }
    for (const name of filesIn(join(release, "store"))) {
      assert.deepEqual(...[folder, release].map((root) => readFileSync(join(root, "store", name))));
    }
  });

  test("a released plan scores the same, and commands print the same fields", async () => {
    const { id } = jsonOf(release, "outputs/results.json").cells[evaluated - 1];
    const folder = copyOf(release);
    const json = async (...args) => JSON.parse(await succeeds(folder, ...args, "--json"));
    const scored = await json(
      "evaluate",
      "pipeline.yaml",
      "--cell",
      `${evaluated}`,
      "--plan",
      `outputs/plans/${id}.csv`,
    );
    assertKept(scored, printed("evaluate.json"), true);
    assertKept(await json("inspect", input), printed("inspect.json"), false);
    assertKept(await json("estimate", "--store", "none"), printed("estimate.json"), false);
  });
}

Deno.test("release-2: its runs compare as they did, and its other commands keep their fields", async () => {
  const folder = copyOf(join(ROOT, "test/fixtures/release-2"));
  const runs = readdirSync(join(folder, "store/runs")).sort();
  const json = async (...args) => JSON.parse(await succeeds(folder, ...args, "--json"));
  const printed = (name) => jsonOf(folder, "printed", name);
  assertKept(await json("compare", ...runs, "--store", "store"), printed("compare.json"), true);
  assertKept(await json("fit", "shares.csv"), printed("fit.json"), true);
  const pruned = await json("prune", "--keep-days", "0", "--dry-run", "--store", "store");
  assertKept(pruned, printed("prune.json"), false);
});

Deno.test("release-2: its packs, logs and Parquet file open whole", async () => {
  const folder = copyOf(join(ROOT, "test/fixtures/release-2"));
  const store = new FileStore(join(folder, "store"));
  const packs = (await store.list("tasks/")).filter((key) => key.includes("/pack-"));
  assert.ok(packs.length > 0);
  for (const key of packs) {
    assert.deepEqual(await readRecord(store, key), jsonOf(folder, "store", key).body);
  }

  const logs = (await store.list("graphs/")).filter((key) => key.includes("/log-"));
  const stored = await Promise.all(logs.map(async (key) => {
    const { users, user, time } = decodeLog(await store.get(key));
    return Array.from(user, (number, share) => `${time[share]},${users[number]}`).sort();
  }));
  assert.deepEqual(stored.map(({ length }) => length), [54, 34]);
  // The last run held out the last 54 rows.
  const rows = textOf(folder, "shares.csv").trim().split("\n").slice(-54);
  assert.deepEqual(stored[0], rows.map((row) => row.split(",").slice(1, 3).join()).sort());

  const file = new Uint8Array(readFileSync(join(folder, "outputs/plans.parquet"))).buffer;
  const listed = filesIn(join(folder, "outputs/plans")).flatMap((name) =>
    textOf(folder, "outputs/plans", name).trim().split("\n").slice(1)
      .map((line) => [name, ...line.split(",").slice(0, 2)].join())
  );
  const table = await parquetReadObjects({ file });
  assert.deepEqual(
    table.map(({ cell, action, from }) => `${cell}.csv,${action},${from}`).sort(),
    listed.sort(),
  );
});
