import assert from "node:assert/strict";
import * as fc from "fast-check";
import { NO_ACTION, solveScenarios } from "../../../src/solve/mod.ts";

const OPTIONS = { gap: 1e-3, effort: 1, deadline: Infinity };
const IDS = [...Array(7).keys()];

/** A tree is its nodes after the root, each as `{ up, gate, weight }` with an earlier `up`. */
function scenarioOf(tree) {
  const arcs = tree.map((node, at) => ({ ...node, head: at + 1 })).sort((a, b) => a.up - b.up);
  const before = (_, node) => arcs.filter(({ up }) => up < node).length;
  return {
    size: tree.length + 1,
    weight: Float64Array.of(0, ...tree.map(({ weight }) => weight)),
    offsets: Int32Array.from({ length: tree.length + 2 }, before),
    heads: Int32Array.from(arcs, ({ head }) => head),
    gates: Int32Array.from(arcs, ({ gate }) => gate),
  };
}

function solve(trees, actions, budget, options = {}) {
  const cost = Int32Array.from(actions, ({ cost = 1 }) => cost);
  const kind = { count: actions.length, budget, cost, penalty: actions.map((one) => one.penalty) };
  const source = { count: trees.length, draw: (k) => scenarioOf(trees[k]) };
  return solveScenarios([kind], source, { ...OPTIONS, ...options });
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

function naiveValue(trees, actions, ids) {
  const isReached = (tree, node) =>
    node === 0 || (!ids.includes(tree[node - 1].gate) && isReached(tree, tree[node - 1].up));
  return sum(
    trees.flatMap((tree) => tree.map(({ weight }, at) => weight * isReached(tree, at + 1))),
  ) +
    sum(ids.map((id) => actions[id].penalty));
}

const costOf = (actions, ids) => sum(ids.map((id) => actions[id].cost));

function bruteForce(trees, actions, budget) {
  const plans = Array.from(
    { length: 2 ** IDS.length },
    (_, bits) => IDS.filter((id) => bits >> id & 1),
  );
  return Math.min(
    ...plans.filter((ids) => costOf(actions, ids) <= budget).map((ids) =>
      naiveValue(trees, actions, ids)
    ),
  );
}

const arbitraryTree = fc.array(
  fc.record({
    back: fc.constantFrom(0, 1, 2, Infinity, Infinity),
    gate: fc.constantFrom(NO_ACTION, ...IDS),
    weight: fc.constantFrom(0, 1, 2, 5, 0.1, Math.PI),
  }),
  { maxLength: 20, size: "max" },
).map((nodes) => nodes.map((node, at) => ({ ...node, up: Math.max(0, at - node.back) })));

const arbitraryProblem = fc.tuple(
  fc.array(arbitraryTree, { minLength: 1, maxLength: 3 }),
  fc.array(
    fc.record({
      cost: fc.constantFrom(1, 1, 2, 3),
      penalty: fc.constantFrom(0, 0.3, 1, 4, 9, 1e12),
    }),
    { minLength: IDS.length, maxLength: IDS.length },
  ),
  fc.constantFrom(0, 1, 2, 3, 4, Infinity),
);

Deno.test("with penalties, the bound holds at any effort, and the value is the plan's own", async () => {
  const effort = fc.constantFrom(1e-9, 0.01, 1);
  const property = fc.asyncProperty(arbitraryProblem, effort, async (problem, effort) => {
    const [trees, actions, budget] = problem;
    const { ids, value, bound, baseline } = await solve(...problem, { effort });
    assert.ok(costOf(actions, ids) <= budget);
    assert.ok(Math.abs(value - naiveValue(trees, actions, ids)) < 1e-9);
    assert.ok(Math.abs(baseline - naiveValue(trees, actions, [])) < 1e-9);
    assert.ok(value <= baseline + 1e-6 && bound <= bruteForce(...problem) + 1e-9);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

Deno.test("with penalties, each action pays its way, and plans and bounds are near the best in all", async () => {
  let [gained, possible, proven] = [0, 0, 0];
  for (const problem of await fc.sample(arbitraryProblem, { seed: 2, numRuns: 200 })) {
    const [trees, actions] = problem, { ids, value, bound, baseline } = await solve(...problem);
    ids.forEach((_, at) =>
      assert.ok(naiveValue(trees, actions, ids.toSpliced(at, 1)) > value - 1e-6)
    );
    gained += baseline - value;
    possible += baseline - bruteForce(...problem);
    proven += baseline - bound;
  }
  assert.ok(
    gained >= 0.98 * possible && possible >= 0.95 * proven,
    `${[gained, possible, proven]}`,
  );
});

Deno.test("an action that does more harm than good is left, though the budget would buy it", async () => {
  const tree = [10, 4, 3].map((weight, gate) => ({ up: 0, gate, weight }));
  const actions = [8, 5, 0].map((penalty) => ({ penalty }));
  for (const [budget, ids, value] of [[1, [2], 14], [3, [0, 2], 12]]) {
    const solved = await solve([tree], actions, budget);
    assert.deepEqual([solved.ids, solved.value], [ids, value]);
  }
});
