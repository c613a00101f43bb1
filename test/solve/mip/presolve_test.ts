import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isAffordable } from "../../../src/model/mod.ts";
import { Actions } from "../../../src/solve/gates/mod.ts";
import { choiceOf, idsOf } from "../../../src/solve/mip/model.ts";
import { reduce } from "../../../src/solve/mip/presolve.ts";
import { spread } from "../../../src/solve/mip/spread.ts";
import { bruteForce } from "../../support/mod.ts";
import { arbitraryTrial, choicesOf } from "./support.ts";

Deno.test("a reduction keeps each affordable choice's value, and the optimum", async () => {
  const property = fc.property(arbitraryTrial, ({ instance, sample, whole }) => {
    const model = reduce(whole);
    let least = Infinity;
    for (const choice of choicesOf(model)) {
      const ids = idsOf(model, choice);
      const { value } = spread(model, choice);
      assert.ok(isAffordable(instance, new Actions(instance).toPlan(ids)));
      assert.equal(value, spread(whole, choiceOf(whole, ids)).value);
      least = Math.min(least, value);
    }
    assert.equal(least / sample.count, bruteForce(instance, sample));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});
