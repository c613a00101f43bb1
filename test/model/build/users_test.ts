import assert from "node:assert/strict";
import { generateGraph } from "../../../src/graph/mod.ts";
import { EXEMPT, scoringBytes, type Setting, userModel } from "../../../src/model/mod.ts";

const graph = generateGraph({ model: "followers", users: 6, arcs: 12, randomSeed: 1 });
const BASE: Setting = {
  sources: [3, 1],
  targets: "all",
  disbelief: 0.9,
  success: 0.5,
  suspension: "remove",
};
const { suspend, sourceSuspension } = EXEMPT;

Deno.test("constants stay numbers, and by default nobody is exempt or uncertain", () => {
  const { disbelief, success, arcCost, nodeCost, exempt, startChance } = userModel(graph, BASE);
  assert.deepEqual([disbelief, success, arcCost, nodeCost], [0.9, 0.5, 1, 1]);
  assert.deepEqual([exempt, startChance], [undefined, undefined]);
});

Deno.test("a certain source is no target, and stays open to the source budget", () => {
  const { weight, exempt } = userModel(graph, { ...BASE, targets: [0, 1], protected: [5] });
  assert.deepEqual([...weight], [1, 0, 0, 0, 0, 0]);
  assert.deepEqual([...exempt!], [suspend | sourceSuspension, suspend, 0, 0, 0, 15]);
});

Deno.test("an uncertain source stays a target, and keeps its own chance", () => {
  const model = userModel(graph, { ...BASE, startChance: [0.3, 0.1], targets: [1] });
  assert.deepEqual(model.sources, Int32Array.of(1, 3));
  assert.deepEqual(model.startChance, Float64Array.of(0.1, 0.3));
  assert.deepEqual([model.weight[1], model.exempt![1]], [1, suspend | sourceSuspension]);
  assert.throws(() => userModel(graph, { ...BASE, startChance: [0.3] }), /2 sources, but 1 start/);
});

Deno.test("anyone may start, with one chance for all", () => {
  const model = userModel(graph, { ...BASE, sources: "all", startChance: 0.5 });
  assert.deepEqual([...model.sources], [0, 1, 2, 3, 4, 5]);
  assert.deepEqual([...model.weight], [1, 1, 1, 1, 1, 1]);
  assert.equal(model.startChance, 0.5);
});

Deno.test("the kernel keeps no table for a constant disbelief", () => {
  const [few, many] = [70_000, 140_000].map((arcs) =>
    generateGraph({ model: "followers", users: 5000, arcs, randomSeed: 1 })
  );
  const bytesPerArc = (disbelief: Setting["disbelief"]) => {
    const [less, more] = [few, many].map((graph) =>
      scoringBytes(userModel(graph, { ...BASE, disbelief }), 0)
    );
    return Math.round((more - less) / (many.heads.length - few.heads.length));
  };
  assert.deepEqual([0.999, "weighted-cascade" as const, 0.5].map(bytesPerArc), [4, 15, 20]);
});
