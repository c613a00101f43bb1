// For a hundred times the scenarios, add `-- 100` to the command.
import assert from "node:assert/strict";
import { numberOf } from "../../../src/model/draws/bands.ts";
import { EMPTY_PLAN, reachByScenario } from "../../../src/model/mod.ts";
import { meanOf, sampleOf, star } from "../../support/mod.ts";

const TIMES = Number(Deno.args[0]) || 1;

Deno.test("four nodes draw independently, however they are numbered", () => {
  const key = Int32Array.of(1, 2), count = 20_000 * TIMES;
  for (
    const [a, b] of [[1, 2], [1, 2 ** 17], [2 ** 11, 2 ** 15], [2 ** 17 + 1, 2 ** 24], [3, 1000]]
  ) {
    const cells = new Float64Array(4 ** 4);
    for (let k = 0; k < count; k++) {
      cells[
        [0, a, b, a + b].reduce((cell, node) => 4 * cell + (numberOf(key, node, k) >> 29), 0)
      ]++;
    }
    // Chi-squared has a mean of 255 here, and a standard deviation of 22.6.
    const expected = count / cells.length;
    const chiSquared = cells.reduce((sum, seen) => sum + (seen - expected) ** 2 / expected, 0);
    assert.ok(Math.abs(chiSquared - 255) < 4 * 22.6, `${a}, ${b}: ${chiSquared}`);
  }
});

Deno.test("the count of believers is binomial, as the least correlation would spread it", () => {
  const [readers, count] = [5000, 5000 * TIMES];
  for (const weight of [0.5, 0.002]) {
    const network = { ...star(Array(readers).fill(1 - weight)), diffusion: "threshold" } as const;
    const [reaches] = reachByScenario(network, [EMPTY_PLAN], sampleOf(count));
    const deviation = Math.sqrt(readers * weight * (1 - weight));
    const scores = Float64Array.from(reaches, (reach) => (reach - readers * weight) / deviation);
    assert.ok(Math.abs(meanOf(scores)) < 4 / Math.sqrt(count));
    assert.ok(Math.abs(meanOf(scores.map((z) => z * z)) - 1) < 4 * Math.sqrt(2.1 / count));
  }
});
