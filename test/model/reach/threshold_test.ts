import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../../src/graph/mod.ts";
import { Draws, EMPTY_PLAN, overInfluenced, reachByScenario } from "../../../src/model/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  assertFrequency,
  countOf,
  exactReach,
  instanceFromArcs,
  meanOf,
  naiveReach,
  randomCascade,
  sampleOf,
  star,
  underThreshold,
} from "../../support/mod.ts";
import { runThresholds } from "./oracles.ts";

const squaredError = (values) => {
  const mean = meanOf(values);
  return meanOf(Float64Array.from(values, (value) => (value - mean) ** 2)) / values.length;
};

/** Sources, each with one arc of some weight into `t`. */
function fan(weights) {
  const arcs = weights.map((weight, at) => [`s${at}`, "t", 1 - weight] as const);
  const instance = instanceFromArcs({ arcs, sources: arcs.map(([from]) => from) });
  return { ...instance, diffusion: "threshold" } as const;
}

for (const sampling of ["plain", "latin"] as const) {
  Deno.test(`in a ${sampling} sample, at most one arc into a node is live, as often as it weighs`, () => {
    const weights = [0.3, 0, 0.05, 0.4], count = 20_000;
    const draws = new Draws(fan(weights), sampleOf(count, { sampling }));
    weights.forEach((weight, arc) =>
      assertFrequency(countOf(count, (k) => draws.isLive(arc, k)), count, weight)
    );
    const liveIn = (k) => countOf(weights.length, (arc) => draws.isLive(arc, k));
    assert.equal(countOf(count, (k) => liveIn(k) > 1), 0);
  });
}

Deno.test("weights that sum to 1 always convince, however they round", () => {
  for (const arcs of [1, 3, 7, 49, 1000]) {
    const network = fan(Array(arcs).fill(1 / arcs));
    assert.deepEqual(overInfluenced(network), []);
    assert.equal(meanOf(reachByScenario(network, [EMPTY_PLAN], sampleOf(2000))[0]), 1);
  }
});

Deno.test("weights over 1 are found and never drawn, and the network before is still scored", () => {
  const [sound, heavy] = [fan([0.25, 0.5]), fan([0.5, 0.25, 0.5])];
  const score = (network) => reachByScenario(network, [EMPTY_PLAN], sampleOf(200))[0];
  const before = score(sound);
  assert.deepEqual(overInfluenced(heavy), [{ node: heavy.users.indexOf("t"), influence: 1.25 }]);
  assert.throws(() => score(heavy), /on node \d sum to more than 1/);
  assert.deepEqual(score(sound), before);
});

Deno.test("the same arrays are drawn by whichever diffusion is asked for", () => {
  const network = underThreshold(randomCascade({ branching: 3 }).instance), sample = sampleOf(50);
  for (const diffusion of ["threshold", "cascade", "threshold"] as const) {
    const one = { ...network, diffusion };
    assert.deepEqual(
      reachByScenario(one, [EMPTY_PLAN], sample)[0],
      naiveReach(one, EMPTY_PLAN, sample),
    );
  }
});

Deno.test("a scenario larger than a batch's first room is drawn whole", () => {
  const network = { ...star(Array(300_000).fill(0)), diffusion: "threshold" } as const;
  assert.deepEqual([...reachByScenario(network, [EMPTY_PLAN], sampleOf(2))[0]], [300_000, 300_000]);
});

Deno.test("on small networks, the kernel and drawn thresholds both have the exact mean", async () => {
  const cases = arbitraryInstance({ maxNodes: 5, maxArcs: 12, accounts: true }).map(underThreshold)
    .chain((one) => fc.tuple(fc.constant(one), arbitraryPlan(one, { throttles: true })));
  const random = seededRandom(1), count = 4000;
  let unlikeCascade = 0;
  await fc.assert(
    fc.property(cases, ([network, some]) => {
      for (const plan of [EMPTY_PLAN, some]) {
        const exact = exactReach(network, plan);
        const drawn = Array.from({ length: count }, () => runThresholds(network, plan, random));
        for (const reaches of [drawn, reachByScenario(network, [plan], sampleOf(count))[0]]) {
          assert.ok(Math.abs(meanOf(reaches) - exact) < 4.5 * squaredError(reaches) ** 0.5 + 0.01);
        }
        if (exact - exactReach({ ...network, diffusion: "cascade" }, plan) > 0.1) unlikeCascade++;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  assert.ok(unlikeCascade >= 10, `${unlikeCascade}`);
});

for (const suspension of ["remove", "silence"] as const) {
  Deno.test(`on a larger one under ${suspension}, reach is spread as with drawn thresholds`, () => {
    const { instance, plan } = randomCascade({ branching: 3, suspension, accounts: true });
    const network = underThreshold(instance), random = seededRandom(1), count = 10_000;
    const [ours] = reachByScenario(network, [plan], sampleOf(count));
    const theirs = Int32Array.from(ours, () => runThresholds(network, plan, random));
    const above = (level) => (reach) => Number(reach > level * meanOf(theirs.subarray(0, 100)));
    for (const figure of [(reach) => reach, above(0.5), above(1), above(2)]) {
      const [a, b] = [ours, theirs].map((reaches) => reaches.map(figure));
      const error = Math.sqrt(squaredError(a) + squaredError(b));
      assert.ok(error > 0 && Math.abs(meanOf(a) - meanOf(b)) < 4 * error);
    }
  });
}
