import assert from "node:assert/strict";
import { generateGraph } from "../../src/graph/mod.ts";
import { userModel } from "../../src/model/mod.ts";
import { solveTrial } from "../../src/solve/mod.ts";
import { bruteForce, instanceFromArcs, sampleOf, SMALL_CASES } from "../support/mod.ts";
import { cluster, OPTIONS, uniform } from "./large/networks.ts";

Deno.test("a small network goes to the mixed-integer solver, unless the other is named", async () => {
  const [instance, sample] = [instanceFromArcs(SMALL_CASES[0]), sampleOf(50)];
  const chosen = await solveTrial(instance, sample, { ...OPTIONS, gap: 0 });
  assert.equal(chosen.solver, "mip");
  assert.equal(chosen.value, bruteForce(instance, sample));
  const named = await solveTrial(instance, sample, { ...OPTIONS, solver: "large-scale" });
  assert.equal(named.solver, "large-scale");
});

Deno.test("a large network goes to the large-scale solver, whose bound the other respects", async () => {
  const graph = generateGraph({ model: "followers", users: 600, arcs: 3000, randomSeed: 1 });
  const setting = { sources: [0, 100, 200, 300, 400], targets: "all", suspension: "remove" };
  const model = userModel(graph, { ...setting, disbelief: "weighted-cascade", success: 0.7 });
  const [instance, sample] = [{ ...model, edgeBudget: 5, sourceBudget: 1 }, sampleOf(2000)];
  const large = await solveTrial(instance, sample, OPTIONS);
  assert.deepEqual([large.solver, large.status], ["large-scale", "closed"]);
  const exact = await solveTrial(instance, sample, { ...OPTIONS, solver: "mip" });
  assert.ok(large.bound <= exact.value && exact.bound <= large.value);
});

Deno.test("a small model that the relaxation leaves open is handed on, and its bound rises", async () => {
  const instance = uniform(cluster("a", 24, 0.5), 0.6, 1, { sources: ["a0"], edgeBudget: 4 });
  const options = { ...OPTIONS, effort: 0.1 };
  const alone = await solveTrial(instance, sampleOf(8), { ...options, solver: "large-scale" });
  const both = await solveTrial(instance, sampleOf(8), options);
  assert.equal(both.solver, "mip");
  assert.ok(alone.bound < both.bound && both.bound <= both.value);
});
