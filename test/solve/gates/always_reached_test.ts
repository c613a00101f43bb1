import assert from "node:assert/strict";
import { drawTrial } from "../../../src/solve/gates/mod.ts";
import { sampleOf } from "../../support/mod.ts";
import { cluster, uniform } from "../large/networks.ts";

const piecesOf = (instance, count) => drawTrial([{ instance, sample: sampleOf(count) }]).pieces;

Deno.test("a node is fixed when its routes outnumber the budgets, however long they are", () => {
  const arcs = [0, 1, 2].flatMap((i) => [["s", `a${i}`], [`a${i}`, `b${i}`], [`b${i}`, "t"]]);
  const fixed = (edgeBudget) =>
    piecesOf(uniform(arcs, 0, 1, { sources: ["s"], targets: ["t"], edgeBudget }), 1).fixed;
  assert.deepEqual([2, 3].map(fixed), [1, 0]);
});

Deno.test("most of a dense cluster is fixed against small budgets", () => {
  const sources = ["a0", "a1", "a2", "a3"];
  const instance = uniform(cluster("a", 60, 0.5), 0.5, 1, { sources, edgeBudget: 5 });
  const throttles = { edgeBudget: 0, accountBudget: 2, accountAction: "throttle" };
  for (const budgets of [{}, { sourceBudget: 1 }, throttles]) {
    const { fixed, baseline } = piecesOf({ ...instance, ...budgets }, 10);
    assert.ok(fixed > 0.95 * baseline, `${JSON.stringify(budgets)}: ${fixed} of ${baseline}`);
  }
});
