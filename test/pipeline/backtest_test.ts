import assert from "node:assert/strict";
import { tailsOf } from "../../src/graph/mod.ts";
import { KEYS, needRecord } from "../../src/pipeline/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { formatCsv } from "../../src/text/mod.ts";
import { generateLog, tableOfRows } from "../log/generate.ts";
import { csvOf, naiveReplay } from "../log/support.ts";
import { syntheticModel } from "../log/synthetic.ts";
import { runConfig } from "./support.ts";

const MODEL = syntheticModel(40, 1.1, 1);
const [, ...SHARES] = tableOfRows(generateLog(MODEL, 60, 1));
/** In the middle of a story, whose later rows then belong to neither part. */
const FROM = SHARES.find(([story, , , parent]) => Number(story) > 40 && parent)[1];
const EARLIER = SHARES.filter(([, time]) => time < FROM);
const LATER = SHARES.filter(([story]) => Number(story) > Number(EARLIER.at(-1)[0]));
const NETWORK = formatCsv([
  ["source", "target"],
  ...Array.from(tailsOf(MODEL.graph), (tail, arc) => [tail, MODEL.graph.heads[arc]]),
]);

const CONFIG = {
  graph: undefined,
  log: { path: "log.csv" },
  backtest: { from: FROM },
  accountBudget: 3,
  saa: { trials: 2, scenarios: 200, screening: 200, final: 500 },
};

const runLog = (shares, config = {}, options = {}) =>
  runConfig({ ...CONFIG, ...config }, { "log.csv": csvOf(shares), "edges.csv": NETWORK }, options);

/** A plan's file as ids. */
function planIn(text) {
  const rows = text.trim().split("\n").slice(1).map((line) => line.split(","));
  const of = (action) => rows.filter((row) => row[0] === action).map(([, from, to]) => [from, to]);
  const [suspended, throttled] = ["suspend", "throttle"].map((a) => of(a).map(([user]) => user));
  return { blocked: of("block"), suspended, throttled };
}

Deno.test("a backtest plans as a run on the earlier rows does, whatever follows them", async () => {
  const invented = Array.from({ length: 90 }, (_, i) => [`n${i % 9}`, FROM + i, `0${i}`, "7"]);
  const withoutParents = (shares) => shares.map((share) => [...share.slice(0, 3), ""]);
  for (
    const [config, prepare] of [
      [{ edgeBudget: 2, grid: { method: ["saa", "reshares", "h-index"] } }, (shares) => shares],
      [{ graph: { path: "edges.csv" } }, withoutParents],
    ]
  ) {
    const alone = await runLog(prepare(EARLIER), { ...config, backtest: false });
    for (const shares of [prepare(SHARES), [...invented, ...prepare(EARLIER)]]) {
      const { cells, text } = await runLog(shares, config);
      for (const [at, { id, backtest }] of cells.entries()) {
        const { id: own, baseline, prevented } = alone.cells[at];
        const plan = planIn(await text(`backtest/${id}.csv`));
        assert.equal(plan.suspended.length, 3);
        assert.deepEqual(plan, planIn(await alone.text(`plans/${own}.csv`)));
        assert.ok(Math.abs(backtest.promised - prevented.mean / baseline.mean) < 1e-9);
      }
    }
  }
});

Deno.test("a backtest's figure is that of a naive replay of its plan", async () => {
  const targets = [...new Set(SHARES.map(([, , user]) => user))].filter((id) => id % 2 === 0);
  for (
    const config of [
      {},
      { suspension: "silence", targets: { ids: targets } },
      { accountBudget: 1, edgeBudget: 3, success: 0.6 },
      { accountAction: "throttle", success: 1 },
    ]
  ) {
    const { cell: { id, backtest, parameters }, text } = await runLog(SHARES, config);
    const naive = naiveReplay(LATER, planIn(await text(`backtest/${id}.csv`)), {
      suspension: parameters.suspension,
      success: parameters.success,
      targets: config.targets?.ids,
    });
    assert.deepEqual([backtest.stories, backtest.shares], [60 - EARLIER.at(-1)[0], naive.shares]);
    assert.ok(naive.prevented > 0 && Math.abs(backtest.prevented.mean - naive.prevented) < 1e-9);
  }
});

Deno.test("a log is fitted again when it changes, or when the store has lost a part", async () => {
  const store = new MemoryStore();
  const first = await runLog(SHARES, {}, { store });
  assert.deepEqual((await runLog(SHARES.toReversed(), {}, { store })).cells, first.cells);
  for (const kind of ["log", "graph", "data"]) {
    const keys = (await store.list("graphs/")).filter((key) => key.startsWith(`graphs/${kind}-`));
    assert.ok(keys.length > 0);
    for (const key of keys) await store.put(key, Uint8Array.of(0));
    const again = await runLog(SHARES, { randomSeed: kind.length }, { store });
    assert.equal(again.cell.backtest.shares, first.cell.backtest.shares);
  }
  const longer = await runLog([...SHARES, ["new", FROM, "7", ""]], {}, { store });
  assert.equal(longer.results.log.stories, 61);
});

Deno.test("method: exact refuses a large log before any task, and takes a small one", async () => {
  const store = new MemoryStore();
  await assert.rejects(runLog(SHARES, { grid: { method: ["saa", "exact"] } }, { store }), {
    name: "InputError",
    message: /Use method: saa/,
  });
  // Its size is known only once it has been read.
  assert.deepEqual(await store.list("tasks/"), await store.list("tasks/read/"));
  const small = [["s", 1, "b", "a"], ["s", 2, "c", "b"], ["t", 3, "c", "a"]];
  const { cell } = await runLog(small, { method: "exact", backtest: false, accountBudget: 1 });
  assert.deepEqual([cell.accountCost, cell.gap.estimate], [1, 0]);
});

Deno.test("a default backtest that the earlier rows cannot give is left out", async () => {
  // Only the last story goes along an arc of the network.
  const [from, to] = NETWORK.split("\n")[1].split(",");
  const lonely = Array.from({ length: 30 }, (_, story) => [`s${story}`, story, from, ""]);
  const shares = [...lonely, ["s29", 30, to, ""]];
  const graph = { path: "edges.csv" };
  const store = new MemoryStore();
  const { cell, step } = await runLog(shares, { graph, backtest: undefined }, { store });
  assert.equal(cell.backtest, undefined);
  assert.match(
    (await needRecord(store, KEYS.manifest(step.run))).notes.join(),
    /There is no backtest/,
  );
  await assert.rejects(
    runLog(shares, { graph, backtest: true }),
    /log.csv before 1970-01-01T00:00:21Z/,
  );
});
