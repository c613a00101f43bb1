import assert from "node:assert/strict";
import { MemoryStore } from "../../src/store/mod.ts";
import { rings, runConfig } from "./support.ts";

const CHAIN = { "edges.csv": "s,a\na,b\nb,c\nx,s" };
const USER = { level: "user", sources: { ids: ["s"] }, saa: { scenarios: 50, final: 500 } };
const point = (value) => ({ mean: value, low: value, high: value });
const refusal = (message) => ({ name: "InputError", message });
const hasNote = (cell, pattern) => assert.match(cell.notes.join("\n"), pattern);

Deno.test("a file with no arcs is refused by name", async () => {
  for (const content of ["", "source,target\n"]) {
    await assert.rejects(runConfig({}, { "edges.csv": content }), refusal(/edges\.csv/));
  }
  await assert.rejects(runConfig({}, {}), refusal(/edges\.csv does not exist/));
});

Deno.test("users with no arcs between them reach nobody", async () => {
  const config = { sources: { ids: ["a"] }, edgeBudget: 1, grid: { level: ["community", "user"] } };
  const { cells } = await runConfig(config, { "edges.csv": "a,a\nb,b" });
  assert.deepEqual(cells.map((cell) => cell.reached), [point(0), point(0)]);
});

Deno.test("one community leaves nothing to block, and says so", async () => {
  const files = { "edges.csv": "a,b\nb,c\nc,a" };
  const { cell } = await runConfig({ sources: { ids: ["a"] }, edgeBudget: 5 }, files);
  assert.deepEqual([cell.reached, cell.prevented, cell.edgeCost], [point(2), point(0), 0]);
  hasNote(cell, /one community/);
  hasNote((await runConfig({ edgeBudget: 5 }, files)).cell, /no targets/);
  const two = runConfig({ sources: { largestCommunities: 2 } }, files);
  await assert.rejects(two, refusal(/has 1 community/));
});

Deno.test("with no reachable target, every figure is 0", async () => {
  const { cell } = await runConfig({ ...USER, targets: { ids: ["x"] }, edgeBudget: 1 }, CHAIN);
  assert.deepEqual([cell.baseline, cell.lowerBound], [point(0), point(0)]);
  assert.deepEqual([cell.gap, cell.captured, cell.edgeCost], [{ estimate: 0, high: 0 }, 1, 0]);
  hasNote(cell, /reached no target/);
});

Deno.test("budgets of 0 give the empty plan", async () => {
  const { cell, text } = await runConfig(USER, CHAIN);
  assert.deepEqual([cell.reached, cell.prevented], [cell.baseline, point(0)]);
  assert.equal(await text(`plans/${cell.id}.csv`), "action,from,to,regained\n");
  hasNote(cell, /Every budget is 0/);
});

Deno.test("probabilities of 0 and 1 give exact answers", async () => {
  const grid = { disbelief: [0, 1], success: [0, 1] };
  const { cells, text } = await runConfig({ ...USER, edgeBudget: 1, grid }, CHAIN);
  assert.deepEqual(cells.map((cell) => cell.baseline), [3, 3, 0, 0].map(point));
  assert.deepEqual(cells.map((cell) => cell.reached), [3, 0, 0, 0].map(point));
  assert.deepEqual(cells.map((cell) => cell.lowerBound), [3, 0, 0, 0].map(point));
  assert.equal(await text(`plans/${cells[1].id}.csv`), "action,from,to,regained\nblock,s,a,3\n");
});

Deno.test("one trial or one scenario claims no more than it knows", async () => {
  const saa = { trials: 1, scenarios: 20, screening: 1, final: 1 };
  const { cell } = await runConfig({ ...USER, edgeBudget: 1, disbelief: 0, saa }, CHAIN);
  assert.deepEqual([cell.lowerBound.low, cell.lowerBound.high], [0, 4]);
  assert.deepEqual([cell.reached.low, cell.reached.high], [0, 4]);
  hasNote(cell, /One trial/);
});

