import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isAffordable, reachByScenario } from "../../../src/model/mod.ts";
import { boundsOf } from "../../../src/saa/mod.ts";
import { Actions } from "../../../src/solve/gates/mod.ts";
import {
  baselinePlan,
  boundPart,
  planFromShortlist,
  poolBounds,
  preventableWithin,
  solveTrial,
} from "../../../src/solve/mod.ts";
import { binomialBudgets, tailChances } from "../../../src/solve/pooled/binomial_budget.ts";
import {
  arbitraryInstance,
  bruteForce,
  eitherDiffusion,
  exactOptimum,
  instanceFromArcs,
  meanOf,
  sampleOf,
  underThreshold,
} from "../../support/mod.ts";
import { cluster, uniform } from "../large/networks.ts";

const OPTIONS = { effort: 0.2, deadline: Infinity };

/** The partials of a trial with so many parts in each round. They pass through JSON, as in a run. */
function partsOf(instance, rounds, count, { from, ...sample } = {}) {
  const partials = [];
  for (const parts of rounds) {
    for (let part = 0; part < parts; part++) {
      const run = sampleOf(count, { ...sample, first: count * partials.length });
      partials.push(JSON.parse(JSON.stringify(boundPart(instance, run, { ...OPTIONS, from }))));
    }
    from = poolBounds(partials).next;
  }
  return partials;
}

const startWith = (binomial) => ({ ids: [], x: [], scale: [], rounds: 0, binomial });

