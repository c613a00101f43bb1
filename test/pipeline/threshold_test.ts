// `diffusion: threshold`, through whole runs.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { tailsOf } from "../../src/graph/mod.ts";
import { EMPTY_PLAN } from "../../src/model/mod.ts";
import { buildProblem, instanceOf, prepare } from "../../src/pipeline/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { arbitraryInstance, exactOptimum, exactReach, underThreshold } from "../support/mod.ts";
import { evaluateText, requestFor, runConfig } from "./support.ts";

/**
 * Two sources tell `x`, who has six readers, and one tells `y`, who has five. Under threshold `x`
 * always believes, and in a cascade three times in four.
 */
const FORK = {
  config: {
    level: "user",
    sources: { ids: ["a", "b"] },
    protected: { ids: ["a", "b"] },
    disbelief: "weighted-cascade",
    accountBudget: 1,
  },
  files: {
    "edges.csv": [
      "from,to\na,x\nb,x\na,y",
      ...[1, 2, 3, 4, 5, 6].map((n) => `x,x${n}`),
      ...[1, 2, 3, 4, 5].map((n) => `y,y${n}`),
    ].join("\n"),
  },
};

/** A small instance as a config and its files, with named targets and protected users. */
function asPipeline(instance) {
  const { heads, disbelief, success, sources, startChance, weight, exempt } = instance;
  const budget = (amount) => amount === Infinity ? "unlimited" : amount;
  const named = (test) => ({ ids: [...weight.keys()].filter(test).map((node) => `u${node}`) });
  const [targets, spared] = [
    named((node) => weight[node] > 1),
    named((node) => exempt[node] === 15),
  ];
  const table = (header, rows) => [header, ...rows].join("\n");
  return {
    config: {
      level: "user",
      diffusion: "threshold",
      sources: startChance ? { chances: "starts.csv" } : named((node) => sources.includes(node)),
      ...targets.ids.length > 1 && { targets },
      ...spared.ids.length > 0 && { protected: spared },
      accounts: { path: "costs.csv" },
      disbelief: { column: "doubt" },
      success: { column: "works" },
      suspension: instance.suspension,
      accountAction: instance.accountAction,
      edgeBudget: budget(instance.edgeBudget),
      sourceBudget: budget(instance.sourceBudget),
      accountBudget: budget(instance.accountBudget),
    },
    files: {
      "edges.csv": table(
        "from,to,doubt,works",
        Array.from(
          tailsOf(instance),
          (tail, arc) => `u${tail},u${heads[arc]},${disbelief[arc]},${success[arc]}`,
        ),
      ),
      "starts.csv": table(
        "user,chance",
        Array.from(sources, (node, at) => `u${node},${startChance?.[at]}`),
      ),
      "costs.csv": table(
        "user,cost",
        Array.from(instance.accountCost, (cost, node) => `u${node},${cost}`),
      ),
    },
  };
}

Deno.test("with every kind of action, exact is brute force, saa is within 0.03, and bounds hold", async () => {
  const instances = arbitraryInstance({ maxNodes: 6, maxArcs: 11, accounts: true })
    .filter(({ heads, weight, exempt, startChance }) =>
      new Set(heads).size === weight.length && heads.length > weight.length &&
      exempt.includes(0) && (startChance?.some(Boolean) ?? true)
    ).map(underThreshold);
  const saa = { trials: 3, scenarios: 2000, screening: 20_000, final: 4000 };
  const [actions, held] = [new Set(), []];
  for (const [index, small] of (await fc.sample(instances, { seed: 1, numRuns: 60 })).entries()) {
    const { config, files } = asPipeline(small), store = new MemoryStore();
    // Some leave no target, or nobody to act on.
    const manifest = await prepare(requestFor(config, files), store).catch((error) => {
      assert.match(error.message, /no target is left|nobody to suspend/);
    });
    if (!manifest) continue;
    const [{ problem, parameters }] = manifest.cells;
    const instance = instanceOf((await buildProblem(store, problem)).model, parameters);
    const [optimum, baseline] = [exactOptimum(instance), exactReach(instance, EMPTY_PLAN)];
    const grid = { method: ["saa", "exact", "greedy", "degree", "random"] };
    const { cells, text } = await runConfig({ ...config, saa, grid, randomSeed: index }, files);
    assert.ok(Math.abs(cells[1].reached.mean - optimum) < 1e-9);
    assert.ok(Math.abs(cells[1].baseline.mean - baseline) < 1e-9);
    for (const { id, parameters: { method }, reached } of cells) {
      const plan = await text(`plans/${id}.csv`);
      const exact = await evaluateText({ ...config, method: "exact" }, files, plan);
      const excess = exact.reached.mean - optimum;
      assert.ok(excess > -1e-9 && (method !== "saa" || excess <= 0.03), `${index}: ${excess}`);
      assert.ok(
        Math.abs(reached.mean - exact.reached.mean) <= 1e-9 + 1.2 * (reached.high - reached.low),
      );
      for (const [action] of plan.matchAll(/^(block|suspend|throttle)\b/gm)) actions.add(action);
    }
    const { lowerBound, preventable } = cells[0];
    held.push(lowerBound.low <= optimum + 1e-9 && preventable.high >= baseline - optimum - 1e-9);
  }
  assert.equal(actions.size, 3);
  // At the promised 97.5%, over 4 misses in 50 come about once in 120 times.
  assert.ok(held.length >= 45 && held.filter((holds) => !holds).length <= 4, `${held}`);
});