Deno.test("an unknown source or target is named with its line", async () => {
  const run = (config, files) => runConfig({ ...USER, ...config }, { ...CHAIN, ...files });
  await assert.rejects(
    run({ sources: { ids: ["s", "nobody"] } }),
    refusal(/^pipeline\.yaml:7: the source "nobody" is not a user/),
  );
  await assert.rejects(
    run({ targets: { path: "ids.txt" } }, { "ids.txt": "a\nb\nq\n" }),
    refusal(/^ids\.txt:3: the target "q" is not a user/),
  );
});

Deno.test("a partition must give every user one community", async () => {
  const { config, files } = rings();
  const run = (members) => runConfig(config, { ...files, "members.csv": members });
  await assert.rejects(run(files["members.csv"].replace("b3,b\n", "")), refusal(/such as "b3"/));
  await assert.rejects(run(`${files["members.csv"]}\nb3,c`), refusal(/:22: "b3" is in both/));
});

Deno.test("a source budget below every source community's size buys nothing", async () => {
  const { config, files } = rings();
  const { cells, text } = await runConfig({ ...config, grid: { sourceBudget: [5, 6] } }, files);
  hasNote(cells[0], /sourceBudget 5 buys nothing.*6 users/);
  assert.deepEqual([cells[1].sourceCost, cells[1].reached], [6, point(0)]);
  assert.equal((await text(`plans/${cells[1].id}.csv`)).match(/^suspend,a\d,,/gm).length, 6);
});

Deno.test("a target in a source community is reached unless that is suspended", async () => {
  const { config, files } = rings();
  const setting = { sources: { ids: ["a0"] }, disbelief: 1, grid: { sourceBudget: [0, 6] } };
  const { cells } = await runConfig({ ...config, ...setting }, files);
  assert.deepEqual(cells.map((cell) => cell.reached), [point(5), point(0)]);
});

Deno.test("a solve that times out keeps a plan in budget and a valid bound", async () => {
  const config = { graph: { generate: { users: 3000 } }, success: 1, edgeBudget: 150 };
  const saa = { trials: 2, scenarios: 30 };
  const cut = (await runConfig({ ...config, saa, solver: { timeLimit: 1e-6 } })).cell;
  const whole = (await runConfig({ ...config, saa })).cell;
  assert.deepEqual([cut.timedOut, whole.timedOut], [true, false]);
  assert.ok(cut.edgeCost <= 150);
  cut.trials.forEach(({ bound }, trial) => assert.ok(bound <= whole.trials[trial].value));
  hasNote(cut, /ran out of time/);
});

Deno.test("method: exact refuses a large graph before any work, and points to SAA", async () => {
  const config = { graph: { generate: { users: 500 } }, level: "user", method: "exact" };
  await assert.rejects(runConfig({ ...config, edgeBudget: 3 }), refusal(/saa/i));
});

Deno.test("work that no function could hold is refused before any solve", async () => {
  // Only a trial at user level can be cut into parts.
  const config = { graph: { generate: { users: 5000 } }, edgeBudget: 3 };
  const store = new MemoryStore();
  const tooMany = runConfig({ ...config, saa: { scenarios: 1e7 } }, {}, { store });
  await assert.rejects(tooMany, refusal(/Lower saa/));
  assert.deepEqual(await store.list("tasks/"), []);
});

Deno.test("a column of counts gives the probabilities, with repeated rows summed", async () => {
  const files = { "edges.csv": "from,to,shares\na,b,2\na,b,1\na,c,1" };
  const config = {
    ...USER,
    sources: { ids: ["a"] },
    method: "exact",
    disbelief: { count: "shares" },
  };
  // a shared 3 stories or more, so its arcs are believed with chances 3/4 and 1/4.
  assert.equal((await runConfig(config, files)).cell.baseline.mean, 1);
});
