import assert from "node:assert/strict";
import { seededRandom } from "../../src/graph/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { evaluateText, runConfig } from "./support.ts";

/** Source a has 3 readers behind x, and b has 5 behind y. One block can only help against one. */
const arcs = ["a,x", "b,y", "x,x1", "x,x2", ...[1, 2, 3, 4].map((i) => `y,y${i}`), "z,a"];
const FILES = { "edges.csv": ["from,to", ...arcs].join("\n") };
const [A, B] = [{ ids: ["a"] }, { ids: ["b"] }];
const BASE = {
  level: "user",
  sources: A,
  disbelief: 0.2,
  success: 0.9,
  edgeBudget: 1,
  saa: { trials: 2, scenarios: 200, screening: 500, final: 2000 },
};

for (const method of ["saa", "exact"]) {
  Deno.test(`${method}: a plan is scored in every world, as evaluate would score it`, async () => {
    const alternatives = [{ success: [0.9, 0.5] }, { sources: [B] }];
    const { cell, text } = await runConfig({ ...BASE, method, alternatives }, FILES);
    assert.deepEqual(cell.worlds.map(({ parameters }) => parameters), [
      { sources: A, disbelief: 0.2, success: 0.9 },
      { sources: A, disbelief: 0.2, success: 0.5 },
      { sources: B, disbelief: 0.2, success: 0.9 },
    ]);
    assert.deepEqual(cell.worlds.map(({ share }) => share), [1, 1, 0]);
    const plan = await text(`plans/${cell.id}.csv`);
    for (const { parameters, prevented, best } of cell.worlds) {
      const world = { ...BASE, method, ...parameters };
      assert.deepEqual(prevented, (await evaluateText(world, FILES, plan)).prevented);
      assert.deepEqual(best, (await runConfig(world, FILES)).cell.prevented);
    }
  });
}

Deno.test("cells that are each other's worlds share their solves", async () => {
  const [grid, store] = [{ success: [0.5, 0.9] }, new MemoryStore()];
  await runConfig({ ...BASE, grid }, FILES, { store });
  const { usage, cells } = await runConfig({ ...BASE, grid, alternatives: grid }, FILES, { store });
  assert.deepEqual(cells.map(({ worlds }) => worlds.length), [2, 2]);
  assert.deepEqual(usage.tasks.solve, { computed: 0, cached: 4 });
});

Deno.test("a world in which nothing can be prevented has no share, and a note", async () => {
  const { cell } = await runConfig({ ...BASE, alternatives: { success: [0] } }, FILES);
  assert.deepEqual(cell.worlds.map(({ share }) => share), [1, null]);
  assert.match(cell.notes.join("\n"), /Nothing can be prevented .* success 0, so it is left out/);
});

Deno.test("too many worlds, or robustness in none, are refused before any work", async () => {
  const store = new MemoryStore();
  const range = { from: 0, to: 1, step: 0.1 };
  const many = { ...BASE, alternatives: { disbelief: range, success: range } };
  await assert.rejects(runConfig(many, FILES, { store }), /:\d+: .* 121 worlds.* limit is 32/);
  await assert.rejects(runConfig({ ...BASE, objective: "robust" }, FILES), /needs other worlds/);
  assert.deepEqual(await store.list("tasks/"), []);
});

Deno.test("percentiles are those of the scenarios, however they are sharded", async () => {
  const saa = { ...BASE.saa, final: 70_000 };
  const { cell } = await runConfig({ ...BASE, success: 0.97, saa }, FILES);
  // With no plan a reaches all 3 readers with chance 0.512. A block leaves 0.024, and 0.0154 for all.
  assert.deepEqual(cell.percentiles, {
    baseline: { median: 3, p95: 3, p99: 3 },
    reached: { median: 0, p95: 0, p99: 3 },
  });
});

for (const method of ["saa", "exact"]) {
  Deno.test(`${method}: a robust plan hedges where each world's own plan gives up another`, async () => {
    const config = { ...BASE, method, edgeBudget: 2, alternatives: { sources: [B] } };
    const grid = { objective: ["expected", "robust"] };
    const { cells: [expected, robust], text } = await runConfig({ ...config, grid }, FILES);
    assert.deepEqual([expected.worlds[1].share, expected.robust], [0, undefined]);
    const rows = (await text(`plans/${robust.id}.csv`)).match(/^block,\w+,\w+/gm);
    assert.deepEqual(rows, ["block,a,x", "block,b,y"]);
    // In a's world the second block would have stopped x from telling x1, which adds 0.0576.
    const truth = 0.9 * 2.08 / (0.9 * 2.08 + 0.0576);
    assert.ok(Math.abs(robust.robust.share - truth) < (method === "exact" ? 1e-9 : 0.02));
    assert.ok(robust.robust.bound >= robust.robust.share && robust.robust.bound <= 1);
    assert.ok(robust.captured < expected.captured);
  });
}

Deno.test("a robust plan is refused if its worlds disagree on who may be suspended", async () => {
  const config = { ...BASE, objective: "robust", alternatives: { sources: [B] }, sourceBudget: 1 };
  const run = runConfig({ ...config, targets: { ids: ["b", "x1", "y1"] } }, FILES);
  await assert.rejects(run, /"b" is a source in one world and a target in another.*Remove/);
});

Deno.test("a robust cell's bests and bound agree with the exact ones, whoever's source it suspends", async () => {
  let held = 0;
  for (let randomSeed = 1; randomSeed <= 12; randomSeed++) {
    const random = seededRandom(randomSeed), doubt = () => (0.8 * random()).toFixed(2);
    const arcs = "a,x b,x b,y c,y x,y x,p x,q y,q y,r a,r".split(" ");
    const files = {
      "edges.csv": ["from,to,d,e", ...arcs.map((arc) => [arc, doubt(), doubt()])].join("\n"),
    };
    const { cells } = await runConfig({
      ...BASE,
      sources: { ids: ["a", "b"] },
      disbelief: { column: "d" },
      sourceBudget: 1,
      alternatives: [{ sources: [{ ids: ["x", "c"] }] }, {
        sources: [{ ids: ["y", "a"] }],
        disbelief: [{ column: "e" }],
      }],
      objective: "robust",
      grid: { method: ["exact", "saa"] },
      saa: { trials: 3, scenarios: 1000, screening: 4000, final: 20_000 },
      randomSeed,
    }, files);
    const [exact, { robust, worlds }] = cells;
    assert.ok(exact.captured <= 1 && exact.lowerBound.mean <= exact.reached.mean);
    worlds.forEach(({ best }, at) => {
      assert.ok(Math.abs(best.mean / exact.worlds[at].best.mean - 1) < 0.04, `seed ${randomSeed}`);
    });
    assert.ok(
      Math.abs(robust.bound - exact.robust.share) < 0.03,
      JSON.stringify([robust, exact.robust]),
    );
    held += robust.boundHigh >= exact.robust.share;
  }
  assert.ok(held >= 11, `${held} of 12`);
});