Deno.test("a grid compares the two diffusions, and a cascade's cell is the one without the key", async () => {
  const { config, files } = FORK, grid = { diffusion: ["cascade", "threshold"] };
  const store = new MemoryStore();
  const plain = await runConfig(config, files, { store });
  const { cells: [cascade, threshold], text } = await runConfig({ ...config, grid }, files);
  assert.deepEqual(cascade, {
    ...plain.cell,
    parameters: { ...plain.cell.parameters, diffusion: "cascade" },
  });
  assert.doesNotMatch(
    await plain.text("results.json") + await plain.text("summary.csv"),
    /diffusion/,
  );
  const again = await runConfig({ ...config, diffusion: "cascade" }, files, { store });
  assert.ok(Object.values(again.usage.tasks).every(({ computed }) => computed === 0));

  assert.match(await text(`plans/${cascade.id}.csv`), /^suspend,y,/m);
  assert.match(await text(`plans/${threshold.id}.csv`), /^suspend,x,/m);
  assert.match(threshold.id, /^user-saa-threshold-dwc-/);
  assert.deepEqual([threshold.baseline.mean, threshold.reached.mean], [13, 6]);
  assert.equal(threshold.curve.at(-1).prevented, 7);
  assert.match(await text("summary.csv"), /,diffusion\r?\n.*,cascade\r?\n.*,threshold\r?\n/);
  assert.match(await text("report.html"), /spreads by linear threshold/);
});

for (const method of ["saa", "exact"]) {
  Deno.test(`by ${method}, one plan is robust to both diffusions`, async () => {
    const robust = { alternatives: { diffusion: ["threshold"] }, objective: "robust", method };
    const { cell, text } = await runConfig({ ...FORK.config, ...robust }, FORK.files);
    // Suspending x keeps 5.25 of 6 in a cascade, and suspending y only 6 of 7 under threshold.
    assert.match(await text(`plans/${cell.id}.csv`), /^suspend,x,/m);
    assert.deepEqual(cell.worlds.map(({ parameters }) => parameters.diffusion), [
      undefined,
      "threshold",
    ]);
    assert.ok(Math.abs(cell.robust.share - 0.875) < 0.01 && cell.worlds[1].share === 1);
    assert.match(await text("report.html"), /diffusion cascade.*diffusion threshold/s);
  });
}

Deno.test("what threshold cannot take is refused before any task, with the fix", async () => {
  const log = { log: { path: "shares.csv" }, sources: undefined, disbelief: undefined };
  const heavy = /yaml:\d+: .*into "x" sum to 1\.2\. Use disbelief: weighted-cascade/;
  const refusals = [
    [{ disbelief: 0.4 }, heavy],
    [{ alternatives: { disbelief: [0.5, 0.4] } }, heavy],
    [{ diffusion: undefined, disbelief: 0.4, alternatives: { diffusion: ["threshold"] } }, heavy],
    [{ level: "community", protected: undefined, accountBudget: 0 }, /threshold needs level: user/],
    [log, /cannot use a log's fit.*weighted-cascade/],
    [{ ...log, disbelief: "weighted-cascade" }, /cannot use a log's fit/],
    [{ ...log, horizon: "24h" }, /diffusion does not go with horizon/],
    [{ diffusion: "lt" }, /one of cascade, threshold/],
  ] as const;
  for (const [keys, message] of refusals) {
    const config = { ...FORK.config, diffusion: "threshold", ...keys };
    await assert.rejects(
      async () => await prepare(requestFor(config, FORK.files), new MemoryStore()),
      message,
    );
  }
});
