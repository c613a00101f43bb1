// The hard cases through the whole pipeline. `bench/coverage.ts` runs 200 seeds.
import assert from "node:assert/strict";
import { runConfig } from "../pipeline/support.ts";
import { dataPath, HAS_DATA } from "../support/mod.ts";
import { RARE_CASES } from "./cases.ts";
import { planned, sumsOn } from "./support.ts";

async function cellOf(name, { final, randomSeed = 1 } = {}) {
  const config = {
    level: "user",
    sources: { ids: ["s"] },
    disbelief: { column: "doubt" },
    success: { column: "works" },
    edgeBudget: 1,
    randomSeed,
    saa: { scenarios: 500, screening: 500, final },
  };
  const files = { "edges.csv": ["from,to,doubt,works", ...RARE_CASES[name].arcs].join("\n") };
  return (await runConfig(config, files)).cell;
}

Deno.test("a plan that almost seals the source gets the scenarios to measure what is left", async () => {
  const { reached, notes } = await cellOf("almost sealed");
  assert.ok(Math.abs(reached.mean / RARE_CASES["almost sealed"].reached - 1) < 0.2);
  assert.ok(reached.low > 0 && reached.high < 0.02);
  assert.deepEqual(notes, []);
});

Deno.test("a final sample that the user sized does not grow, and proves no reach of 0", async () => {
  const { samples, reached, gap, notes } = await cellOf("almost sealed", { final: 20 });
  assert.deepEqual([samples.final, reached.mean, gap.high], [20, 0, 1]);
  assert.ok(reached.high > RARE_CASES["almost sealed"].reached);
  assert.match(notes.join(), /\brare\b/);
});

Deno.test("a hub that no scenario reached is within the interval, and noted", async () => {
  const problem = planned(RARE_CASES["rare cascade"]);
  const randomSeed = [1, 2, 3, 4, 5].find((seed) => sumsOn(problem, 2000, seed).baseline.most <= 3);
  const { reached, notes } = await cellOf("rare cascade", { randomSeed, final: 2000 });
  assert.ok(reached.mean < 2 && reached.high > RARE_CASES["rare cascade"].reached);
  assert.match(notes.join(), /\brare\b/);
});

Deno.test("the best plan's captured interval holds 100%", { ignore: !HAS_DATA }, async () => {
  const graph = { path: dataPath("formats/dolphins.net") };
  // On their first 1,000 scenarios, these seeds give 55% and 154%.
  for (const randomSeed of [36, 84]) {
    const { cell } = await runConfig({
      graph,
      disbelief: 0.9,
      success: 0.3,
      edgeBudget: 8,
      randomSeed,
    });
    assert.ok(cell.capturedLow < 1 && cell.capturedHigh >= 1, `${cell.capturedHigh}`);
  }
});
