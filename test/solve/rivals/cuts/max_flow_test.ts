import assert from "node:assert/strict";
import * as fc from "fast-check";
import { tailsOf } from "../../../../src/graph/mod.ts";
import { Preflow } from "../../../../src/solve/rivals/cuts/max_flow.ts";
import { arbitraryInstance } from "../../../support/mod.ts";

Deno.test("the region is the best of all sets of nodes, as demand rises from below 0", async () => {
  await fc.assert(
    fc.property(arbitraryInstance({ maxNodes: 8, maxArcs: 24 }), (instance) => {
      const { heads, arcCost, nodeCost, weight, sources } = instance;
      const tails = tailsOf(instance);
      const nodes = [...weight.keys()].filter((node) => !sources.includes(node));
      const flow = new Preflow(instance, [...sources]);
      arcCost.forEach((cost, arc) => flow.widen(arc, 2 * cost));
      for (const node of nodes) flow.excess[node] -= 2 * (nodeCost[node] - 1);
      for (let scale = 1; scale <= 3; scale++) {
        for (const node of nodes) flow.excess[node] += weight[node];
        flow.solve();
        const worth = (region) =>
          region.reduce((sum, node) => sum + scale * weight[node] - 2 * (nodeCost[node] - 1), 0) -
          arcCost.reduce(
            (sum, cost, arc) =>
              sum + 2 * cost * (region.includes(heads[arc]) && !region.includes(tails[arc])),
            0,
          );
        const worths = Array.from(
          { length: 2 ** nodes.length },
          (_, bits) => worth(nodes.filter((_, i) => bits >> i & 1)),
        );
        assert.equal(worth(nodes.filter((node) => flow.inRegion(node))), Math.max(...worths));
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
