import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NO_ACTION, solveScenarios } from "../../src/solve/mod.ts";

const OPTIONS = { gap: 1e-6, effort: 1, deadline: Infinity };
const ACTIONS = 7;

/** A source of graphs, each given as its nodes' weights and its arcs as `[tail, head, gate]`. */
const sourceOf = (graphs) => ({
  count: graphs.length,
  draw(k) {
    const { weights } = graphs[k], arcs = graphs[k].arcs.toSorted((a, b) => a[0] - b[0]);
    return {
      size: weights.length,
      weight: Float64Array.from(weights),
      offsets: Int32Array.from(
        [...weights, 0],
        (_, node) => arcs.filter(([tail]) => tail < node).length,
      ),
      heads: Int32Array.from(arcs, (arc) => arc[1]),
      gates: Int32Array.from(arcs, (arc) => arc[2]),
    };
  },
});

function naiveReach(graphs, ids) {
  let total = 0;
  for (const { weights, arcs } of graphs) {
    const reached = new Set([0]);
    for (const node of reached) {
      total += weights[node];
      for (const [tail, head, gate] of arcs) {
        if (tail === node && !ids.includes(gate)) reached.add(head);
      }
    }
  }
  return total;
}

function isAffordable(kinds, ids) {
  let id = 0;
  return kinds.every(({ cost, budget }) =>
    cost.reduce((sum, each) => sum + each * ids.includes(id++), 0) <= budget
  );
}

function bruteForce(kinds, graphs) {
  const plans = Array.from(
    { length: 2 ** ACTIONS },
    (_, bits) => [...Array(ACTIONS).keys()].filter((id) => bits >> id & 1),
  );
  return Math.min(
    ...plans.filter((ids) => isAffordable(kinds, ids)).map((ids) => naiveReach(graphs, ids)),
  );
}

const arbitraryWeight = fc.constantFrom(0, 1, 2, 5, 0.1, Math.PI, 1e-7);
const arbitraryKinds = fc.constantFrom([7], [4, 3], [2, 2, 3]).chain((counts) =>
  fc.tuple(...counts.map((count) =>
    fc.record({
      count: fc.constant(count),
      cost: fc.array(fc.constantFrom(1, 1, 2, 3), { minLength: count, maxLength: count }).map((
        costs,
      ) => Int32Array.from(costs)),
      budget: fc.constantFrom(0, 1, 2, 2, 3.5, 4, Infinity),
    })
  ))
);

/** Deep trees with few actions, so that most paths have one twice. Children come before parents. */
const arbitraryForest = fc.array(
  fc.tuple(fc.nat(3), fc.integer({ min: NO_ACTION, max: ACTIONS - 1 }), arbitraryWeight),
  { maxLength: 30, size: "max" },
).map((shares) => ({
  weights: [0.5, ...shares.map((share) => share[2])],
  arcs: shares.map((
    [skip, gate],
    at,
  ) => [skip === 3 || at + 2 + skip > shares.length ? 0 : at + 2 + skip, at + 1, gate]),
}));

/** With cycles, loops, arcs into the root and nodes out of reach. */
const arbitraryGraph = fc.record({
  weights: fc.array(arbitraryWeight, { minLength: 6, maxLength: 6 }),
  arcs: fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 2, 3, 4, 5), fc.nat(5)), {
    maxLength: 9,
    size: "max",
  })
    .map((arcs) => arcs.map((ends, at) => [...ends, at < ACTIONS ? at : NO_ACTION])),
});

const arbitraryGraphs = fc.array(fc.oneof(arbitraryForest, arbitraryGraph), { maxLength: 4 });

Deno.test("on weighted forests and graphs, the plan is brute force's best and the bound meets it", async () => {
  const property = fc.asyncProperty(arbitraryKinds, arbitraryGraphs, async (kinds, graphs) => {
    const { ids, value, bound, baseline } = await solveScenarios(kinds, sourceOf(graphs), OPTIONS);
    const optimum = bruteForce(kinds, graphs);
    assert.ok(isAffordable(kinds, ids));
    assert.ok(Math.abs(value - naiveReach(graphs, ids)) < 1e-9);
    assert.ok(Math.abs(baseline - naiveReach(graphs, [])) < 1e-9);
    assert.ok(bound <= optimum + 1e-12 && value - bound < 1e-3, `${bound}, ${optimum}, ${value}`);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

Deno.test("the bound holds with no hand-over, at any effort, deadline and scale of weights", async () => {
  const options = fc.record({
    effort: fc.constantFrom(1e-9, 0.01, 0.1),
    deadline: fc.constantFrom(Infinity, Infinity, 0),
    scale: fc.constantFrom(1, 1e-12, 1e15),
  });
  const property = fc.asyncProperty(
    arbitraryKinds,
    arbitraryGraphs,
    options,
    async (kinds, given, { scale, ...rest }) => {
      const graphs = given.map(({ weights, arcs }) => ({
        weights: weights.map((weight) => scale * weight),
        arcs,
      }));
      const { ids, bound } = await solveScenarios(kinds, sourceOf(graphs), {
        ...OPTIONS,
        ...rest,
        without: ["hand-over"],
      });
      assert.ok(isAffordable(kinds, ids) && bound <= bruteForce(kinds, graphs) * (1 + 1e-12));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

Deno.test("an account that is twice on one path gets credit once for what lies below", async () => {
  const graph = { weights: [0, 1, 3, 5], arcs: [[0, 1, 0], [1, 2, 0], [0, 3, 1]] };
  const without = ["rounding", "exchanges", "hand-over"];
  const { ids, value, bound, foundBy } = await solveScenarios(
    [{ count: 2, budget: 1 }],
    sourceOf([graph]),
    { ...OPTIONS, without },
  );
  assert.deepEqual({ ids, value, bound, foundBy }, {
    ids: [1],
    value: 4,
    bound: 4,
    foundBy: "greedy",
  });
});

Deno.test("what would make the bound false is refused, with the fix", async () => {
  const solve = (weights, arcs, kind = {}, options = {}) =>
    solveScenarios([{ count: 2, budget: 1, ...kind }], sourceOf([{ weights, arcs }]), {
      ...OPTIONS,
      ...options,
    });
  await assert.rejects(solve([0, 1], [[0, 1, 0], [0, 1, 0]]), /gate of two arcs.*through one arc/);
  await assert.rejects(solve([0, 1], [[0, 1, 2]]), /only 2 actions/);
  await assert.rejects(solve([0, -1], [[0, 1, 0]]), /Node 1 of scenario 0 weighs -1/);
  await assert.rejects(solve([0, 1], [[0, 1, 0]], { cost: 0.5 }), /whole cost/);
  await assert.rejects(solve([0, 1], [[0, 1, 0]], {}, { without: ["gredy"] }), /"gredy".*greedy/);
});
