import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom } from "../../../src/graph/mod.ts";
import {
  Draws,
  EMPTY_PLAN,
  type Network,
  type Plan,
  reachByScenario,
  type Sample,
} from "../../../src/model/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  arbitrarySample,
  exactReach,
  instanceFromArcs,
  meanOf,
  randomCascade,
  sampleOf,
  SMALL_CASES,
} from "../../support/mod.ts";
import { maximumFlow, runCascade } from "./oracles.ts";

const withPlan = arbitraryInstance({ maxNodes: 8, maxArcs: 20 }).chain((instance) =>
  fc.tuple(fc.constant(instance), arbitraryPlan(instance))
);

function assertFlows(network: Network, plan: Plan, sample: Sample) {
  const draws = new Draws(network, sample);
  const [reach] = reachByScenario(network, [plan], sample);
  assert.deepEqual(reach, reach.map((_, k) => maximumFlow(network, plan, draws, k)));
}

function squaredErrorOf(values: Int32Array) {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length ** 2;
}

function assertCascadeMean(network: Network, plan: Plan, sample: Sample) {
  const random = seededRandom(sample.randomSeed);
  const [reach] = reachByScenario(network, [plan], sample);
  const cascades = reach.map(() => runCascade(network, plan, random));
  const error = Math.sqrt(squaredErrorOf(reach) + squaredErrorOf(cascades));
  assert.ok(Math.abs(meanOf(reach) - meanOf(cascades)) <= 4.5 * error);
}

Deno.test("reach is the maximum flow of model (2)", async () => {
  await fc.assert(
    fc.property(withPlan, arbitrarySample(), ([instance, plan], sample) => {
      assertFlows(instance, plan, sample);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("with throttles and uncertain sources, mean reach is the exact expectation", async () => {
  const cases = arbitraryInstance({ accounts: true }).chain((instance) =>
    fc.tuple(fc.constant(instance), arbitraryPlan(instance, { throttles: true }))
  );
  await fc.assert(
    fc.property(cases, arbitrarySample(), ([instance, plan], sample) => {
      const [reach] = reachByScenario(instance, [plan], { ...sample, count: 2000 });
      const error = Math.abs(meanOf(reach) - exactReach(instance, plan));
      assert.ok(error <= 4.5 * Math.sqrt(squaredErrorOf(reach)) + 0.01);
    }),
    { seed: 3, numRuns: 100 },
  );
});

Deno.test("mean reach is that of a cascade run round by round", async () => {
  await fc.assert(
    fc.property(withPlan, arbitrarySample(), ([instance, plan], sample) => {
      assertCascadeMean(instance, plan, { ...sample, count: 2000 });
    }),
    { seed: 2, numRuns: 60 },
  );
});

for (
  const [branching, suspension] of [[1.1, "remove"], [1.1, "silence"], [2.5, "remove"]] as const
) {
  Deno.test(`both oracles agree at branching ${branching} under ${suspension}`, () => {
    const { instance, plan } = randomCascade({ branching, suspension });
    assertFlows(instance, plan, sampleOf(10));
    assertCascadeMean(instance, plan, sampleOf(2000));
  });
}

Deno.test("mean reach matches the exact baselines of the small cases", () => {
  for (const known of SMALL_CASES) {
    const [reach] = reachByScenario(instanceFromArcs(known), [EMPTY_PLAN], sampleOf(50_000));
    const tolerance = 4.5 * Math.sqrt(squaredErrorOf(reach)) + 1e-9;
    assert.ok(Math.abs(meanOf(reach) - known.baseline) <= tolerance);
  }
});
