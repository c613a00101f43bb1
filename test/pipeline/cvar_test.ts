import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cellId, expandGrid } from "../../src/pipeline/config/mod.ts";
import { FileStore, MemoryStore } from "../../src/store/mod.ts";
import { evaluateText, folderWith, requestFor, rings, runConfig } from "./support.ts";

/** News always gets to a chain of 4, and one time in 25 to a chain of 50. One block may be bought. */
const chain = (name, length) =>
  Array.from({ length }, (_, at) => `${name}${at},${name}${at + 1},0`);
const FILES = {
  "edges.csv": ["from,to,doubt", "s,a0,0", "s,b0,0.96", ...chain("a", 3), ...chain("b", 49)].join(
    "\n",
  ),
};
const FORK = {
  level: "user",
  sources: { ids: ["s"] },
  disbelief: { column: "doubt" },
  success: 1,
  edgeBudget: 1,
  objective: "cvar",
  saa: { scenarios: 2000, screening: 4000, final: 20_000 },
};

const near = (a, b) => assert.ok(Math.abs(a - b) < 1e-9, `${a} is not ${b}`);
const holds = ({ low, high }, truth) => low <= truth + 1e-9 && truth <= high + 1e-9;
const planOf = ({ text }, { id }) => text(`plans/${id}.csv`);

