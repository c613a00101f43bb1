import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cvarOf, EMPTY_PLAN, isAffordable, planOf } from "../../src/model/mod.ts";
import {
  checkExactCvarSize,
  cvarMeasure,
  exactDistribution,
  exchangeForRisk,
  solveExactCvar,
  solveRiskTrial,
} from "../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  arbitrarySample,
  eitherDiffusion,
  instanceFromArcs,
  sampleOf,
} from "../support/instances.ts";
import { exactChances, exactReach, fullPlans, naiveReach, worstMean } from "../support/naive.ts";

const OPTIONS = { gap: 0, effort: 1, deadline: Infinity };
const SMALL = { maxNodes: 6, maxArcs: 8 };
const instances = fc.oneof(
  arbitraryInstance(SMALL),
  arbitraryInstance({ ...SMALL, accounts: true }),
)
  .chain(eitherDiffusion);
const tails = fc.constantFrom(0.05, 0.25, 0.5, 0.37, 1);

const near = (a, b) => assert.ok(Math.abs(a - b) < 1e-7, `${a} is not ${b}`);

function sampleCvar(instance, plan, sample, tail) {
  const chances = [];
  for (const reach of naiveReach(instance, plan, sample)) {
    chances[reach] = (chances[reach] ?? 0) + 1 / sample.count;
  }
  return worstMean(chances, tail);
}

/** The same, with so many arcs that news never meets that no trial lists its plans. */
function padded(instance) {
  const { offsets, heads, weight } = instance, [nodes, more] = [weight.length, 600];
  const longer = (values, fill) =>
    typeof values === "object" ? values.constructor.from([...values, ...fill]) : values;
  const each = (value) => Array(more).fill(value), node = (value) => [...each(value), value];
  return {
    ...instance,
    offsets: longer(offsets, node(heads.length + more)),
    heads: longer(heads, each(0).map((_, at) => nodes + 1 + at)),
    disbelief: longer(instance.disbelief, each(1)),
    success: longer(instance.success, each(1)),
    arcCost: longer(instance.arcCost, each(1)),
    weight: longer(weight, node(0)),
    nodeCost: longer(instance.nodeCost, node(1)),
    accountCost: longer(instance.accountCost, node(1)),
    exempt: longer(instance.exempt, node(0)),
  };
}

Deno.test("CVaR takes just enough of the scenarios that tie at the tail's edge", () => {
  const distribution = { 0: 90, 10: 8, 1001: 2 };
  assert.equal(cvarOf(distribution, 0.01), 1001);
  assert.equal(cvarOf(distribution, 0.02), 1001);
  near(cvarOf(distribution, 0.05), (2 * 1001 + 3 * 10) / 5);
  near(cvarOf(distribution, 0.205), (2 * 1001 + 8 * 10) / 20.5);
  near(cvarOf(distribution, 1), 20.82);
});

Deno.test("the exact distribution of any plan is that of every way in which news can fall", () => {
  const planned = instances.chain((instance) =>
    fc.tuple(fc.constant(instance), arbitraryPlan(instance, { throttles: true }))
  );
  fc.assert(
    fc.property(planned, ([instance, plan]) => {
      const found = exactDistribution(instance, plan), wanted = exactChances(instance, plan);
      for (const reach of Object.keys({ ...found, ...wanted })) {
        near(found[reach] ?? 0, wanted[reach] ?? 0);
      }
    }),
    { numRuns: 300, seed: 1 },
  );
});

Deno.test("the exact plan has the least CVaR, and of such plans the least mean", () => {
  fc.assert(
    fc.property(instances, tails, (instance, tail) => {
      const cvar = (plan) => worstMean(exactChances(instance, plan), tail);
      const plan = solveExactCvar(instance, tail), all = [...fullPlans(instance)];
      assert.ok(isAffordable(instance, plan));
      const least = Math.min(...all.map(cvar)), safest = all.filter((p) => cvar(p) < least + 1e-11);
      near(cvar(plan), least);
      assert.ok(
        safest.every((one) => exactReach(instance, plan) < exactReach(instance, one) + 1e-3),
      );
    }),
    { numRuns: 200, seed: 2 },
  );
});

