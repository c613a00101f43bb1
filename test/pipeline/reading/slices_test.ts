import assert from "node:assert/strict";
import { MemoryStore } from "../../../src/store/mod.ts";
import { benignOf, DAY, harmfulOf, iso, naiveLoss, START } from "../../log/forecast/support.ts";
import { assertNear, linesIn, PERIOD, ROWS, startsIn, usersIn } from "../horizon/support.ts";
import { evaluateText } from "../support.ts";
import { bytesOf, dailyParts, IN_PARTS, runParts } from "./support.ts";

/** With 4 rows to a slice there are more slices than stories, so some have none. */
const [FOUR, MANY] = [200, 4].map((sliceRows) => ({ log: { ...IN_PARTS.log, sliceRows } }));

Deno.test("a ranking's lists, replay and evidence are the same in slices as whole", async () => {
  for (const config of [{ method: "reshares" }, { method: "h-index", asOf: iso(PERIOD.to) }]) {
    const whole = await runParts(config), { id } = whole.cell;
    /** An output's rows, without the columns that the forecast fills in. */
    const counted = async ({ text }, folder) =>
      linesIn(await text(`${folder}/${id}.csv`))
        .map((row) => JSON.stringify({ ...row, regained: 0, expected: 0, collateral: 0 })).sort();
    for (const slices of [FOUR, MANY]) {
      const sliced = await runParts({ ...config, ...slices });
      assert.ok(sliced.usage.tasks.read.computed > whole.usage.tasks.read.computed);
      assert.deepEqual(sliced.results.log, whole.results.log);
      for (const figure of ["prevented", "collateral", "rival", "shares", "stories"]) {
        assert.deepEqual(sliced.cell.backtest[figure], whole.cell.backtest[figure], figure);
      }
      for (const folder of ["backtest", "accounts"]) {
        assert.deepEqual(await counted(sliced, folder), await counted(whole, folder));
      }
    }
  }
});

Deno.test("an optimised plan in slices has the replay that a naive one gives", async () => {
  const { cell: { id, backtest, captured }, text } = await runParts(FOUR);
  const file = await text(`backtest/${id}.csv`);
  const lists = startsIn(PERIOD, DAY).map((start) => usersIn(file, start));
  const listAt = (time) => lists[Math.floor((time - PERIOD.from) / DAY)];
  assert.ok(backtest.prevented.mean > 0 && captured > 0.98);
  assertNear(backtest.prevented.mean, naiveLoss(harmfulOf(ROWS), PERIOD, listAt).fraction);
  assertNear(backtest.collateral.mean, naiveLoss(benignOf(ROWS), PERIOD, listAt).fraction);
  const given = await evaluateText({ ...IN_PARTS, ...FOUR }, dailyParts(), lists[0].join("\n"));
  assertNear(
    given.backtest.prevented.mean,
    naiveLoss(harmfulOf(ROWS), PERIOD, () => lists[0]).fraction,
  );
});

Deno.test("slices do not depend on shards, and one that is lost is made again", async () => {
  const expected = await bytesOf(await runParts(FOUR)), store = new MemoryStore();
  const run = () => runParts({ ...FOUR, shardSeconds: 1e-9 }, dailyParts(), { store });
  assert.deepEqual(await bytesOf(await run()), expected);
  assert.equal((await run()).usage.tasks.read.computed, 0);
  for (const key of await store.list("graphs/")) if (key.includes("/log-")) await store.delete(key);
  for (const key of await store.list("tasks/solve/")) await store.delete(key);
  const again = await run();
  assert.deepEqual([await bytesOf(again), again.usage.tasks.read.computed], [expected, 4]);
});

Deno.test("slices have a default backtest, and say if no story had begun", async () => {
  const [whole, sliced] = [
    await runParts({ backtest: undefined }),
    await runParts({ ...FOUR, backtest: undefined }),
  ];
  assert.equal(sliced.cell.backtest.windows, whole.cell.backtest.windows);
  await assert.rejects(runParts({ ...FOUR, backtest: false, asOf: iso(START - DAY) }), {
    name: "InputError",
    message: /no harmful story before 2023-12-31/,
  });
});
