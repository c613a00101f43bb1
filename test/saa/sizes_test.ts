import assert from "node:assert/strict";
import { EMPTY_PLAN, reachByScenario } from "../../src/model/mod.ts";
import { checkTrialSize, chooseSampleSizes } from "../../src/saa/mod.ts";
import { cluster, uniform } from "../solve/large/networks.ts";
import { meanOf, sampleOf } from "../support/mod.ts";

const sparse = uniform(cluster("a", 100, 0.1), 0.92, 1, { sources: ["a0", "a1", "a2"] });
const dense = uniform(cluster("a", 150, 0.5), 0.5, 1, { sources: ["a0"] });

Deno.test("the final sample meets the precision asked for, without much to spare", () => {
  for (const precision of [0.05, 0.01]) {
    const { sizes, heldBy, pooling } = chooseSampleSizes(sparse, { randomSeed: 1, precision });
    const [reaches] = reachByScenario(sparse, [EMPTY_PLAN], sampleOf(sizes.final, { stream: 1 }));
    const mean = meanOf(reaches);
    const variance = meanOf(Array.from(reaches, (reach) => (reach - mean) ** 2));
    const achieved = 1.96 * Math.sqrt(variance / sizes.final) / mean;
    assert.ok(Math.abs(achieved / precision - 1) < 0.15, `${achieved} for ${precision}`);
    assert.deepEqual([heldBy, pooling], [undefined, undefined]);
  }
});

Deno.test("sizes repeat, and ignore success", () => {
  const unsure = { ...sparse, success: sparse.success.map(() => 0.3) };
  const options = { randomSeed: 7 };
  assert.deepEqual(chooseSampleSizes(unsure, options), chooseSampleSizes(sparse, options));
});

const totalOf = ({ scenarios, parts }) => scenarios * parts.reduce((a, b) => a + b);

Deno.test("a trial with no blocks to choose is smaller, unless its size was given", () => {
  const options = { randomSeed: 1, precision: 0.01 };
  const { sizes, withoutBlocks } = chooseSampleSizes(sparse, options);
  assert.ok(withoutBlocks >= 2500 && withoutBlocks < sizes.scenarios / 2);
  assert.equal(chooseSampleSizes(sparse, { ...options, scenarios: 9000 }).withoutBlocks, 9000);
});

Deno.test("a thin trial is pooled, and a finer precision pools more parts", () => {
  const [usual, fine] = [0.005, 0.001].map((precision) =>
    chooseSampleSizes(dense, { randomSeed: 1, precision })
  );
  assert.equal(usual.heldBy, "work");
  assert.deepEqual(usual.pooling.parts, [1]);
  assert.ok(totalOf(usual.pooling) > 4 * usual.sizes.scenarios);
  assert.deepEqual(fine.pooling.parts, [1, 1, 1, 1]);
  assert.ok(Math.abs(totalOf(fine.pooling) / totalOf(usual.pooling) - 25) < 1);
});

Deno.test("scenarios that memory cannot hold are pooled, and those that it can are not", () => {
  const options = { randomSeed: 1, scenarios: 2000 };
  const [tight, roomy] = [320, 2048].map((memoryMb) =>
    chooseSampleSizes(dense, { ...options, memoryMb })
  );
  assert.ok(tight.sizes.scenarios < 400 && totalOf(tight.pooling) >= 2000);
  assert.deepEqual([roomy.sizes.scenarios, roomy.pooling], [2000, undefined]);
});

Deno.test("with too little memory, the sizes are those of the memory that is named", () => {
  const pilotWith = (memoryMb) => chooseSampleSizes(dense, { randomSeed: 1, memoryMb });
  const { sizes, memory: { scoring, solving } } = pilotWith(128);
  assert.ok(sizes.scenarios >= 2);
  assert.deepEqual(sizes, pilotWith(solving.enough).sizes);
  assert.ok(scoring.least <= solving.least && solving.least < solving.enough);
});

Deno.test("news that seldom spreads gets scenarios enough to see it, and no more than a million", () => {
  const { sizes } = chooseSampleSizes(uniform([["s", "t"]], 0.9999, 1, { sources: ["s"] }), {
    randomSeed: 1,
  });
  assert.deepEqual([sizes.scenarios, sizes.final], [1e6, 1e6]);
});

Deno.test("news that never spreads still gets whole, positive sizes", () => {
  const silent = uniform([["s", "t"]], 1, 1, { sources: ["s"] });
  for (const precision of [1, 0.005]) {
    const { sizes } = chooseSampleSizes(silent, { randomSeed: 1, precision });
    assert.ok(Object.values(sizes).every((size) => Number.isInteger(size) && size > 1));
  }
});

Deno.test("a trial that no function could hold is refused, with the fix", () => {
  const { liveArcs, sizes } = chooseSampleSizes(dense, { randomSeed: 1, memoryMb: 10_240 });
  checkTrialSize(liveArcs, sizes.scenarios);
  assert.throws(() => checkTrialSize(liveArcs, 1e6), /Lower saa.scenarios/);
});