Deno.test("with the whole budget, a pooled bound holds on its own scenarios", async () => {
  let tight = 0;
  const instances = arbitraryInstance({ accounts: true }).chain(eitherDiffusion);
  const property = fc.property(instances, fc.nat(), (instance, randomSeed) => {
    const from = startWith(binomialBudgets(new Actions(instance))[0]);
    const { bound, scenarios } = poolBounds(partsOf(instance, [1, 2], 3, { from, randomSeed }));
    const optimum = bruteForce(instance, sampleOf(scenarios, { randomSeed }));
    assert.ok(bound <= optimum);
    if (optimum > 0 && bound > 0.8 * optimum) tight++;
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  assert.ok(tight > 30, `tight in ${tight}`);
});

Deno.test("trials' flows and the parts that follow them bound every budget on their scenarios", async () => {
  let [pooled, tight] = [0, 0];
  const instances = arbitraryInstance({ accounts: true, maxNodes: 5, maxArcs: 8 });
  const property = fc.asyncProperty(instances, async (network) => {
    const within = (accountBudget) => ({
      ...network,
      edgeBudget: 0,
      sourceBudget: 0,
      accountBudget,
    });
    const options = { ...OPTIONS, gap: 0, solver: "large-scale", rivals: false };
    const { flow } = await solveTrial(within(2), sampleOf(2000), options);
    fc.pre(flow !== undefined);
    const from = poolBounds([flow]).next;
    const part = boundPart(within(2), sampleOf(48, { first: 2000 }), {
      ...OPTIONS,
      from,
      isHeld: true,
    });
    const { baseline, bound } = poolBounds([flow, part]);
    const limits = preventableWithin([flow, part], [1, 2]);
    assert.ok(Math.abs(limits[1] - (baseline - bound)) < 1e-9);
    limits.forEach((limit, at) => {
      const best = baseline - bruteForce(within(at + 1), sampleOf(2048));
      assert.ok(limit >= best - 1e-9, `${limit} is under ${best}`);
      pooled += Number(best > 0);
      tight += Number(best > 0 && limit < 1.1 * best);
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
  assert.ok(pooled > 20 && tight > pooled / 2, `tight in ${tight} of ${pooled}`);
});

Deno.test("under every binomial budget, the bound holds in expectation", async () => {
  let binomial = 0;
  const instances = arbitraryInstance({ accounts: true, maxNodes: 5, maxArcs: 8 })
    .map((instance) => ({ ...instance, disbelief: 0.6, success: 0.6, arcCost: 1, edgeBudget: 3 }));
  const property = fc.property(instances, (instance) => {
    const optimum = exactOptimum(instance);
    for (const budget of binomialBudgets(new Actions(instance)).slice(1)) {
      const bounds = Array.from(
        { length: 8 },
        (_, randomSeed) =>
          poolBounds(partsOf(instance, [1, 1], 200, { from: startWith(budget), randomSeed })).bound,
      );
      const mean = meanOf(bounds);
      const error = Math.sqrt(meanOf(bounds.map((bound) => (bound - mean) ** 2)) / 7);
      assert.ok(mean <= optimum + 4 * error + 1e-9, `${mean} against ${optimum}`);
      binomial++;
    }
    assert.equal(binomialBudgets(new Actions(underThreshold(instance))).length, 1);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
  assert.ok(binomial > 20);
});

Deno.test("the interval from all the trials' parts together holds the optimum", () => {
  // Any one of eight equal arcs is a best block, so a sample's luck loosens the bound most.
  const arcs = [...Array(8).keys()].map((i) => ["s", `a${i}`, 0.5]);
  const instance = instanceFromArcs({ arcs, sources: ["s"], edgeBudget: 2 });
  const optimum = exactOptimum(instance), like = { mean: optimum, variance: 0, count: 1000 };
  let [held, tighter] = [0, 0];
  for (let randomSeed = 0; randomSeed < 100; randomSeed++) {
    const from = startWith({ budget: 2, penalty: 0 });
    const parts = [0, 1, 2, 3].map((trial) =>
      partsOf(instance, [1], 100, { from, randomSeed, stream: 10 + trial })
    );
    const trials = parts.map((own) => ({ baseline: 8, bound: 0, pooled: poolBounds(own) }));
    const final = { reached: like, prevented: { ...like, mean: 4 - optimum } };
    const { lowerBound } = boundsOf(trials, final, 8, poolBounds(parts.flat()));
    if (lowerBound.low <= optimum) held++;
    if (lowerBound.mean > meanOf(trials.map(({ pooled }) => pooled.bound))) tighter++;
  }
  assert.ok(held >= 95 && tighter >= 95, `held in ${held}, tighter in ${tighter}`);
});

Deno.test("without the δ term, the binomial budget would prove too much", () => {
  // Four blocks seal the target off. With b = 3 it counts as reached whenever all four arcs are live.
  const routes = [0, 1, 2, 3].flatMap((i) => [["s", `a${i}`, 0.6], [`a${i}`, "t", 0, 0]]);
  const instance = instanceFromArcs({
    arcs: routes,
    sources: ["s"],
    targets: ["t"],
    edgeBudget: 4,
  });
  const budget = binomialBudgets(new Actions(instance)).at(-1);
  const boundWith = (binomial) =>
    poolBounds(partsOf(instance, [1], 40_000, { from: startWith(binomial) })).bound;
  assert.equal(budget.budget, 3);
  assert.equal(exactOptimum(instance), 0);
  assert.ok(boundWith({ ...budget, penalty: 0 }) > 0.02);
  assert.ok(boundWith(budget) < 0.003);
});

Deno.test("the chance that more than b blocks bite is that of a sum over all outcomes", () => {
  const chances = [0.1, 0.5, 0.9, 0.3, 1];
  const above = new Float64Array(6);
  for (let bits = 0; bits < 32; bits++) {
    const chance = chances.reduce((product, p, i) => product * (bits >> i & 1 ? p : 1 - p), 1);
    chances.filter((_, i) => bits >> i & 1).forEach((_, b) => above[b] += chance);
  }
  tailChances(chances).forEach((chance, b) => assert.ok(Math.abs(chance - above[b]) < 1e-12));
});

Deno.test("an action that a part leaves unlisted is taken to carry the most that it could", () => {
  const iterate = startWith({ budget: 2, penalty: 0 });
  const part = (ids, through, rest) => ({
    ...{ scenarios: 1, baseline: 100, delivered: 100, iterate },
    flows: [{ budget: 2, ids, cost: ids.map(() => 1), through, rest }],
  });
  assert.equal(poolBounds([part([1], [10], 4), part([2], [9], 1)]).bound, (200 - 11 - 13) / 2);
  assert.equal(poolBounds([part([1], [10], 4)]).bound, 100 - 10 - 4);
});

Deno.test("pooling proves more than the parts do alone, and shortlists a good plan", () => {
  const instance = uniform(cluster("a", 300, 0.03), 0.7, 0.7, {
    sources: ["a0", "a1", "a2"],
    edgeBudget: 6,
  });
  const partials = partsOf(instance, [1, 7], 40);
  const pooled = poolBounds(partials);
  const limitOf = ({ baseline, bound }) => baseline - bound;
  assert.ok(
    limitOf(pooled) < 0.9 * meanOf(partials.map((partial) => limitOf(poolBounds([partial])))),
  );
  assert.deepEqual(partsOf(instance, [1, 7], 40), partials);
  const plan = planFromShortlist(instance, sampleOf(10), pooled.shortlist, {
    ...OPTIONS,
    effort: 1,
  });
  const plans = [plan, baselinePlan(instance, "greedy", sampleOf(10))];
  const [ours, greedy] = reachByScenario(instance, plans, sampleOf(4000, { stream: 1 })).map(
    meanOf,
  );
  assert.ok(isAffordable(instance, plan) && ours < greedy, `${ours} against ${greedy}`);
});
