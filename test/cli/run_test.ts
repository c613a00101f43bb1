import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { stringify } from "yaml";
import { estimateRun, loadConfig } from "../../src/pipeline/mod.ts";
import { loadHighs } from "../../src/solve/mod.ts";
import { FileStore } from "../../src/store/mod.ts";
import { folderWith, rings } from "../pipeline/support.ts";
import { cli, outputOf, spawnCli } from "./support.ts";

const { config, files } = rings();
const SMALL = { name: "My rings", graph: { path: "edges.csv" }, ...config, edgeBudget: 3 };
const read = (...path) => Deno.readTextFileSync(join(...path));

Deno.test("run, evaluate and export agree, in the caller's folder", async () => {
  const saa = { trials: 2, scenarios: 20 };
  const text = stringify({ ...SMALL, saa, solver: { gap: 0 } });
  const folder = folderWith({ ...files, "pipeline.yaml": text });
  const run = await cli(folder, "run");
  assert.equal(run.code, 0, run.stderr);
  assert.match(run.stdout, /^blocked .* captured\n +3 /);
  assert.doesNotMatch(run.stderr, /\r/);
  const out = join(folder, "out/My-rings");
  assert.deepEqual(
    [...Deno.readDirSync(out)].map(({ name }) => name).sort(),
    [
      "communities.csv",
      "plans",
      "plans.parquet",
      "report.html",
      "results.json",
      "summary.csv",
      "usage.json",
    ],
  );
  const [cell] = JSON.parse(read(out, "results.json")).cells;

  const plan = `out/My-rings/plans/${cell.id}.csv`;
  const scored = await cli(folder, "evaluate", "pipeline.yaml", "--plan", plan, "--json");
  assert.deepEqual(JSON.parse(scored.stdout).prevented, cell.prevented);

  const { stdout } = await cli(folder, "export", "pipeline.yaml", "--format=lp", "--trial", "2");
  const { ObjectiveValue } = (await loadHighs()).solve(stdout);
  assert.ok(Math.abs(ObjectiveValue - cell.trials[1].value) < 1e-6);
});

Deno.test("bad input exits with 2, a message and no stack", async () => {
  const folder = folderWith({ "bad.yaml": stringify({ ...SMALL, graph: { path: "gone.csv" } }) });
  const cases = [
    [["rnu"], /Did you mean run\?/],
    [["run"], /pipeline\.yaml does not exist/],
    [["run", "bad.yaml"], /gone\.csv does not exist/],
    [["run", "bad.yaml", "--workers", "0"], /--workers must be a whole number/],
    [["run", "bad.yaml", "--out", "bad.yaml"], /Choose another --out/],
  ];
  for (const [args, message] of cases) {
    const { code, stdout, stderr } = await cli(folder, ...args);
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});

Deno.test("--help lists every command, and each has examples", async () => {
  const { stdout } = await cli(".", "--help");
  const names = stdout.split("\n\n")[2].match(/(?<=^ {2})\w+/gm);
  assert.equal(names.length, 14);
  for (const name of names) {
    const { command } = await import(`../../src/cli/${name}.ts`);
    assert.ok(command.examples.some((example) => example.includes(`firebreak ${name}`)), name);
  }
  assert.match((await cli(".", "run", "-h")).stdout, /--workers N[^]*Examples:/);
});

Deno.test({
  name: "after Ctrl-C and kill -9, a rerun resumes and gives the same bytes",
  ignore: Deno.build.os === "windows",
  async fn() {
    const grid = { edgeBudget: { from: 10, to: 200, step: 10 } };
    const text = stringify({
      graph: { generate: { users: 2000 } },
      saa: { scenarios: 40 },
      grid,
      shardSeconds: 0.02,
    });
    const folder = folderWith({ "pipeline.yaml": text });
    const request = await loadConfig(join(folder, "pipeline.yaml"));
    const store = new FileStore(join(folder, "s"));
    const written = async () => (await store.list("tasks/solve/")).length;
    const stopWith = async (signal) => {
      const before = await written();
      const child = spawnCli(folder, "run", "--store", "s", "--out", "resumed", "--workers", "2");
      let ended = false;
      const output = outputOf(child).finally(() => ended = true);
      while (!ended && await written() === before) await setTimeout(5);
      child.kill(signal);
      return await output;
    };
    const { code, stderr } = await stopWith("SIGINT");
    assert.equal(code, 1);
    assert.match(stderr, /Stopped\. Finished tasks are saved/);
    await stopWith("SIGKILL");
    const { runs } = JSON.parse((await cli(folder, "status", "--store", "s", "--json")).stdout);
    assert.deepEqual(runs.map(({ state }) => state), ["dead", "stopped"]);
    const saved = 120 - (await estimateRun(request, store)).stages.solve.tasks;
    assert.ok(saved > 0 && saved < 120, `${saved} trials were saved`);

    assert.equal((await cli(folder, "run", "--store", "s", "--out", "resumed")).code, 0);
    assert.equal((await cli(folder, "run", "--out", "whole", "--workers", "1")).code, 0);
    assert.equal(read(folder, "resumed/results.json"), read(folder, "whole/results.json"));
    const { tasks } = JSON.parse(read(folder, "resumed/usage.json"));
    assert.deepEqual(tasks.solve, { computed: 120 - saved, cached: saved });
  },
});

Deno.test({
  name: "Ctrl-C does not wait for a worker that never comes back, in script or in WebAssembly",
  ignore: Deno.build.os === "windows",
  async fn() {
    for (const kind of ["script", "wasm"]) {
      const child = new Deno.Command(Deno.execPath(), {
        args: ["run", "--quiet", "-A", join(import.meta.dirname, "stuck.ts"), kind],
        stdout: "piped",
      }).spawn();
      await child.stdout.getReader().read();
      child.kill("SIGINT");
      const patience = setTimeout(60_000, "still running", { ref: false });
      const ending = await Promise.race([child.status.then(({ code }) => code), patience]);
      if (typeof ending === "string") child.kill("SIGKILL");
      assert.equal(ending, 7);
    }
  },
});
