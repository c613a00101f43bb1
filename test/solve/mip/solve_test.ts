import assert from "node:assert/strict";
import * as fc from "fast-check";
import { EMPTY_PLAN, isAffordable, planOf } from "../../../src/model/mod.ts";
import { exactReach } from "../../../src/solve/exact/mod.ts";
import { DEFAULT_GAP, reducedSize } from "../../../src/solve/mip/mod.ts";
import { drawTrial, solveTrial } from "../../../src/solve/mod.ts";
import {
  arbitraryPlan,
  arbitrarySample,
  bruteForce,
  instanceFromArcs,
  meanOf,
  naiveReach,
  sampleOf,
  SMALL_CASES,
} from "../../support/mod.ts";
import { arbitraryAny, EXACT, tangle } from "./support.ts";

const EPSILON = 1e-9;

/** Solves, and checks all that must hold whatever the status. */
async function solved(instance, sample, options, start?) {
  const solution = await solveTrial(instance, sample, {
    ...options,
    solver: "mip",
    starts: start && [start],
  });
  const { plan, value, bound, baseline, status } = solution;
  assert.ok(isAffordable(instance, plan));
  assert.equal(value, meanOf(naiveReach(instance, plan, sample)));
  assert.equal(baseline, meanOf(naiveReach(instance, EMPTY_PLAN, sample)));
  assert.ok(bound >= 0 && bound <= value);
  if (status !== "deadline") {
    assert.equal(status === "closed", value - bound <= options.gap * (baseline - bound) + EPSILON);
  }
  return solution;
}

Deno.test("with no gap, plan and bound are the optimum of brute force", async () => {
  const property = fc.asyncProperty(arbitraryAny, arbitrarySample(), async (instance, sample) => {
    const { value, bound } = await solved(instance, sample, EXACT);
    assert.equal(value, bruteForce(instance, sample));
    assert.equal(bound, value);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

Deno.test("the bound holds at any gap, effort, deadline and start", async () => {
  const options = fc.record({
    gap: fc.constantFrom(0, DEFAULT_GAP, 0.37, 1),
    effort: fc.constantFrom(1e-9, 1e-3, 0.005, 1),
    deadline: fc.constantFrom(0, Infinity, Infinity),
  });
  const started = arbitraryAny.chain((instance) =>
    fc.tuple(fc.constant(instance), fc.option(arbitraryPlan(instance), { nil: undefined, freq: 2 }))
  );
  const property = fc.asyncProperty(
    started,
    arbitrarySample(),
    options,
    async ([instance, start], sample, options) => {
      const { bound } = await solved(instance, sample, options, start);
      assert.ok(bound <= bruteForce(instance, sample));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

Deno.test("the small cases come within 0.03 of their optima, from 5,000 scenarios", async () => {
  for (const small of SMALL_CASES) {
    const instance = instanceFromArcs(small);
    const sample = sampleOf(5000, { sampling: "latin" });
    const { plan, value, bound } = await solveTrial(instance, sample, {
      ...EXACT,
      solver: "mip",
      gap: DEFAULT_GAP,
    });
    assert.equal(bound, value);
    assert.ok(exactReach(instance, plan) <= small.optimum + 0.03);
  }
});

const HARD = tangle(4, { nodes: 24, arcs: 100, edgeBudget: 6, success: 1 });

Deno.test("too little effort is flagged, and gives the same answer each time", async () => {
  const options = { ...EXACT, effort: 1e-6 };
  const first = await solved(HARD, sampleOf(20), options);
  assert.equal(first.status, "work-limit");
  assert.deepEqual(await solved(HARD, sampleOf(20), options), first);
});

Deno.test("a solve that is out of time is flagged, and still has a plan and a bound", async () => {
  const late = await solved(HARD, sampleOf(20), { ...EXACT, deadline: 0 });
  const best = await solved(HARD, sampleOf(20), EXACT);
  assert.equal(late.status, "deadline");
  assert.equal(best.status, "closed");
  assert.ok(late.value < late.baseline);
  assert.ok(late.bound < best.value);
});

Deno.test("a start is kept unless it is beaten, and ignored if it breaks a budget", async () => {
  const best = await solved(HARD, sampleOf(20), EXACT);
  const late = { ...EXACT, deadline: 0 };
  const alone = await solved(HARD, sampleOf(20), late);
  assert.ok(alone.value > best.value);
  assert.equal((await solved(HARD, sampleOf(20), late, best.plan)).value, best.value);
  assert.deepEqual(await solved(HARD, sampleOf(20), late, planOf(HARD.heads.keys())), alone);
});

Deno.test("no arcs, no budget and no reachable target each give the empty plan", async () => {
  for (
    const spec of [
      { arcs: [], sources: ["s"], targets: ["t"], edgeBudget: 1 },
      { arcs: [["s", "t"]], sources: ["s"] },
      { arcs: [["s", "t", 1]], sources: ["s"], edgeBudget: 1 },
      { arcs: [["s", "t", 0, 0]], sources: ["s"], edgeBudget: Infinity },
    ]
  ) {
    const { plan, status } = await solved(instanceFromArcs(spec), sampleOf(3), EXACT);
    assert.deepEqual({ plan, status }, { plan: EMPTY_PLAN, status: "closed" });
  }
});

Deno.test("equal scenarios add nothing to the reduced size", () => {
  const arcs = [["s", "a"], ["s", "b"], ["a", "c"], ["b", "c"]];
  const instance = instanceFromArcs({ arcs, sources: ["s"], edgeBudget: 2 });
  const size = reducedSize(drawTrial([{ instance, sample: sampleOf(500) }]).pieces);
  assert.deepEqual(size, { nodes: 3, arcs: 4, actions: 4 });
});
