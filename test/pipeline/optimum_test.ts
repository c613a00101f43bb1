// The whole pipeline against optima that were found by listing every plan and scenario.
import assert from "node:assert/strict";
import { SMALL_CASES } from "../support/mod.ts";
import { caseAsPipeline, evaluateText, runConfig } from "./support.ts";

Deno.test("with large samples, SAA's plan is within 0.03 of each small case's optimum", async () => {
  const saa = { trials: 3, scenarios: 2000, screening: 20_000, final: 1000 };
  for (const [index, small] of SMALL_CASES.entries()) {
    const { config, files } = caseAsPipeline(small);
    const { cell, text } = await runConfig({ ...config, saa }, files);
    const plan = await text(`plans/${cell.id}.csv`);
    const exact = await evaluateText({ ...config, method: "exact" }, files, plan);
    assert.ok(exact.edgeCost <= small.edgeBudget && exact.sourceCost <= small.sourceBudget);
    const excess = exact.reached.mean - small.optimum;
    assert.ok(excess > -1e-9 && excess <= 0.03, `case ${index} is ${excess} over`);
  }
});

Deno.test("method: exact publishes each optimum with intervals of no width", async () => {
  for (const small of SMALL_CASES) {
    const { config, files } = caseAsPipeline(small);
    const { cell } = await runConfig({ ...config, method: "exact" }, files);
    assert.ok(Math.abs(cell.reached.mean - small.optimum) < 1e-9);
    assert.ok(Math.abs(cell.baseline.mean - small.baseline) < 1e-9);
    for (const { low, high } of [cell.reached, cell.baseline, cell.prevented, cell.lowerBound]) {
      assert.equal(low, high);
    }
    assert.deepEqual([cell.gap, cell.captured], [{ estimate: 0, high: 0 }, 1]);
  }
});

Deno.test("over 200 seeds, the 95% intervals hold at about their rate or better", async () => {
  const small = SMALL_CASES[0];
  const { config, files } = caseAsPipeline(small);
  const trueReach = new Map();
  const held = {
    baseline: 0,
    reached: 0,
    prevented: 0,
    lowerBound: 0,
    preventable: 0,
    gap: 0,
    captured: 0,
  };
  for (let randomSeed = 1; randomSeed <= 200; randomSeed++) {
    const sampling = randomSeed % 2 ? "latin" : "plain";
    const saa = { trials: 5, scenarios: 30, screening: 100, final: 2000, sampling };
    const { cell, text } = await runConfig({ ...config, saa, randomSeed }, files);
    const plan = (await text(`plans/${cell.id}.csv`)).replace(/,[^,]*$/gm, "");
    if (!trueReach.has(plan)) {
      const exact = await evaluateText({ ...config, method: "exact" }, files, plan);
      trueReach.set(plan, exact.reached.mean);
    }
    const reach = trueReach.get(plan);
    const covers = ({ low, high }, truth) => Number(low <= truth && truth <= high);
    held.baseline += covers(cell.baseline, small.baseline);
    held.reached += covers(cell.reached, reach);
    held.prevented += covers(cell.prevented, small.baseline - reach);
    held.lowerBound += Number(cell.lowerBound.low <= small.optimum);
    held.preventable += Number(cell.preventable.high >= small.baseline - small.optimum);
    const share = (small.baseline - reach) / (small.baseline - small.optimum);
    held.captured += Number(cell.capturedLow <= share + 1e-9);
    held.gap += Number(cell.gap.high >= (reach - small.optimum) / reach);
  }
  console.log("Seeds of 200 in which the interval held:", JSON.stringify(held));
  // A true rate of 95% falls below 181 of 200 about once in 400 times.
  for (const [name, count] of Object.entries(held)) assert.ok(count >= 181, `${name}: ${count}`);
  // Intervals that were far too wide would never miss.
  assert.ok(held.reached < 200 && held.prevented < 200);
});

Deno.test("the refinement adds a candidate, and leaves the bounds to the trials", async () => {
  const config = { graph: { generate: { users: 3000 } }, edgeBudget: 60 };
  const cellWith = async (refinement) => {
    const saa = { trials: 3, scenarios: 4, refinement, screening: 5000, final: 5000 };
    return (await runConfig({ ...config, saa })).cell;
  };
  const [plain, refined] = [await cellWith(0), await cellWith(200)];
  assert.ok(refined.prevented.low > plain.prevented.high);
  assert.deepEqual([refined.trials, refined.lowerBound], [plain.trials, plain.lowerBound]);
  assert.equal((await cellWith(undefined)).samples.refinement, 12);
});
