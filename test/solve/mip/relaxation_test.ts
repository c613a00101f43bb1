import assert from "node:assert/strict";
import * as fc from "fast-check";
import { compactMip } from "../../../src/solve/mip/compact.ts";
import { loadHighs } from "../../../src/solve/mip/mod.ts";
import { reduce } from "../../../src/solve/mip/presolve.ts";
import { Relaxation } from "../../../src/solve/mip/relaxation.ts";
import { spread } from "../../../src/solve/mip/spread.ts";
import { sampleOf } from "../../support/mod.ts";
import { arbitraryTrial, choicesOf, modelOf, tangle } from "./support.ts";

Deno.test("after any number of steps, no choice beats the bound and its margins", async () => {
  const property = fc.property(arbitraryTrial, fc.nat(60), ({ whole }, steps) => {
    const model = reduce(whole);
    const { bound, margin } = new Relaxation(model).advance(steps);
    for (const choice of choicesOf(model)) {
      const against = margin.filter((lean, action) => lean > 0 !== (choice[action] === 1));
      const least = against.reduce((sum, lean) => sum + Math.abs(lean), bound);
      assert.ok(least <= spread(model, choice).value);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

Deno.test("the bound rises to the optimum that HiGHS finds for the linear program", async () => {
  const highs = await loadHighs();
  const sources = ["0", "1", "2", "3"];
  for (const seed of [2, 3, 4]) {
    const instance = tangle(seed, {
      nodes: 24,
      arcs: 100,
      edgeBudget: 8,
      sourceBudget: 1,
      sources,
    });
    const model = reduce(modelOf(instance, sampleOf(10)));
    const optimum = highs.withModel({ ...compactMip(model), integrality: undefined }, (lp) => {
      lp.options.set({ output_flag: false });
      lp.run();
      return model.weight[0] + lp.getObjectiveValue();
    });
    const relaxation = new Relaxation(model);
    const bound = Math.max(...Array.from({ length: 40 }, () => relaxation.advance(25).bound));
    assert.ok(bound <= optimum && bound > 0.995 * optimum, `${bound} against ${optimum}`);
  }
});
