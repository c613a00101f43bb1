import assert from "node:assert/strict";
import * as fc from "fast-check";
import { depthsOf, EMPTY_PLAN, PlannedNetwork, planOf } from "../../src/model/mod.ts";
import { arbitraryInstance, arbitraryPlan, exactReach, instanceFromArcs } from "../support/mod.ts";

const cases = arbitraryInstance({ maxNodes: 5, maxArcs: 7, accounts: true }).chain((network) =>
  fc.tuple(fc.constant(network), arbitraryPlan(network, { throttles: true }))
);

Deno.test("a folded network has the plan's reach with no plan", () => {
  fc.assert(
    fc.property(cases, ([network, plan]) => {
      const folded = new PlannedNetwork(network, plan).folded();
      return Math.abs(exactReach(folded, EMPTY_PLAN) - exactReach(network, plan)) < 1e-9;
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("a node has a depth if and only if news may reach it", () => {
  fc.assert(
    fc.property(cases, ([network, plan]) => {
      depthsOf(network, plan).forEach((depth, node) => {
        const weight = network.weight.map((_, other) => Number(other === node));
        assert.equal(depth >= 0, exactReach({ ...network, weight }, plan) > 0);
      });
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("an arc that is both blocked and throttled is stopped by one draw", () => {
  const network = instanceFromArcs({ arcs: [["a", "b", 0.5, 0.5]], sources: ["a"] });
  assert.equal(new PlannedNetwork(network, planOf([0], [], [0])).carries(0, 0), 0.25);
});
