import assert from "node:assert/strict";
import * as fc from "fast-check";
import { isAffordable, planOf } from "../../../src/model/mod.ts";
import { baselinePlan } from "../../../src/solve/mod.ts";
import {
  arbitraryInstance,
  arbitrarySample,
  instanceFromArcs,
  meanOf,
  naiveReach,
  sampleOf,
} from "../../support/mod.ts";
import { cluster, named, uniform } from "../large/networks.ts";

Deno.test("every baseline keeps to the budgets and the exemptions, and repeats", async () => {
  const methods = fc.constantFrom("greedy", "degree", "random");
  await fc.assert(
    fc.property(
      fc.boolean().chain((accounts) => arbitraryInstance({ accounts })),
      methods,
      arbitrarySample(),
      (instance, method, sample) => {
        const plan = baselinePlan(instance, method, sample);
        assert.ok(isAffordable(instance, plan));
        assert.deepEqual(baselinePlan(instance, method, sample), plan);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("greedy picks what a naive greedy picks", () => {
  const instance = uniform(cluster("a", 14, 0.25), 0.5, 0.7, { sources: ["a0"], edgeBudget: 4 });
  const sample = sampleOf(60);
  const blocked = [];
  while (blocked.length < instance.edgeBudget) {
    const reaches = [...instance.heads.keys()]
      .map((arc) => meanOf(naiveReach(instance, planOf([...blocked, arc]), sample)));
    blocked.push(reaches.indexOf(Math.min(...reaches)));
  }
  assert.deepEqual(baselinePlan(instance, "greedy", sample), planOf(blocked));
});

Deno.test("degree suspends the loudest source, and blocks the others' arcs to hubs", () => {
  const arcs = ["s a", "s b", "s c", "r a", "r hub", "hub a", "hub b", "a b"];
  const instance = instanceFromArcs({
    arcs: arcs.map((arc) => arc.split(" ")),
    sources: ["r", "s"],
    edgeBudget: 1,
    sourceBudget: 1,
  });
  const { blocked, suspended } = baselinePlan(instance, "degree", sampleOf(1));
  assert.deepEqual(suspended.map((node) => instance.users[node]), ["s"]);
  assert.deepEqual(named(instance, blocked), ["r hub"]);
});

Deno.test("random spends its budget on arcs that news can cross, differently for each seed", () => {
  const arcs = [...cluster("a", 12, 1), ...cluster("b", 12, 1)];
  const instance = uniform(arcs, 0.5, 1, { sources: ["a0"], edgeBudget: 10 });
  const [one, two] = [1, 2].map((randomSeed) =>
    named(instance, baselinePlan(instance, "random", sampleOf(1, { randomSeed })).blocked)
  );
  assert.equal(one.filter((arc) => arc.startsWith("a")).length, 10);
  assert.notDeepEqual(one, two);
});
