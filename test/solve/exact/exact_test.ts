import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EMPTY_PLAN, isAffordable } from "../../../src/model/mod.ts";
import { checkExactSize, exactReach, solveExact } from "../../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  exactOptimum,
  exactReach as conditionedReach,
  instanceFromArcs,
  SMALL_CASES,
  underThreshold,
} from "../../support/mod.ts";

function assertNear(found, expected) {
  assert.ok(Math.abs(found - expected) < 1e-9, `${found} ≠ ${expected}`);
}

/** The plan without each of its actions in turn. */
function withoutEach(plan) {
  return ["blocked", "suspended", "throttled"].flatMap((kind) =>
    (plan[kind] ?? []).map((_, at) => ({ ...plan, [kind]: plan[kind].toSpliced(at, 1) }))
  );
}

function star(arcs, disbelief, rest = {}) {
  const spokes = Array.from({ length: arcs }, (_, leaf) => ["s", `t${leaf}`, disbelief, 1]);
  return instanceFromArcs({ arcs: spokes, sources: ["s"], ...rest });
}

Deno.test("all 24 known optima and baselines are matched to 1e-9", () => {
  assert.equal(SMALL_CASES.length, 24);
  for (const known of SMALL_CASES) {
    const instance = instanceFromArcs(known);
    const { plan, optimum, baseline } = solveExact(instance);
    assertNear(optimum, known.optimum);
    assertNear(baseline, known.baseline);
    assertNear(exactReach(instance, plan), known.optimum);
    assert.ok(isAffordable(instance, plan));
  }
});

const KINDS = [
  ["with costs", false, (instance) => instance],
  ["with accounts and uncertain sources", true, (instance) => instance],
  ["under linear threshold", true, underThreshold],
] as const;

for (const [kind, accounts, under] of KINDS) {
  const instances = (maxArcs) => arbitraryInstance({ maxNodes: 5, maxArcs, accounts }).map(under);

  Deno.test(`any plan's exact reach equals that by conditioning, ${kind}`, async () => {
    const cases = instances(7).chain((instance) =>
      fc.tuple(fc.constant(instance), arbitraryPlan(instance, { throttles: accounts }))
    );
    await fc.assert(
      fc.property(cases, ([instance, plan]) => {
        assertNear(exactReach(instance, plan), conditionedReach(instance, plan));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  Deno.test(`the optimum is the best affordable plan's, with no idle action, ${kind}`, async () => {
    let throttled = 0;
    await fc.assert(
      fc.property(instances(8), (instance) => {
        const { plan, optimum, baseline, regained } = solveExact(instance);
        assert.ok(isAffordable(instance, plan));
        assertNear(optimum, exactOptimum(instance));
        assertNear(optimum, conditionedReach(instance, plan));
        assertNear(baseline, conditionedReach(instance, EMPTY_PLAN));
        assert.equal(regained.length, withoutEach(plan).length);
        withoutEach(plan).forEach((lesser, action) => {
          assertNear(optimum + regained[action], conditionedReach(instance, lesser));
          assert.ok(regained[action] > 0);
        });
        if (plan.throttled) throttled++;
      }),
      { seed: 1, numRuns: accounts ? 1000 : 200 },
    );
    assert.equal(throttled > 20, accounts);
  });
}

Deno.test("the source budget goes to the source that would cost the account budget most", () => {
  const instance = {
    ...instanceFromArcs({ arcs: [["a", "t"], ["b", "t"]], sources: ["a", "b"], sourceBudget: 1 }),
    accountBudget: 1,
  };
  for (const costs of [[1, 5, 9], [5, 1, 9]]) {
    const { plan } = solveExact({ ...instance, accountCost: Int32Array.from(costs) });
    assert.deepEqual(plan.suspended, [0, 1]);
  }
});

Deno.test("a dozen users who may all start, with a dozen uncertain arcs, can be solved", () => {
  const users = Array.from({ length: 12 }, (_, user) => `${user}`);
  const arcs = users.map((user, at) => [user, users[(at + 1) % 12], 0.5, 1]);
  const ring = instanceFromArcs({ arcs, sources: users, targets: users, edgeBudget: 1 });
  const instance = { ...ring, startChance: 0.25, accountBudget: 1 };
  const { plan, optimum } = solveExact(instance);
  // One suspension and one block leave paths of 5 and 6 users.
  const path = (length, before = 0) => {
    const reached = 1 - 0.75 * (1 - 0.5 * before);
    return length === 0 ? 0 : reached + path(length - 1, reached);
  };
  assertNear(optimum, path(5) + path(6));
  assert.deepEqual([plan.blocked.length, plan.suspended.length], [1, 1]);
  checkExactSize({ ...instance, accountBudget: 3, sourceBudget: 2 });
});

Deno.test("a silenced source still relays, and a removed one does not", () => {
  const reach = (suspension) =>
    solveExact(instanceFromArcs({
      arcs: [["a", "b", 0.5], ["b", "t"]],
      sources: ["a", "b"],
      nodeCosts: { a: 2 },
      sourceBudget: 1,
      suspension,
    })).optimum;
  assert.deepEqual([reach("remove"), reach("silence")], [0, 0.5]);
});

Deno.test("arcs that are certain, or lead to no target, do not count towards the limit", () => {
  assert.equal(solveExact(star(60, 0, { edgeBudget: 2 })).optimum, 58);
  assert.equal(solveExact(star(60, 0.5, { edgeBudget: 1, targets: ["t1", "t2"] })).optimum, 0.5);
});

Deno.test("past its size it refuses, and points to SAA", () => {
  checkExactSize(star(24, 0.5, { edgeBudget: Infinity }));
  for (const check of [checkExactSize, solveExact]) {
    const refuses = (instance, message) =>
      assert.throws(() => check(instance), { name: "InputError", message });
    refuses(star(25, 0.5), /at most 24 uncertain arcs .* there are 25\. Use method: saa/);
    refuses(star(5000, 0, { edgeBudget: 100 }), /pairs of a plan and a scenario.*method: saa/);
  }
});
