import assert from "node:assert/strict";
import * as fc from "fast-check";
import { generateGraph } from "../../../src/graph/mod.ts";
import { isAffordable, reachByScenario, userModel } from "../../../src/model/mod.ts";
import { Relaxation } from "../../../src/solve/large/relaxation.ts";
import { baselinePlan, drawTrial, solveTrial } from "../../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitrarySample,
  bruteForce,
  meanOf,
  naiveReach,
  sampleOf,
} from "../../support/mod.ts";
import { bridges, cluster, named, OPTIONS, uniform } from "./networks.ts";

const solve = (instance, sample, options = {}) =>
  solveTrial(instance, sample, { ...OPTIONS, ...options, solver: "large-scale" });

/** Instances in which news spreads well and the budgets are too small to stop it. */
const tightInstances = fc.tuple(
  fc.boolean().chain((accounts) => arbitraryInstance({ accounts, maxNodes: 7, maxArcs: 16 }))
    .filter(({ heads }) => heads.length >= 9),
  fc.integer({ min: 1, max: 3 }),
  fc.nat(1),
).map(([instance, edgeBudget, sourceBudget]) => ({
  ...instance,
  disbelief: instance.disbelief.map((chance) => chance / 2),
  success: instance.success.map((chance) => (1 + chance) / 2),
  edgeBudget,
  sourceBudget,
}));

Deno.test("the bound is at most the brute-force optimum after every step, sliced or not", async () => {
  let [raised, tight] = [0, 0];
  await fc.assert(
    fc.property(tightInstances, arbitrarySample({ maxCount: 6 }), (instance, sample) => {
      const optimum = bruteForce(instance, sample), slices = 1 + sample.randomSeed % 5;
      const { pieces } = drawTrial([{ instance, sample }]);
      const relaxation = new Relaxation(pieces, { ids: [] });
      for (let step = 0; step < 25; step++) {
        assert.ok(relaxation.bound / sample.count <= optimum, `step ${step}`);
        relaxation.step(Math.max(1, slices - (step >> 2)));
      }
      if (optimum === pieces.fixed / sample.count) return;
      raised++;
      if (relaxation.bound / sample.count === optimum) tight++;
    }),
    { seed: 1, numRuns: 200 },
  );
  assert.ok(raised > 30 && tight > raised / 3, `tight in ${tight} of ${raised}`);
});

Deno.test("slices prove more of a large sample in two passes than whole steps do", () => {
  const graph = generateGraph({ model: "followers", users: 2000, arcs: 12_000, randomSeed: 1 });
  const sources = [...Array(20).keys()];
  const model = userModel(graph, {
    ...{ disbelief: "weighted-cascade", success: 1, suspension: "remove" },
    ...{ sources, protected: sources, targets: "all" },
  });
  const instance = { ...model, edgeBudget: 0, sourceBudget: 0, accountBudget: 30 };
  const { pieces } = drawTrial([{ instance, sample: sampleOf(1000) }]);
  const [whole, sliced] = [1, 8].map((slices) => {
    const relaxation = new Relaxation(pieces, { ids: [] });
    relaxation.step(slices);
    relaxation.step(slices);
    return pieces.baseline - relaxation.bound;
  });
  assert.ok(sliced < 0.95 * whole, `${sliced} against ${whole}`);
});

Deno.test("at any effort or deadline, the plan is affordable and the figures are true", async () => {
  const instances = fc.oneof(
    arbitraryInstance(),
    arbitraryInstance({ accounts: true }),
    tightInstances,
  );
  const options = fc.record({
    gap: fc.constantFrom(0, 0.02, 0.5),
    effort: fc.constantFrom(1e-9, 0.003, 0.02, 0.1),
    deadline: fc.constantFrom(Infinity, Infinity, 0),
  });
  await fc.assert(
    fc.asyncProperty(
      instances,
      arbitrarySample({ maxCount: 6 }),
      options,
      async (instance, sample, options) => {
        const { plan, value, bound, baseline, status } = await solve(instance, sample, options);
        assert.ok(isAffordable(instance, plan));
        assert.equal(value, meanOf(naiveReach(instance, plan, sample)));
        assert.equal(
          baseline,
          meanOf(naiveReach(instance, { blocked: [], suspended: [] }, sample)),
        );
        assert.ok(bound <= bruteForce(instance, sample));
        if (status === "closed") {
          assert.ok(
            value - bound <= options.gap * (baseline - bound) + 1e-9,
          );
        }
        if (status === "deadline") assert.equal(options.deadline, 0);
      },
    ),
    { seed: 2, numRuns: 200 },
  );
});

function followers(success, budgets) {
  const graph = generateGraph({ model: "followers", users: 1500, arcs: 9000, randomSeed: 1 });
  const sources = Array.from({ length: 12 }, (_, i) => 100 * i);
  const setting = { sources, success, targets: "all", suspension: "remove" };
  return { ...userModel(graph, { ...setting, disbelief: "weighted-cascade" }), ...budgets };
}

