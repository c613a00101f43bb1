import assert from "node:assert/strict";
import * as fc from "fast-check";
import { reduce } from "../../../src/solve/mip/presolve.ts";
import { spread, worths } from "../../../src/solve/mip/spread.ts";
import { arbitraryTrial } from "./support.ts";

Deno.test("an action's worth is the change from flipping it alone", async () => {
  const property = fc.property(arbitraryTrial, fc.nat(), ({ whole }, bits) => {
    for (const model of [whole, reduce(whole)]) {
      const choice = Uint8Array.from(model.ids, (_, action) => bits >> action & 1);
      const reached = spread(model, choice);
      const changes = Float64Array.from(
        choice,
        (taken, action) =>
          Math.abs(spread(model, choice.with(action, 1 - taken)).value - reached.value),
      );
      assert.deepEqual(worths(model, choice, reached), changes);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});
