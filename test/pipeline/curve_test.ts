import assert from "node:assert/strict";
import { exactOptimum, instanceFromArcs, SMALL_CASES } from "../support/mod.ts";
import { caseAsPipeline, rings, runConfig } from "./support.ts";

/** Three readers of one source, who bring 5, 3 and 1 users with them. */
const FANS = {
  "edges.csv": "from,to\ns,a\ns,b\ns,c\na,a1\na,a2\na,a3\na,a4\nb,b1\nb,b2\n",
  "costs.csv": "user,cost\na,2\nb,1\nc,1\n",
};
const SURE = { level: "user", sources: { ids: ["s"] }, disbelief: 0, success: 1 };
const ACCOUNTS = { ...SURE, protected: { ids: ["s"] } };

Deno.test("a curve gives what each budget buys, for arcs, sources and accounts with costs", async () => {
  // A flow proves its bound to within a little slack.
  const shown = (point) => `${point.budget} ${point.prevented} ${+point.preventable.toFixed(1)}`;
  const points = async (config) => (await runConfig(config, FANS)).cell.curve.map(shown);
  const byCount = ["1 5 5", "2 8 8", "3 9 9", "4 9 9"];
  assert.deepEqual(await points({ ...SURE, edgeBudget: 4 }), byCount);
  assert.deepEqual(await points({ ...SURE, edgeBudget: "unlimited" }), byCount.slice(0, 3));
  assert.deepEqual(await points({ ...ACCOUNTS, accountBudget: 4 }), byCount);
  const sources = { ids: ["a", "b"] };
  assert.deepEqual(await points({ ...SURE, sources, sourceBudget: 2 }), ["1 4 4", "2 6 6"]);
  // At 2 the best plan is a alone, which is no prefix. The bound allows for b and half of a.
  const priced = { ...ACCOUNTS, accountBudget: 4, accounts: { path: "costs.csv" } };
  assert.deepEqual(await points(priced), ["1 3 3", "2 3 5.5", "3 8 8", "4 9 9"]);
});

Deno.test("a curve rises to its cell's own figures, with the true optimum between its two", async () => {
  for (const spec of SMALL_CASES.filter(({ sourceBudget }) => !sourceBudget).slice(0, 6)) {
    const { config, files } = caseAsPipeline({ ...spec, edgeBudget: 3 });
    const { cell: { curve, prevented, preventable } } = await runConfig(config, files);
    assert.deepEqual(curve.at(-1), {
      budget: 3,
      prevented: prevented.mean,
      preventable: Math.max(prevented.mean, preventable.mean),
    });
    const margin = 2 * (preventable.high - preventable.mean + prevented.high - prevented.mean);
    curve.forEach((point, at) => {
      const next = curve[at + 1] ?? point;
      assert.ok(point.prevented <= Math.min(point.preventable, next.prevented));
      assert.ok(point.preventable <= next.preventable);
      const best = spec.baseline - exactOptimum(instanceFromArcs({ ...spec, edgeBudget: at + 1 }));
      assert.ok(
        point.prevented - margin - 1e-9 <= best && best <= point.preventable + margin + 1e-9,
      );
    });
  }
});

Deno.test("a robust cell has a curve; two budgets, a baseline and communities have none", async () => {
  const robust = { edgeBudget: 2, objective: "robust", alternatives: { disbelief: [0.5] } };
  assert.equal((await runConfig({ ...SURE, ...robust }, FANS)).cell.curve[1].prevented, 8);
  const { config, files } = rings();
  for (
    const { cell } of [
      await runConfig({ ...SURE, edgeBudget: 1, accountBudget: 1 }, FANS),
      await runConfig({ ...SURE, edgeBudget: 1, method: "greedy" }, FANS),
      await runConfig({ ...config, disbelief: 0.5, success: 1, edgeBudget: 2 }, files),
    ]
  ) assert.ok(!("curve" in cell));
});
