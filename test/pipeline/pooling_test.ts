import assert from "node:assert/strict";
import { estimateRun } from "../../src/pipeline/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { requestFor, runConfig } from "./support.ts";

/** Too many scenarios for the memory, so each trial is cut into parts. */
const CONFIG = {
  graph: { generate: { model: "followers", users: 300, arcs: 3000 } },
  level: "user",
  sources: { topDegree: 2 },
  disbelief: 0.6,
  success: 0.7,
  edgeBudget: 10,
  memoryMb: 256,
  solver: { effort: 0.2 },
  saa: { trials: 2, scenarios: 1000, screening: 256, final: 2000 },
};

Deno.test("a trial that spans shards gives the same bytes however it is packed", async () => {
  const [fine, coarse] = [
    await runConfig({ ...CONFIG, shardSeconds: 0.001 }),
    await runConfig({ ...CONFIG, shardSeconds: 1000 }),
  ];
  assert.equal(await fine.text("results.json"), await coarse.text("results.json"));
  const { trials, pooled, lowerBound, reached } = fine.cell;
  assert.ok(trials.every(({ pooled }) => pooled.scenarios >= CONFIG.saa.scenarios));
  assert.equal(pooled.scenarios, trials[0].pooled.scenarios + trials[1].pooled.scenarios);
  assert.ok(pooled.bound > (trials[0].pooled.bound + trials[1].pooled.bound) / 2);
  assert.ok(lowerBound.low <= reached.high);
  const { stages } = await estimateRun(requestFor(CONFIG), new MemoryStore());
  assert.equal(stages.solve.tasks, fine.usage.tasks.solve.computed);
  assert.ok(stages.solve.tasks > 2 * CONFIG.saa.trials);
});

/** Many accounts are all but tied, so each trial's plan fits its own luck. */
const TIED = {
  graph: { generate: { model: "followers", users: 2000, arcs: 12_000 } },
  level: "user",
  sources: { anyone: 2 },
  disbelief: "weighted-cascade",
  accountBudget: 40,
  precision: 0.02,
};

Deno.test("a cell that is short of its aim gets a second round, unless its size was given", async () => {
  const [fine, coarse] = [
    await runConfig({ ...TIED, shardSeconds: 0.001 }),
    await runConfig({ ...TIED, shardSeconds: 1000 }),
  ];
  assert.equal(await fine.text("results.json"), await coarse.text("results.json"));
  const { cell, cell: { samples: { trials, scenarios } } } = fine;
  assert.equal(cell.pooled.scenarios, 1.75 * trials * scenarios);
  const given = (await runConfig({ ...TIED, saa: { scenarios } })).cell;
  assert.equal(given.pooled, undefined);
  assert.deepEqual(given.trials, cell.trials.map(({ pooled: _, ...own }) => own));
  assert.ok(cell.capturedLow > given.capturedLow && cell.prevented.mean > given.prevented.mean);
  const { stages } = await estimateRun(requestFor(TIED), new MemoryStore());
  assert.equal(stages.solve.tasks, fine.usage.tasks.solve.computed);
});

Deno.test("a cell that has shown its aim stops after its trials", async () => {
  const sources = { topDegree: 2 }, sealed = { sources, accountBudget: 0, edgeBudget: "unlimited" };
  const { cell, usage } = await runConfig({ ...TIED, ...sealed, precision: 0.01 });
  assert.ok(cell.capturedLow > 0.95);
  assert.deepEqual([cell.pooled, usage.tasks.solve.computed], [undefined, 4]);
});
