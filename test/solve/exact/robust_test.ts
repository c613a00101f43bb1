import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isAffordable } from "../../../src/model/mod.ts";
import { solveExactRobust } from "../../../src/solve/mod.ts";
import { exactReach, underThreshold } from "../../support/mod.ts";
import { arbitraryWorlds, bruteForceRobust } from "../robust/support.ts";

const KINDS = {
  costs: arbitraryWorlds({ maxNodes: 5, maxArcs: 7, accounts: false }),
  accounts: arbitraryWorlds({ maxNodes: 5, maxArcs: 7, accounts: true }),
  "both diffusions": arbitraryWorlds({ maxNodes: 5, maxArcs: 7, accounts: true })
    .map((worlds) => worlds.map((world, at) => at === 1 ? world : underThreshold(world))),
};

for (const [kind, cases] of Object.entries(KINDS)) {
  Deno.test(`the least ratio is brute force's, with ${kind}`, async () => {
    let compromises = 0;
    await fc.assert(
      fc.property(cases, (worlds) => {
        const truth = bruteForceRobust(worlds);
        const { plan, ratio, optimum, regained } = solveExactRobust(worlds);
        assert.ok(isAffordable(truth.instance, plan));
        assert.ok(Math.abs(ratio - truth.optimum) < 1e-9, `${ratio} ≠ ${truth.optimum}`);
        assert.ok(Math.abs(ratio - truth.leastShare(plan)) < 1e-9);
        assert.ok(Math.abs(optimum - exactReach(worlds[0], plan)) < 1e-9);
        assert.ok(regained.every((reach) => reach > -1e-9));
        if (ratio < 0.99) compromises++;
      }),
      { seed: 1, numRuns: 300 },
    );
    assert.ok(compromises > 30, `${compromises}`);
  });
}
