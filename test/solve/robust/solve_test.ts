import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EMPTY_PLAN, isAffordable, reachByScenario, STREAMS } from "../../../src/model/mod.ts";
import { exactly, leastRatios, robustOf } from "../../../src/saa/mod.ts";
import { solveRobustTrial, solveTrial } from "../../../src/solve/mod.ts";
import { instanceFromArcs, meanOf, sampleOf } from "../../support/mod.ts";
import { arbitraryWorlds, bruteForceRobust } from "./support.ts";

const OPTIONS = { gap: 0.001, effort: 1, deadline: Infinity };

/** One robust trial, with each world's best and the plan's result taken from a final sample. */
async function solve(instances, { scenarios, final, randomSeed = 1 }) {
  const preventedBy = (instance, plan) => {
    const sample = sampleOf(final, { randomSeed, stream: STREAMS.final });
    const [baseline, reach] = reachByScenario(instance, [EMPTY_PLAN, plan], sample).map(meanOf);
    return baseline - reach;
  };
  const worlds = await Promise.all(instances.map(async (instance) => {
    const sample = sampleOf(scenarios, { randomSeed });
    const { plan } = await solveTrial(instance, sample, OPTIONS);
    return { instance, sample, plan, best: preventedBy(instance, plan) };
  }));
  const { plan, limit } = await solveRobustTrial(worlds, OPTIONS);
  const results = worlds.map(({ instance, best }) => ({
    best: exactly(best),
    prevented: preventedBy(instance, plan),
  }));
  return { plan, ...robustOf(results, [limit]) };
}

/** Worlds on arcs from s to each of some targets, from each world's disbeliefs. */
function stars(disbeliefs, edgeBudget) {
  return disbeliefs.map((row) => {
    const arcs = row.map((disbelief, leaf) => ["s", `t${1000 + leaf}`, disbelief]);
    return instanceFromArcs({ arcs, sources: ["s"], edgeBudget });
  });
}

for (const accounts of [false, true]) {
  Deno.test(`the true least share is within 0.03 of the best, with ${accounts ? "accounts" : "costs"}`, async () => {
    await fc.assert(
      fc.asyncProperty(arbitraryWorlds({ maxNodes: 5, maxArcs: 8, accounts }), async (worlds) => {
        const truth = bruteForceRobust(worlds);
        // Samples of this size cannot see an effect that is much smaller.
        fc.pre(truth.bests.every((best) => best === 0 || best > 0.05));
        const { plan, bound } = await solve(worlds, { scenarios: 1000, final: 10_000 });
        assert.ok(isAffordable(truth.instance, plan));
        assert.ok(truth.leastShare(plan) >= truth.optimum - 0.03);
        assert.ok(Math.abs(bound - truth.optimum) <= 0.05, `${bound} for ${truth.optimum}`);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
}

Deno.test("a compromise that is best for no weights is found, and proven", async () => {
  const worlds = stars([[0, 1, 0.6], [1, 0, 0.6]], 1);
  const { plan, share, bound } = await solve(worlds, { scenarios: 500, final: 10_000 });
  assert.deepEqual(plan.blocked, [2]);
  assert.ok(Math.abs(share - 0.4) < 0.02 && Math.abs(bound - 0.4) < 0.02, `${share} ${bound}`);
});

Deno.test("plans that each serve one world are recombined, among too many actions to list", async () => {
  const half = (first) => Array.from({ length: 100 }, (_, leaf) => Number(leaf < 50 === first));
  const { share } = await solve(stars([half(true), half(false)], 20), { scenarios: 10, final: 10 });
  assert.equal(share, 0.5);
});

Deno.test("the bound is at least the optimum on average, though small samples are noisy", async () => {
  const worlds = stars([[0.2, 0.9, 0.5, 0.7], [0.9, 0.2, 0.5, 0.7], [0.7, 0.7, 0.7, 0.4]], 2);
  const bounds = [];
  for (let randomSeed = 1; randomSeed <= 60; randomSeed++) {
    bounds.push((await solve(worlds, { scenarios: 20, final: 50, randomSeed })).bound);
  }
  const { optimum } = bruteForceRobust(worlds);
  assert.ok(meanOf(bounds) >= optimum && meanOf(bounds) < 0.95, `${meanOf(bounds)} ${optimum}`);
});

Deno.test("a world in which nothing can be prevented is left out", async () => {
  const sizes = { scenarios: 10, final: 10 };
  const [idle, active] = stars([[1, 1], [1, 0]], 1);
  const whole = { share: 1, bound: 1, boundLow: 1, boundHigh: 1 };
  assert.deepEqual(await solve([idle, active], sizes), {
    plan: { blocked: [1], suspended: [] },
    ...whole,
  });
  assert.deepEqual(await solve([idle, idle], sizes), { plan: EMPTY_PLAN, ...whole });
  assert.deepEqual(leastRatios([[0, 0, 0], [4, 1, 3], [1, 2, 2]]), [0.5, 0.25, 0.75]);
});
