import assert from "node:assert/strict";
import { estimateRun } from "../../../src/pipeline/mod.ts";
import { FileStore, MemoryStore } from "../../../src/store/mod.ts";
import { csvOfRows, DAY, harmfulOf, iso } from "../../log/forecast/support.ts";
import { evaluateText, folderWith, requestFor } from "../support.ts";
import { assertNear, DAILY, gridOf, linesIn, PERIOD, ROWS, runRows, usersIn } from "./support.ts";

const FILES = { "log.csv": csvOfRows(ROWS) };
const METHODS = gridOf({ method: ["saa", "reshares"] });

const computed = ({ tasks }) => Object.values(tasks).reduce((sum, one) => sum + one.computed, 0);

function bytesOf({ text, cells }) {
  const plans = cells.flatMap(({ id }) => [`plans/${id}.csv`, `backtest/${id}.csv`]);
  return Promise.all(["results.json", "summary.csv", ...plans].map(text));
}

Deno.test("a horizon's outputs do not depend on workers, shard size or the order of rows", async () => {
  const expected = await bytesOf(await runRows(ROWS, METHODS));
  for (
    const [rows, config, options] of [
      [ROWS, { shardSeconds: 1e-9 }, { store: new FileStore(folderWith()), workers: 2 }],
      [ROWS, { shardSeconds: 1e9 }],
      [ROWS.toReversed()],
    ]
  ) {
    assert.deepEqual(
      await bytesOf(await runRows(rows, { ...METHODS, ...config }, options)),
      expected,
    );
  }
});

Deno.test("a second run computes nothing, and a further cell learns nothing again", async () => {
  const store = new MemoryStore();
  const first = await runRows(ROWS, {}, { store }), again = await runRows(ROWS, {}, { store });
  assert.equal(computed(again.usage), 0);
  assert.deepEqual(await bytesOf(again), await bytesOf(first));

  const fits = first.usage.tasks.fit.computed;
  assert.ok(fits > 1);
  const grid = gridOf({
    accountBudget: [3, 5],
    collateralWeight: [0, 1],
    method: ["saa", "strikes"],
  });
  const grown = await runRows(ROWS, grid, { store });
  assert.deepEqual(grown.usage.tasks.fit, { computed: 0, cached: fits });
  const delayed = await runRows(ROWS, { delay: "12h" }, { store });
  assert.equal(delayed.usage.tasks.fit.cached, 0);
});

Deno.test("an estimate counts the windows' tasks that the store lacks", async () => {
  const store = new MemoryStore();
  const estimate = (config) =>
    estimateRun(requestFor({ ...DAILY, ...METHODS, ...config }, FILES), store);
  const [whole, none] = [await estimate({}), await estimate({ backtest: false })];
  const short = await estimate({ backtest: { ...DAILY.backtest, to: iso(PERIOD.from + DAY) } });
  assert.ok(none.seconds < short.seconds && short.seconds < whole.seconds);
  assert.ok(none.dollars < whole.dollars);
  assert.equal(whole.tasks, computed((await runRows(ROWS, METHODS, { store })).usage));
  assert.equal((await estimate({})).tasks, 0);
});

Deno.test("a run's own plan is given the run's figures by evaluate", async () => {
  for (const config of [{}, { method: "reshares" }, { accountAction: "throttle" }]) {
    const { cell, text } = await runRows(ROWS, config);
    const score = await evaluateText(
      { ...DAILY, ...config },
      FILES,
      await text(`plans/${cell.id}.csv`),
    );
    for (const figure of ["baseline", "reached", "prevented"]) {
      assertNear(score[figure].mean, cell[figure].mean);
    }
  }
  const throttle = `action,from\nthrottle,${harmfulOf(ROWS)[0].user}`;
  await assert.rejects(evaluateText(DAILY, FILES, throttle), /accountAction, which is suspend/);
});

Deno.test("at any budget, a plan prevents no more than is forecast, and is proven near the best", async () => {
  const { cells } = await runRows(
    ROWS,
    gridOf({ accountBudget: [0, 1, 5, 1000], collateralWeight: [0] }),
  );
  cells.forEach(({ baseline, reached, prevented, captured, backtest }, at) => {
    assert.ok(reached.mean >= 0 && (at === 0 || prevented.mean > cells[at - 1].prevented.mean));
    assertNear(baseline.mean, reached.mean + prevented.mean);
    assert.ok(captured >= 0.98 && captured <= 1 && backtest.captured >= 0.98);
  });
  assert.deepEqual([cells[0].prevented.mean, cells[0].backtest.accounts], [0, 0]);
});

Deno.test("no window lists a protected account, or spends more than the budget", async () => {
  const free = await runRows(ROWS),
    listed = linesIn(await free.text(`backtest/${free.cell.id}.csv`));
  const [spared, dear, tooDear] = new Set(listed.map(({ from }) => from));
  const costs = { [dear]: 2, [tooDear]: 4 };
  const files = { "accounts.csv": ["user,cost", ...Object.entries(costs)].join("\n") };
  const config = { ...METHODS, protected: { ids: [spared] }, accounts: { path: "accounts.csv" } };
  const { cells, text } = await runRows(ROWS, config, { files });
  for (const { id } of cells) {
    const file = await text(`backtest/${id}.csv`);
    for (const window of new Set(listed.map(({ window }) => window))) {
      const users = usersIn(file, Date.parse(window) / 1000);
      assert.ok(!users.includes(spared));
      assert.equal(users.reduce((sum, user) => sum + (costs[user] ?? 1), 0), 3);
    }
  }
});
