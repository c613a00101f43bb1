/**
 * The two promises, against what the first release wrote: programs keep working, and what was
 * stored still opens. Never write these fixtures again; a later release gets a folder of its own.
 */
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { cli, outputOf, ROOT } from "./cli/support.ts";
import { folderWith } from "./pipeline/support.ts";

const RELEASE = join(ROOT, "test/fixtures/release-1");
const [RUN] = readdirSync(join(RELEASE, "store/runs"));

const textOf = (...path) => readFileSync(join(...path), "utf8");
const jsonOf = (...path) => JSON.parse(textOf(...path));
const printed = (name) => jsonOf(RELEASE, "printed", name);

function copyOfRelease() {
  const folder = folderWith();
  cpSync(RELEASE, folder, { recursive: true });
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

/** Every released field is still there, with its type, and with `same` its value. Notes may change. */
function assertKept(now, released, same, path = "") {
  if (path.endsWith(".notes")) return assert.ok(Array.isArray(now), path);
  if (released === null || typeof released !== "object") {
    assert.equal(typeof now, typeof released, path);
    if (same && typeof now === "number") assert.ok(Math.abs(now - released) < 1e-9, path);
    else if (same) assert.equal(now, released, path);
    return;
  }
  assert.equal(typeof now, "object", path);
  if (same && Array.isArray(released)) assert.equal(now.length, released.length, path);
  for (const key in released) assertKept(now[key], released[key], same, `${path}.${key}`);
}

Deno.test("a released program gets the same answers", async () => {
  const { code, stdout, stderr } = await outputOf(new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "-A", join(RELEASE, "program.ts")],
    cwd: ROOT,
    stdout: "piped",
    stderr: "piped",
  }).spawn());
  assert.equal(code, 0, stderr);
  assertKept(JSON.parse(stdout), printed("program.json"), true);
});

Deno.test("every released command keeps its flags", async () => {
  for (const line of textOf(RELEASE, "printed/flags.txt").trim().split("\n")) {
    const [name, ...flags] = line.split(" ");
    const { command } = await import(`../src/cli/${name}.ts`);
    assert.deepEqual(flags.filter((flag) => !(flag.slice(2) in command.flags)), [], name);
  }
});

Deno.test("every released config key and word is still allowed", () => {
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

Deno.test("a released store gives back its run, whole", async () => {
  const folder = copyOfRelease();
  await succeeds(folder, "report", RUN, "--store", "store", "--out", "fetched");
  const names = filesIn(join(RELEASE, "outputs"));
  assert.equal(names.length, 9);
  for (const name of names) {
    assert.equal(textOf(folder, "fetched", name), textOf(RELEASE, "outputs", name), name);
  }
  const status = await succeeds(folder, "status", RUN, "--store", "store", "--json");
  assertKept(JSON.parse(status), printed("status.json"), true);
});

Deno.test("a released config runs on its old store, with the same cells, fields and columns", async () => {
  const folder = copyOfRelease();
  await succeeds(folder, "run", "--store", "store", "--out", "outputs", "--workers", "1");
  const [now, released] = [folder, RELEASE].map((root) => jsonOf(root, "outputs/results.json"));
  assertKept(now, released, false);
  // A stage whose tasks were all in the store has no meter.
  const usage = { ...jsonOf(RELEASE, "outputs/usage.json"), stages: {} };
  assertKept(jsonOf(folder, "outputs/usage.json"), usage, false);
  released.cells.forEach(({ id, parameters, reached }, index) => {
    assertKept(now.cells[index], { id, parameters }, true);
    assert.ok(now.cells[index].reached.mean <= reached.high + 1e-9, id);
  });
  for (const name of filesIn(join(RELEASE, "outputs")).filter((name) => name.endsWith(".csv"))) {
    const [columns, before] = [folder, RELEASE]
      .map((root) => textOf(root, "outputs", name).split(/\r?\n/)[0].split(","));
    assert.deepEqual(before.filter((column) => !columns.includes(column)), [], name);
  }
  for (const name of filesIn(join(RELEASE, "store"))) {
    assert.deepEqual(...[folder, RELEASE].map((root) => readFileSync(join(root, "store", name))));
  }
});

Deno.test("a released plan scores the same, and commands print the same fields", async () => {
  const plan = join("outputs/plans", `${jsonOf(RELEASE, "outputs/results.json").cells[2].id}.csv`);
  const folder = copyOfRelease();
  const json = async (...args) => JSON.parse(await succeeds(folder, ...args, "--json"));
  const scored = await json("evaluate", "pipeline.yaml", "--cell", "3", "--plan", plan);
  assertKept(scored, printed("evaluate.json"), true);
  assertKept(await json("inspect", "edges.csv"), printed("inspect.json"), false);
  assertKept(await json("estimate", "--store", "none"), printed("estimate.json"), false);
});
