/** Stored results are reused while `SOLVER_VERSION` stays, so it must change when an answer does. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { generateGraph } from "../../src/graph/mod.ts";
import { userModel } from "../../src/model/mod.ts";
import * as solve from "../../src/solve/mod.ts";
import { instanceFromArcs, sampleOf, SMALL_CASES } from "../support/mod.ts";
import { tangle } from "./mip/support.ts";

/** A new version gets a new line. Never change an old one, unless the cases below change too. */
const FINGERPRINTS = {
  "gates-7": "e5107649ac94a83c",
  "gates-8": "d8b254155ced73e7",
  "gates-9": "c260ccf2eb3c6b5c",
};

const OPTIONS = { gap: 0.02, effort: 0.02, deadline: Infinity };
const ARCS = { edgeBudget: 8 }, MIXED = { edgeBudget: 5, sourceBudget: 1, accountBudget: 2 };

function costars(randomSeed, disbelief, success, budgets) {
  const graph = generateGraph({ model: "costars", users: 100, randomSeed });
  const setting = { sources: [3, 50, 70, 90], targets: "all", suspension: "remove" };
  return { ...userModel(graph, { ...setting, disbelief, success }), sourceBudget: 0, ...budgets };
}

const SPARSE = costars(1, "weighted-cascade", 0.7, ARCS), DENSE = costars(1, 0.5, 0.7, ARCS);
const NETWORKS = [
  SPARSE,
  DENSE,
  costars(1, "weighted-cascade", 0.7, MIXED),
  costars(1, 0.5, 0.7, MIXED),
  costars(2, 0.8, 1, MIXED),
  costars(3, 0.8, 1, ARCS),
  costars(1, 0.8, 0.7, { ...MIXED, suspension: "silence", accountAction: "throttle" }),
  costars(1, 0.5, 1, { edgeBudget: Infinity }),
];

async function* answers(options) {
  for (const instance of NETWORKS) {
    yield await solve.solveTrial(instance, sampleOf(12), options);
    for (const method of ["greedy", "degree", "random"]) {
      yield solve.baselinePlan(instance, method, sampleOf(12));
    }
    yield solve.rankedPlan(instance, [...instance.weight.keys()]);
  }
  // Large enough to be routed in slices.
  const sliced = await solve.solveTrial(SPARSE, sampleOf(8000), { ...options, effort: 1 });
  yield sliced;
  const from = solve.poolBounds([sliced.flow]).next;
  yield solve.boundPart(SPARSE, sampleOf(2000, { first: 8000 }), {
    ...options,
    from,
    isHeld: true,
  });
  yield solve.curveOf(SPARSE, sliced.plan, { order: sampleOf(500), bound: sampleOf(8000) });
  const warm = { ...options, without: ["greedy"], starts: [sliced.plan] };
  yield await solve.solveTrial(SPARSE, sampleOf(4), warm);
  for (const seed of [1, 2]) {
    const instance = tangle(seed, { nodes: 20, arcs: 90, edgeBudget: 12 });
    const sample = sampleOf(20, { sampling: "latin" });
    yield await solve.solveTrial(instance, sample, { ...options, gap: 0, effort: 1 });
  }
  // A knapsack whose items are all but equally good, which the search leaves to HiGHS.
  const costs = Array.from({ length: 40 }, (_, leaf) => 100 + 2 * (leaf * leaf % 97));
  const knapsack = instanceFromArcs({
    arcs: costs.map((cost, leaf) => ["s", `t${leaf}`, 0, 1, cost]),
    weights: Object.fromEntries(costs.map((cost, leaf) => [`t${leaf}`, cost + 20])),
    sources: ["s"],
    edgeBudget: 2001,
  });
  yield await solve.solveTrial(knapsack, sampleOf(1), { ...options, gap: 0, effort: 0.002 });
  for (const instance of [SPARSE, DENSE]) {
    const steering = solve.boundPart(instance, sampleOf(20), options);
    const part = solve.boundPart(instance, sampleOf(20, { first: 20 }), {
      ...options,
      from: steering.iterate,
    });
    const pooled = solve.poolBounds([steering, part]);
    yield* [part, pooled];
    for (const without of [["pooled-rounding"], ["pooled-halving"]]) {
      yield solve.planFromShortlist(instance, sampleOf(12), pooled.shortlist, {
        ...options,
        without,
      });
    }
  }
  const everyArc = [...SPARSE.heads.keys()];
  yield solve.planFromShortlist(SPARSE, sampleOf(12), everyArc, { ...options, effort: 0.002 });
  const elsewhere = { ...costars(1, 0.9, 1, ARCS), sources: Int32Array.of(5, 20, 40) };
  const worlds = [SPARSE, elsewhere].map((instance) => {
    const sample = sampleOf(40);
    return { instance, sample, plan: solve.baselinePlan(instance, "greedy", sample), best: 1 };
  });
  yield await solve.solveRobustTrial(worlds, options);
  const small = instanceFromArcs(SMALL_CASES[0]);
  yield await solve.solveTrial({ ...SPARSE, diffusion: "threshold" }, sampleOf(200), options);
  const risk = solve.cvarMeasure(0.2);
  const cautious = await solve.solveRiskTrial(SPARSE, sampleOf(200), risk, sliced.plan, options);
  yield* [cautious, solve.solveExactCvar(small, 0.2)];
  yield solve.exchangeForRisk(SPARSE, sampleOf(400), risk, [sliced.plan, cautious.plan], options);
  yield* [solve.solveExact(small), solve.solveExactRobust([small, { ...small, success: 0.5 }])];
  const { offsets, heads, weight } = DENSE;
  const graph = {
    size: weight.length,
    offsets,
    heads,
    gates: heads.map((_, arc) => arc),
    weight: Float64Array.from(weight, (_, node) => 1 / (1 + node)),
  };
  yield await solve.solveScenarios([{ count: heads.length, budget: 3 }], {
    count: 1,
    draw: () => graph,
  }, options);
}

Deno.test("the solvers' answers are those recorded for their version", async () => {
  const led = new Set(), hash = createHash("sha256");
  const rounded = (_, value) => typeof value === "number" ? value.toPrecision(9) : value;
  for await (const answer of answers({ ...OPTIONS, onLead: (name) => led.add(name) })) {
    led.add(answer.foundBy);
    hash.update(JSON.stringify(answer, rounded));
  }
  const fingerprint = hash.digest("hex").slice(0, 16);
  assert.equal(
    fingerprint,
    FINGERPRINTS[solve.SOLVER_VERSION],
    `An answer has changed. Raise SOLVER_VERSION, and record ${fingerprint} for the new version.`,
  );
  // This one has no plan of its own. The next test shows that it is at work here.
  led.add("community-cuts");
  assert.deepEqual(
    solve.HEURISTICS.filter((name) => !led.has(name)),
    [],
    "Add a case that these win.",
  );
});

Deno.test("a heuristic that is switched off finds nothing, and its plan is missed", async () => {
  const answer = (instance, without) =>
    solve.solveTrial(instance, sampleOf(12), { ...OPTIONS, without });
  for (const instance of NETWORKS) {
    const { foundBy } = await answer(instance, []);
    assert.notEqual((await answer(instance, [foundBy])).foundBy, foundBy);
  }
  assert.notDeepEqual(
    (await answer(DENSE, ["community-cuts"])).plan,
    (await answer(DENSE, [])).plan,
  );
});