for (const method of ["saa", "exact"]) {
  Deno.test(`${method} gives up some of the mean to stop a rare large cascade`, async () => {
    const run = await runConfig({ ...FORK, method }, FILES), { cell } = run, { cvar } = cell;
    assert.match(await planOf(run, cell), /^block,s,b0,/m);
    assert.equal(cvar.tail, 0.05);
    const { meanPlan } = cvar;
    const truths = [[cvar.baseline, 44], [cvar.reached, 4], [cvar.lowerBound, 4], [cell.reached, 4]]
      .concat([[meanPlan.cvar, 40], [meanPlan.reached, 2], [meanPlan.gain, 36], [
        meanPlan.cost,
        2,
      ]]);
    for (const [estimate, truth] of truths) {
      assert.ok(holds(estimate, truth), `${JSON.stringify(estimate)} misses ${truth}`);
      assert.ok(estimate.high - estimate.low <= (method === "exact" ? 0 : 8));
    }
    assert.deepEqual(cvar.quantiles.find(({ beyond }) => beyond === 0.01), {
      beyond: 0.01,
      baseline: 54,
      reached: 4,
      meanPlan: 50,
    });
    // The bound on the mean stays true, and the plan is not measured against it.
    assert.ok(holds(cell.lowerBound, 2));
    assert.deepEqual([cell.gap, cell.captured, cell.capturedLow, cell.curve], [
      null,
      null,
      null,
      undefined,
    ]);
    const [header, row] = (await run.text("summary.csv")).split("\n").map((line) =>
      line.split(",")
    );
    assert.deepEqual(["tail", "cvarReached"].map((name) => row[header.indexOf(name)]), [
      "0.05",
      "4",
    ]);

    const plan = "action,from,to\nblock,s,a0\n";
    const scored = await evaluateText({ ...FORK, method }, FILES, plan);
    assert.deepEqual(scored.cvar, { tail: 0.05, baseline: cvar.baseline, reached: meanPlan.cvar });

    const page = (await run.text("report.html")).replace(/<script.*?<\/script>/gs, "");
    assert.match(page, /cuts the reach in the worst 5% of scenarios from 4\d/);
    assert.match(
      page,
      /fewer targets than under the plan for the mean\. On an average day it reaches [^<]* more/,
    );
    assert.match(
      page,
      /In the model(&#39;|')s worst 5% of scenarios, (no plan|this plan gets at least)/,
    );
    assert.match(page, /id="figure-distribution"/);
    assert.doesNotMatch(page, /In the model, |gap to the lower bound/);
  });
}

Deno.test("tail: 1 gives the plan for the mean, which keeps its id, figures and tasks", async () => {
  const { config, files } = rings(), store = new MemoryStore();
  const grid = { level: ["community", "user"], method: ["saa", "greedy"] };
  const base = { ...config, edgeBudget: 2, saa: { scenarios: 200, final: 2000 } };
  const plain = await runConfig({ ...base, grid }, files, { store });
  const solves = async () => (await store.list("tasks/solve/")).length, before = await solves();
  const objective = ["expected", "cvar"];
  const both = await runConfig({ ...base, tail: 1, grid: { ...grid, objective } }, files, {
    store,
  });
  assert.equal(await solves(), before);
  assert.deepEqual(both.cells.filter(({ cvar }) => !cvar), plain.cells);
  for (const [at, cell] of both.cells.filter(({ cvar }) => cvar).entries()) {
    const twin = plain.cells[at];
    assert.equal(await planOf(both, cell), await planOf(plain, twin));
    near(cell.cvar.reached.mean, twin.reached.mean);
    assert.deepEqual(cell.cvar.lowerBound, twin.lowerBound);
    assert.equal(cell.cvar.meanPlan?.isSame, twin.lowerBound ? true : undefined);
  }
  assert.match(
    await both.text("report.html"),
    /this is that very plan, and the caution costs nothing/,
  );
});

const chance = fc.integer({ min: 1, max: 9 }).map((tenths) => tenths / 10);
const arc = fc.tuple(fc.nat(5), fc.integer({ min: 2, max: 6 }), chance).filter(([a, b]) => a !== b);
const cases = fc.record({
  arcs: fc.uniqueArray(arc, { minLength: 7, maxLength: 9, selector: ([a, b]) => `${a} ${b}` }),
  config: fc.record({
    diffusion: fc.constantFrom("cascade", "threshold"),
    sources: fc.constantFrom({ ids: [0, 1] }, { anyone: 1 }),
    success: fc.constantFrom(0.6, 1),
    edgeBudget: fc.nat(2),
    sourceBudget: fc.constantFrom(0, 0, 1),
    accountBudget: fc.nat(1),
    accountAction: fc.constantFrom("suspend", "throttle"),
    tail: fc.constantFrom(0.05, 0.2, 0.5),
  }),
});

Deno.test("on small networks saa is within 0.06 of exact, and its intervals hold", async () => {
  let [intervals, misses] = [0, 0];
  const property = fc.asyncProperty(cases, async ({ arcs, config }) => {
    const all = [
      ...new Map([[0, 2, 0.7], [1, 3, 0.5], ...arcs].map((a) => [`${a[0]} ${a[1]}`, a])).values(),
    ];
    const into = (head) => all.reduce((sum, [, to, weight]) => sum + (to === head ? weight : 0), 0);
    const rows = all.map(([from, to, weight]) => [from, to, 1 - weight / Math.max(1, into(to))]);
    const files = { "edges.csv": ["from,to,doubt", ...rows].join("\n") };
    const base = { ...FORK, ...config, saa: undefined, precision: 0.03 };
    const run = await runConfig({ ...base, grid: { method: ["saa", "exact"] } }, files);
    const [{ cvar: found }, { cvar: best }] = run.cells, plan = await planOf(run, run.cell);
    const truth = (await evaluateText({ ...base, method: "exact" }, files, plan)).cvar.reached.mean;
    const [none, least] = [best.baseline.mean, best.reached.mean];
    assert.ok(truth >= least - 1e-9 && truth <= least + 0.06, `${truth} against ${least}`);
    const checks = [
      holds(found.baseline, none),
      holds(found.reached, truth),
      found.lowerBound.low <= least + 1e-9,
      found.capturedLow * (none - least) <= none - truth + 1e-9,
    ];
    intervals += checks.length;
    misses += checks.filter((is) => !is).length;
  });
  await fc.assert(property, { numRuns: 14, seed: 26, endOnFailure: true });
  assert.ok(misses <= 0.08 * intervals, `${misses} of ${intervals}`);
});

Deno.test("communities get a cautious plan, in samples sized for the tail, in any world", async () => {
  const { config, files } = rings();
  const base = {
    ...config,
    edgeBudget: 2,
    disbelief: 0.8,
    success: 0.9,
    objective: "cvar",
    tail: 0.1,
  };
  const { cells: [found, best] } = await runConfig(
    { ...base, alternatives: { disbelief: [0.5] }, grid: { method: ["saa", "exact"] } },
    files,
  );
  assert.deepEqual([found.samples.scenarios, found.samples.screening], [1000, 10_000]);
  assert.ok(holds(found.cvar.reached, best.cvar.reached.mean));
  assert.ok(found.cvar.lowerBound.low <= best.cvar.reached.mean);
  assert.equal(found.worlds.length, 2);
});

Deno.test("with nothing to spend, the empty plan is the best for the tail", async () => {
  const { cell: { cvar } } = await runConfig({ ...FORK, edgeBudget: 0 }, FILES);
  assert.deepEqual([cvar.capturedLow, cvar.reached], [1, cvar.baseline]);
});

Deno.test("a cautious cell's bytes do not depend on its workers", async () => {
  const [one, two] = await Promise.all(
    [0, 2].map((workers) =>
      runConfig(FORK, FILES, { workers, store: new FileStore(folderWith()) })
    ),
  );
  assert.equal(await one.text("results.json"), await two.text("results.json"));
});

Deno.test("tail is an axis of cvar cells alone, and its default names the same cell", () => {
  const idsOf = (config) => expandGrid(requestFor(config).config).map(cellId);
  const [plain] = idsOf({}), [usual] = idsOf({ objective: "cvar" });
  const ids = idsOf({ grid: { objective: ["expected", "cvar"], tail: [0.05, 0.2] } });
  assert.deepEqual(ids.slice(0, 2), [plain, usual]);
  assert.match(ids.slice(2).join(), /^[^,]*-cvar0\.2-\w{8}$/);
});

Deno.test("a tail that cannot be used is refused with the fix", async () => {
  assert.throws(
    () => requestFor({ ...FORK, tail: 0 }),
    /tail must be above 0 and at most 1.*is 0\.$/,
  );
  assert.throws(() => requestFor({ ...FORK, tail: 5 }), /For 5%, write 0\.05\./);
  assert.throws(
    () => requestFor({ log: { path: "shares.csv" }, horizon: "24h", objective: "cvar" }),
    /this objective does not go with horizon/,
  );
  await assert.rejects(
    runConfig({ ...FORK, tail: 0.001 }, FILES),
    /too thin .* use tail: 0\.003 or more, or set saa\.scenarios and saa\.screening to at least 5,000/,
  );
  await assert.rejects(
    runConfig({ ...FORK, saa: undefined, tail: 1e-9 }, FILES),
    /use tail: 0\.0+\d or more\./,
  );
});