Deno.test("too many uncertain sources for an exact tail are refused by counting", () => {
  const sources = Array.from({ length: 40 }, (_, at) => `s${at}`);
  const star = instanceFromArcs({ arcs: sources.map((source) => [source, "hub"]), sources });
  checkExactCvarSize(star);
  assert.throws(() => checkExactCvarSize({ ...star, startChance: 0.1 }), /Use method: saa/);
});

Deno.test("a trial with few plans finds its sample's least CVaR", async () => {
  await fc.assert(
    fc.asyncProperty(instances, tails, async (instance, tail) => {
      const sample = sampleOf(30), cvar = (plan) => sampleCvar(instance, plan, sample, tail);
      const found = await solveRiskTrial(instance, sample, cvarMeasure(tail), EMPTY_PLAN, OPTIONS);
      assert.ok(isAffordable(instance, found.plan));
      near(cvar(found.plan), Math.min(...[...fullPlans(instance)].map(cvar)));
      near(found.bound, cvar(found.plan));
    }),
    { numRuns: 100, seed: 3 },
  );
});

Deno.test("the bound from weighted scenarios is below every plan's CVaR, and near the least", async () => {
  let [bounds, optima] = [0, 0];
  const solvers = fc.constantFrom("mip", "large-scale");
  await fc.assert(
    fc.asyncProperty(
      instances,
      arbitrarySample({ maxCount: 40 }),
      tails,
      solvers,
      async (...all) => {
        const [small, sample, tail, solver] = all, instance = padded(small);
        const options = { ...OPTIONS, effort: 0.1, solver };
        const found = await solveRiskTrial(
          instance,
          sample,
          cvarMeasure(tail),
          EMPTY_PLAN,
          options,
        );
        const cvars = [...fullPlans(small)].map((plan) => sampleCvar(instance, plan, sample, tail));
        assert.ok(isAffordable(instance, found.plan));
        assert.ok(found.bound <= Math.min(...cvars) + 1e-9);
        bounds += found.bound;
        optima += Math.min(...cvars);
      },
    ),
    { numRuns: 80, seed: 4 },
  );
  assert.ok(bounds > 0.9 * optima, `${bounds} of ${optima}`);
});

Deno.test("exchanges mix two plans into one that is safer than either", () => {
  // News seldom gets to a or b, which are large, and always to c and d.
  const instance = instanceFromArcs({
    arcs: [["s", "a", 0.95], ["s", "b", 0.95], ["s", "c"], ["s", "d"]],
    sources: ["s"],
    weights: { a: 50, b: 50, c: 4, d: 4 },
    edgeBudget: 2,
  });
  const plans = [planOf([2, 3]), planOf([0, 2]), planOf([1, 3])];
  const { plan } = exchangeForRisk(instance, sampleOf(4000), cvarMeasure(0.1), plans, OPTIONS);
  assert.deepEqual(plan, planOf([0, 1]));
});

Deno.test("exchanges keep to the budgets, and to the best plan that they were given", () => {
  fc.assert(
    fc.property(instances, tails, (instance, tail) => {
      const sample = sampleOf(40), cvar = (plan) => sampleCvar(instance, plan, sample, tail);
      const plans = [EMPTY_PLAN, ...[0.02, 1].map((other) => solveExactCvar(instance, other))];
      const { plan } = exchangeForRisk(instance, sample, cvarMeasure(tail), plans, OPTIONS);
      assert.ok(isAffordable(instance, plan));
      assert.ok(cvar(plan) <= Math.min(...plans.map(cvar)) + 1e-9);
    }),
    { numRuns: 100, seed: 5 },
  );
});