Deno.test("a sparse cascade closes with both budgets, and repeats exactly", async () => {
  const instance = followers(0.7, { edgeBudget: 10, sourceBudget: 2 });
  const solution = await solve(instance, sampleOf(2000));
  assert.equal(solution.status, "closed");
  assert.equal(solution.note, undefined);
  assert.deepEqual([solution.plan.blocked.length, solution.plan.suspended.length], [10, 2]);
  assert.deepEqual(await solve(instance, sampleOf(2000)), solution);
});

Deno.test("a solve that is out of time says so, and still has a plan", async () => {
  const instance = followers(1, { edgeBudget: 10, sourceBudget: 0 });
  const { status, value, baseline, bound } = await solve(instance, sampleOf(200), { deadline: 0 });
  assert.equal(status, "deadline");
  assert.ok(bound <= value && value < baseline);
});

Deno.test("the 20 arcs between two dense clusters are found, though none saves alone", async () => {
  for (const [disbelief, randomSeed] of [[0, 1], [0.5, 2], [0.8, 3]]) {
    const joins = bridges("a", "b", 20);
    const arcs = [...cluster("a", 70, 0.5, randomSeed), ...cluster("b", 70, 0.5, randomSeed)];
    const sources = ["a0", "a1", "a2", "a3", "a4"];
    const instance = uniform([...arcs, ...joins], disbelief, 1, { sources, edgeBudget: 20 });
    const { plan } = await solve(instance, sampleOf(20));
    assert.deepEqual(named(instance, plan.blocked), joins.map((ends) => ends.join(" ")).sort());
  }
});

Deno.test("a group of targets is cut off, in preference to a larger group of others", async () => {
  const joins = bridges("a", "t", 8);
  const arcs = [...cluster("a", 50, 0.5), ...cluster("b", 50, 0.5), ...cluster("t", 15, 0.9)];
  const instance = uniform([...arcs, ...bridges("a", "b", 8), ...joins], 0.2, 1, {
    sources: ["a0", "a1"],
    targets: Array.from({ length: 15 }, (_, i) => `t${i}`),
    edgeBudget: 8,
  });
  const { plan, value } = await solve(instance, sampleOf(20));
  assert.equal(value, 0);
  assert.deepEqual(named(instance, plan.blocked), joins.map((ends) => ends.join(" ")).sort());
});

Deno.test("sources are cut off in every scenario, not only in those sampled", async () => {
  const arcs = cluster("a", 60, 0.4);
  const isSource = (user) => user === "a0" || user === "a1";
  const edgeBudget = arcs.filter(([from, to]) => isSource(from) && !isSource(to)).length;
  const instance = uniform(arcs, 0.5, 1, { sources: ["a0", "a1"], edgeBudget });
  const { plan } = await solve(instance, sampleOf(1));
  assert.equal(meanOf(naiveReach(instance, plan, sampleOf(200, { stream: 1 }))), 0);
});

Deno.test("a cut that is just too dear is blocked as far as the budget goes", async () => {
  const arcs = [...cluster("a", 20, 1), ...cluster("b", 80, 0.3), ...bridges("a", "b", 10)];
  const instance = uniform(arcs, 0.5, 1, { sources: ["a0", "a1"], edgeBudget: 9 });
  const { plan } = await solve(instance, sampleOf(10));
  assert.equal(named(instance, plan.blocked).filter((arc) => /^a.* b/.test(arc)).length, 9);
});

Deno.test("in dense cascades the plan is no worse than a baseline on fresh scenarios", async () => {
  const graph = generateGraph({ model: "costars", users: 400, randomSeed: 1 });
  for (const [disbelief, success] of [[0.9, 1], [0.5, 0.7], [0.5, 1]]) {
    const setting = { sources: [3, 50, 200], targets: "all", suspension: "remove" };
    const model = userModel(graph, { ...setting, disbelief, success });
    const instance = { ...model, edgeBudget: 12, sourceBudget: 0 };
    const sample = sampleOf(30);
    const rivals = ["greedy", "degree", "random"].map((m) => baselinePlan(instance, m, sample));
    const plans = [(await solve(instance, sample, { effort: 0.2 })).plan, ...rivals];
    const [ours, ...theirs] = reachByScenario(instance, plans, sampleOf(1024, { stream: 1 }));
    for (const reaches of theirs) {
      const losses = ours.map((reach, k) => reach - reaches[k]);
      const error = Math.sqrt(meanOf(losses.map((loss) => loss * loss)) / losses.length);
      assert.ok(meanOf(losses) <= 3 * error, `${disbelief}, ${success}: ${meanOf(losses)}`);
    }
  }
});

Deno.test("a wide gap comes with its reason", async () => {
  const instance = uniform(cluster("a", 80, 0.4), 0.75, 1, { sources: ["a0"], edgeBudget: 15 });
  const { status, note } = await solve(instance, sampleOf(200), { effort: 0.2 });
  assert.equal(status, "work-limit");
  assert.match(note, /many routes/);
});

Deno.test("successive halving on held-out scenarios beats the greedy plan of a thin sample", async () => {
  const instance = followers(1, { edgeBudget: 10, sourceBudget: 0 });
  const sample = sampleOf(20);
  const plans = [(await solve(instance, sample)).plan, baselinePlan(instance, "greedy", sample)];
  const [ours, greedy] = reachByScenario(instance, plans, sampleOf(4000, { stream: 1 }));
  assert.ok(meanOf(ours) < meanOf(greedy));
});
