import assert from "node:assert/strict";
import * as fc from "fast-check";
import { generateGraph } from "../../src/graph/mod.ts";
import { isAffordable, userModel } from "../../src/model/mod.ts";
import { drawTrial, reachInWorlds, solveTrial, solveWeighted } from "../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitrarySample,
  bruteForce,
  eitherDiffusion,
  exactOptimum,
  exactReach,
  fullPlans,
  instanceFromArcs,
  meanOf,
  naiveReach,
  sampleOf,
  SMALL_CASES,
} from "../support/mod.ts";
import { cluster, OPTIONS, uniform } from "./large/networks.ts";

Deno.test("a small network goes to the mixed-integer solver, unless the other is named", async () => {
  const [instance, sample] = [instanceFromArcs(SMALL_CASES[0]), sampleOf(50)];
  const chosen = await solveTrial(instance, sample, { ...OPTIONS, gap: 0 });
  assert.equal(chosen.solver, "mip");
  assert.equal(chosen.value, bruteForce(instance, sample));
  const named = await solveTrial(instance, sample, { ...OPTIONS, solver: "large-scale" });
  assert.equal(named.solver, "large-scale");
});

Deno.test("a large network goes to the large-scale solver, whose bound the other respects", async () => {
  const graph = generateGraph({ model: "followers", users: 600, arcs: 3000, randomSeed: 1 });
  const setting = { sources: [0, 100, 200, 300, 400], targets: "all", suspension: "remove" };
  const model = userModel(graph, { ...setting, disbelief: "weighted-cascade", success: 0.7 });
  const [instance, sample] = [{ ...model, edgeBudget: 5, sourceBudget: 1 }, sampleOf(2000)];
  const large = await solveTrial(instance, sample, OPTIONS);
  assert.deepEqual([large.solver, large.status], ["large-scale", "closed"]);
  const exact = await solveTrial(instance, sample, { ...OPTIONS, solver: "mip" });
  assert.ok(large.bound <= exact.value && exact.bound <= large.value);
});

Deno.test("a small model that the relaxation leaves open is handed on, and its bound rises", async () => {
  const instance = uniform(cluster("a", 24, 0.5), 0.6, 1, { sources: ["a0"], edgeBudget: 4 });
  const options = { ...OPTIONS, effort: 0.1 };
  const alone = await solveTrial(instance, sampleOf(8), { ...options, solver: "large-scale" });
  const both = await solveTrial(instance, sampleOf(8), options);
  assert.equal(both.solver, "mip");
  assert.ok(alone.bound < both.bound && both.bound <= both.value);
});

const SOLVERS = ["mip", "large-scale"];
const withAccounts = arbitraryInstance({ accounts: true, maxNodes: 6, maxArcs: 8 });

Deno.test("with every kind of action, a trial's plan is within 0.03 of the true optimum", async () => {
  const property = fc.asyncProperty(withAccounts.chain(eitherDiffusion), async (instance) => {
    const { plan } = await solveTrial(instance, sampleOf(5000), OPTIONS);
    assert.ok(exactReach(instance, plan) <= exactOptimum(instance) + 0.03);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

Deno.test("more of any budget never gives a plan that is worse beyond sampling error", async () => {
  const budgets = fc.constantFrom("edgeBudget", "sourceBudget", "accountBudget");
  const solvers = fc.constantFrom(...SOLVERS);
  const property = fc.asyncProperty(
    withAccounts,
    budgets,
    solvers,
    async (instance, budget, solver) => {
      let least = Infinity;
      for (const amount of [0, 1, 2, 3]) {
        const richer = { ...instance, [budget]: amount };
        const { plan } = await solveTrial(richer, sampleOf(3000), { ...OPTIONS, solver });
        const reach = exactReach(richer, plan);
        assert.ok(reach <= least + 0.03, `${reach} after ${least}`);
        least = Math.min(least, reach);
      }
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

Deno.test("over weighted worlds, bound ≤ optimum ≤ value, and each world's figures are true", async () => {
  const worldsOf = (instance) => {
    const world = fc.record({
      sources: fc.subarray([...instance.weight.keys()], { minLength: 1 }).map((s) =>
        Int32Array.from(s)
      ),
      startChance: fc.constantFrom(undefined, 0.5),
      disbelief: fc.constantFrom(0, 0.4),
      success: fc.constantFrom(1, 0.6),
    }).map((own) => ({ ...instance, ...own }));
    const weight = fc.constantFrom(0, 1e-8, 0.3, 1, Math.PI);
    const weighted = fc.record({
      instance: world,
      sample: arbitrarySample({ maxCount: 5 }),
      weight,
    });
    return fc.array(weighted, { minLength: 1, maxLength: 3 })
      .filter((worlds) => worlds.some(({ weight }) => weight > 0));
  };
  const property = fc.asyncProperty(withAccounts.chain(worldsOf), async (worlds) => {
    const trial = drawTrial(worlds), weights = worlds.map(({ weight }) => weight);
    const reaches = (plan) =>
      worlds.map(({ instance, sample }) => meanOf(naiveReach(instance, plan, sample)));
    const total = (plan) =>
      reaches(plan).reduce((sum, reach, world) => sum + weights[world] * reach, 0);
    const optimum = Math.min(...[...fullPlans(trial.actions.instance)].map(total));
    for (const solver of SOLVERS) {
      const { plan, value, bound, ...rest } = await solveWeighted(trial, weights, {
        ...OPTIONS,
        gap: 0,
        solver,
      });
      assert.ok(isAffordable(trial.actions.instance, plan));
      assert.deepEqual(rest.worlds.map((world) => world.value), reaches(plan));
      assert.deepEqual(reachInWorlds(trial, plan), reaches(plan));
      assert.ok(bound <= optimum + 1e-12 && value === total(plan));
      if (solver === "mip") assert.ok(value - bound < 1e-3);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 100 });
});
