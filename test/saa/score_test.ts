import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EMPTY_PLAN } from "../../src/model/mod.ts";
import { finalSize, mostFinalSize, rangesOf } from "../../src/saa/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  exactReach,
  naiveReach,
  randomCascade,
  sampleOf,
} from "../support/mod.ts";
import { RARE_CASES } from "./cases.ts";
import { FIGURES, planned, scoreOn, sumsOn } from "./support.ts";

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed + 1);
const covers = ({ low, high }, truth) => low <= truth && truth <= high;
const withPlans = arbitraryInstance({ maxNodes: 5, maxArcs: 7, accounts: true })
  .chain((network) => fc.tuple(fc.constant(network), arbitraryPlan(network, { throttles: true })));

for (const [name, known] of Object.entries(RARE_CASES)) {
  Deno.test(`${name}: the intervals cover the truth, and a note says why they are wide`, () => {
    const problem = planned(known), truth = { ...known, prevented: known.baseline - known.reached };
    const scores = SEEDS.map((seed) => scoreOn(problem, 2000, seed));
    for (const figure of FIGURES) {
      const held = scores.filter((score) => covers(score[figure], truth[figure])).length;
      assert.ok(held >= 0.9 * SEEDS.length, `${figure}: ${held}`);
      assert.ok(scores.every((score) => score[figure].low < score[figure].high));
    }
    assert.ok(scores.every(({ notes }) => /\brare\b/.test(notes[0])));
  });
}

Deno.test("a dense community behind many faint arcs is noticed, though no scenario entered it", () => {
  const member = (number) => `m${number % 300}`;
  const inside = Array.from(
    { length: 300 },
    (_, from) =>
      [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233].map((step) => [
        member(from),
        member(from + step),
        0.75,
      ]),
  );
  const bridges = Array.from({ length: 100 }, (_, to) => ["b", member(to), 1 - 2e-6]);
  const arcs = [["s", "a", 0.5], ["s", "b", 0.5], ...bridges, ...inside.flat()];
  const problem = planned({ arcs, block: "a" });
  const seed = SEEDS.find((seed) => sumsOn(problem, 1000, seed).baseline.most === 2);
  // The community holds about 0.5 × 0.0002 × 270 = 0.027 of the reach, and Student's margin is 0.031.
  const { reached, notes } = scoreOn(problem, 1000, seed);
  assert.ok(reached.high - reached.mean > reached.mean - reached.low + 0.027);
  assert.equal(notes.length, 1);
});

Deno.test("ordinary cascades, small or large, get no note", () => {
  for (const branching of [0.5, 1, 1.3, 3]) {
    for (const randomSeed of SEEDS.slice(0, 5)) {
      const { instance, plan } = randomCascade({ branching, seed: randomSeed });
      assert.deepEqual(scoreOn({ network: instance, plan }, 2000, randomSeed).notes, []);
    }
  }
});

Deno.test("ranges hold every scenario, and an interval lacks width only if it is the truth", async () => {
  await fc.assert(
    fc.property(withPlans, ([network, plan]) => {
      const ranges = rangesOf(network, plan), score = scoreOn({ network, plan }, 4);
      const [baseline, reached] = [EMPTY_PLAN, plan].map((one) =>
        naiveReach(network, one, sampleOf(50))
      );
      const seen = { baseline, reached, prevented: baseline.map((reach, k) => reach - reached[k]) };
      const truth = {
        baseline: exactReach(network, EMPTY_PLAN),
        reached: exactReach(network, plan),
      };
      truth.prevented = truth.baseline - truth.reached;
      for (const figure of FIGURES) {
        const { least, most } = ranges[figure], { low, high } = score[figure];
        assert.ok(seen[figure].every((value) => least <= value && value <= most));
        assert.equal(low === high, least === most);
        if (low === high) assert.ok(Math.abs(low - truth[figure]) < 1e-9);
        // A reach that can vary does, so its mean is strictly inside.
        else if (figure !== "prevented") assert.ok(least < truth[figure] && truth[figure] < most);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("the final sample grows until what the plan leaves is as precise as asked", () => {
  const arcs = [["s", "a", 0, 0.5], ["a", "b"]];
  const problem = planned({ arcs, block: "a" }), options = { steps: 10, precision: 0.01 };
  const size = finalSize(sumsOn(problem, 2000), options);
  assert.ok(Math.abs(size / (1.96 / 0.01) ** 2 - 1) < 0.1, `${size}`);
  assert.equal(finalSize(sumsOn(problem, size), options), size);
  assert.equal(finalSize(sumsOn(problem, 2000), { ...options, steps: 1e6 }), 2000);
});

Deno.test("a steady reach gets more scenarios, up to the limit, unless it is certain", () => {
  const sizeFor = (success) => {
    const problem = planned({ arcs: [["s", "a", 0, success]], block: "a" });
    const range = rangesOf(problem.network, problem.plan).reached;
    return finalSize(sumsOn(problem, 2000), { steps: 10, range });
  };
  assert.deepEqual([sizeFor(1), sizeFor(1 - 1e-8)], [2000, mostFinalSize({ steps: 10 })]);
});
