import assert from "node:assert/strict";
import * as fc from "fast-check";
import { graphFromArcs } from "../../../src/graph/mod.ts";
import { EXEMPT, isAffordable, userModel } from "../../../src/model/mod.ts";
import { rankedPlan } from "../../../src/solve/mod.ts";
import { arbitraryInstance } from "../../support/mod.ts";

Deno.test("each budget goes to the first users that the others left", () => {
  const graph = graphFromArcs([["0", "1"], ["1", "4"], ["2", "4"], ["3", "0"], ["3", "1"], [
    "3",
    "4",
  ]]);
  const setting = {
    sources: [1, 2],
    targets: "all",
    disbelief: 0,
    success: 1,
    suspension: "remove",
  };
  const instance = {
    ...userModel(graph, setting),
    disbelief: Float64Array.of(0, 0, 0, 0.5, 0, 0.2),
    exempt: Uint8Array.of(EXEMPT.suspend | EXEMPT.blocks, 0, 0, 0, 0),
    accountBudget: 1,
    sourceBudget: 1,
    edgeBudget: 1,
  };
  assert.deepEqual(rankedPlan(instance, [0, 1, 3, 2]), { blocked: [5], suspended: [1, 2] });
  assert.deepEqual(rankedPlan({ ...instance, accountAction: "throttle" }, [0, 1, 3, 2]), {
    blocked: [5],
    suspended: [1],
    throttled: [0],
  });
});

Deno.test("a ranked plan keeps to every budget and exemption", () => {
  fc.assert(
    fc.property(arbitraryInstance({ accounts: true }), (instance) => {
      const ranking = [...instance.offsets.keys()].slice(0, -1).reverse();
      return isAffordable(instance, rankedPlan(instance, ranking));
    }),
    { seed: 1 },
  );
});
