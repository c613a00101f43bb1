import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Clock } from "../../../src/solve/clock.ts";
import { closeWithHighs } from "../../../src/solve/mip/close.ts";
import { failure } from "../../../src/solve/mip/highs.ts";
import { loadHighs } from "../../../src/solve/mip/mod.ts";
import { Progress } from "../../../src/solve/mip/progress.ts";
import { reduce } from "../../../src/solve/mip/presolve.ts";
import { Search } from "../../../src/solve/mip/branch_and_bound.ts";
import { bruteForce, sampleOf } from "../../support/mod.ts";
import { arbitraryTrial, EXACT, modelOf, tangle } from "./support.ts";

function begin(whole, options = EXACT) {
  const baseline = whole.weight.reduce((sum, weight) => sum + weight);
  return {
    model: reduce(whole),
    progress: new Progress(baseline, { ...options, clock: new Clock(options.deadline) }),
  };
}

function middling(seed) {
  const instance = tangle(seed, { nodes: 16, arcs: 56, edgeBudget: 7, success: 1 });
  return modelOf(instance, sampleOf(6));
}

Deno.test("HiGHS reaches the optimum from what the root of the search leaves", async () => {
  let calls = 0;
  const property = fc.asyncProperty(arbitraryTrial, async ({ instance, sample, whole }) => {
    const { model, progress } = begin(whole);
    const search = new Search(model, progress, { work: 0, freeWork: 0 });
    search.run();
    if (!progress.closed) {
      calls++;
      await closeWithHighs(search.remainder(), progress, Infinity);
    }
    assert.equal(progress.value / sample.count, bruteForce(instance, sample));
    assert.equal(progress.bound, progress.value);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
  assert.ok(calls >= 20, `only ${calls} trials needed HiGHS`);
});

Deno.test("HiGHS alone and the search alone agree on models too large for brute force", async () => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const [theirs, ours] = [begin(middling(seed)), begin(middling(seed))];
    await closeWithHighs(theirs.model, theirs.progress, Infinity);
    new Search(ours.model, ours.progress, { work: Infinity, freeWork: 0 }).run();
    assert.equal(theirs.progress.bound, ours.progress.value);
    assert.equal(ours.progress.bound, theirs.progress.value);
  }
});

Deno.test("HiGHS proves nothing false when work or the clock stops it", async () => {
  const whole = middling(1);
  const best = begin(whole);
  await closeWithHighs(best.model, best.progress, Infinity);
  for (const [deadline, iterations] of [[0, Infinity], [Infinity, 0], [Infinity, 1]]) {
    const { model, progress } = begin(whole, { ...EXACT, deadline });
    await closeWithHighs(model, progress, iterations);
    assert.equal(progress.goal.clock.late, deadline === 0);
    assert.ok(progress.bound < best.progress.value && best.progress.value <= progress.value);
  }
});

Deno.test("a failure carries LP text that HiGHS can solve again", async () => {
  const { model, progress } = begin(middling(4));
  const error = await failure("it broke", model);
  await closeWithHighs(model, progress, Infinity);
  const { ObjectiveValue } = (await loadHighs()).solve(error.model, { output_flag: false });
  assert.match(error.message, /it broke/);
  assert.equal(model.weight[0] + Math.round(ObjectiveValue), progress.value);
});
