import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EMPTY_PLAN, isAffordable, planOf } from "../../src/model/mod.ts";
import { Clock } from "../../src/solve/clock.ts";
import { PriceList } from "../../src/solve/gates/mod.ts";
import { baselinePlan, boundBudgets, curveOf } from "../../src/solve/mod.ts";
import {
  arbitraryInstance,
  bruteForce,
  eitherDiffusion,
  instanceFromArcs,
  meanOf,
  naiveReach,
  sampleOf,
} from "../support/mod.ts";

const SAMPLES = { order: sampleOf(64, { stream: 0 }), bound: sampleOf(10) };
const NO_BUDGETS = { edgeBudget: 0, sourceBudget: 0, accountBudget: 0 };

/** The plan of the actions at some places in another. */
function partOf({ blocked, suspended, throttled = [] }, places) {
  let place = 0;
  return planOf(
    ...[blocked, suspended, throttled].map((own) => own.filter(() => places.includes(place++))),
  );
}

Deno.test("at every budget, a curve's prefix is affordable and its gap covers the best plan", async () => {
  const cases = fc.oneof(
    fc.tuple(arbitraryInstance(), fc.constantFrom("edgeBudget", "sourceBudget")),
    fc.tuple(
      arbitraryInstance({ accounts: true }).chain(eitherDiffusion),
      fc.constantFrom(...Object.keys(NO_BUDGETS)),
    ),
  );
  const [budget, method] = [
    fc.constantFrom(1, 3, 5, Infinity),
    fc.constantFrom("greedy", "random"),
  ];
  let [open, tight] = [0, 0];
  await fc.assert(
    fc.property(cases, budget, method, ([network, key], budget, method) => {
      const within = (budget) => ({ ...network, ...NO_BUDGETS, [key]: budget });
      const plan = baselinePlan(within(budget), method, sampleOf(5, { stream: 17 }));
      const { order, budgets, bought, gaps } = curveOf(within(budget), plan, SAMPLES);
      assert.deepEqual(partOf(plan, order.slice(0, bought.at(-1))), plan);
      const baseline = meanOf(naiveReach(network, EMPTY_PLAN, SAMPLES.bound));
      budgets.forEach((budget, at) => {
        const prefix = partOf(plan, order.slice(0, bought[at]));
        assert.ok(isAffordable(within(budget), prefix));
        const least = meanOf(naiveReach(network, prefix, SAMPLES.bound)) - gaps[at];
        const best = bruteForce(within(budget), SAMPLES.bound);
        assert.ok(least <= best + 1e-9, `at ${budget}, ${least} is above ${best}`);
        if (best === baseline || best === 0) return;
        open++;
        tight += Number(baseline - least <= 1.05 * (baseline - best));
      });
    }),
    { seed: 1, numRuns: 500 },
  );
  assert.ok(open > 200 && tight > 0.7 * open, `${tight} of ${open} bounds are tight`);
});

Deno.test("the best buy comes first, and one that it makes all but needless comes last", () => {
  // Blocking s→a saves 21. After that, blocking a→b saves only the 2 that come by way of t.
  const instance = instanceFromArcs({
    arcs: [["s", "a"], ["a", "b"], ["t", "a", 0.9, 0], ["s", "c"], ["s", "d", 0, 1, 3]],
    weights: { a: 3, b: 20, c: 8, d: 15 },
    sources: ["s", "t"],
    edgeBudget: 6,
  });
  const samples = { ...SAMPLES, order: sampleOf(4000) };
  const { order, bought } = curveOf(instance, planOf([0, 1, 2, 3]), samples);
  assert.deepEqual(order.slice(1, 3), [2, 3]);
  assert.deepEqual(bought, [1, 2, 2, 2, 3, 4]);
});

Deno.test("a curve has every budget up to 100, and evenly spaced ones beyond", () => {
  const network = instanceFromArcs({ arcs: [["s", "a"], ["s", "b"]], sources: ["s"] });
  const budgetsFor = (edgeBudget) =>
    curveOf({ ...network, edgeBudget }, planOf([0, 1]), SAMPLES).budgets;
  const run = (length, from, step) => Array.from({ length }, (_, i) => from + i * step);
  assert.deepEqual(budgetsFor(100), run(100, 1, 1));
  assert.deepEqual(budgetsFor(1000), [...run(100, 1, 1), ...run(90, 110, 10)]);
  assert.deepEqual(budgetsFor(Infinity), [1, 2]);
});

Deno.test("a curve whose time is up says so, and still bounds every budget", () => {
  const network = instanceFromArcs({ arcs: [["s", "a"], ["s", "b"]], sources: ["s"] });
  const { late, gaps } = curveOf({ ...network, edgeBudget: 2 }, planOf([0, 1]), SAMPLES, 0);
  assert.deepEqual([late, gaps], [true, [1, 0]]);
});

Deno.test("budgets are bounded on scenarios from any source", () => {
  // Two forests. Action 0 saves 5 + 1 in the first; 1 saves 5 there and 4 in the other; 2 saves 2.
  const forests = [
    { weight: [0, 1, 5], offsets: [0, 1, 2, 2], heads: [1, 2], gates: [0, 1] },
    { weight: [0, 4, 2], offsets: [0, 2, 2, 2], heads: [1, 2], gates: [1, 2] },
  ].map((arrays) => Object.entries(arrays).map(([key, items]) => [key, Int32Array.from(items)]));
  const source = { count: 2, draw: (k) => ({ size: 3, ...Object.fromEntries(forests[k]) }) };
  const asked = { kind: 0, ids: [1, 2, 0], budgets: [1, 2, 3] };
  const actions = new PriceList([{ count: 3, budget: 3 }]);
  assert.deepEqual(boundBudgets(actions, source, asked, new Clock(Infinity)).most, [9, 11, 12]);
});
