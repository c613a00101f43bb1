import assert from "node:assert/strict";
import { KEYS, needRecord } from "../../../src/pipeline/records/mod.ts";
import { MemoryStore } from "../../../src/store/mod.ts";
import { DAY, harmfulOf, iso } from "../../log/forecast/support.ts";
import { answerOf, dealt } from "./dealt.ts";
import { PERIOD, ROWS, runRows } from "./support.ts";

const ACTED = harmfulOf(ROWS)[0].user;

/** A cell's answer on the whole log, and on three slices of it and an empty one. */
async function wholeAndDealt(config) {
  const files = { "acted.csv": `user,from\n${ACTED},${iso(PERIOD.from + DAY)}` };
  const store = new MemoryStore(), acted = { path: "acted.csv" };
  const { step } = await runRows(ROWS, { acted, ...config }, { files, store });
  const manifest = await needRecord(store, KEYS.manifest(step.run));
  const [cell] = manifest.cells, sliced = await dealt(store, cell, 4, (id) => id.slice(1) % 3);
  return [await answerOf(store, manifest, cell), await answerOf(store, manifest, sliced)];
}

Deno.test("over slices, a ranking's cell has the whole log's plans, replay and review", async () => {
  const [whole, sliced] = (await wholeAndDealt({ method: "h-index" })).map((
    { plan, backtest, reviewed },
  ) => ({
    plans: [plan, ...backtest.windows.map(({ plan }) => plan)],
    replayed: backtest.replayed,
    accounts: new Set(reviewed.accounts),
    observed: reviewed.observed,
  }));
  assert.ok(whole.observed && whole.replayed.benignShares > 0);
  assert.deepEqual(sliced, whole);
});

Deno.test("over slices, a forecast's lists are proven, itemised, and spare who is acted on", async () => {
  const [whole, { cell, plan, measure, reviewed, backtest }] = await wholeAndDealt({
    collateralWeight: 0.1,
  });
  assert.equal(plan.suspended.length, cell.parameters.accountBudget);
  assert.ok(reviewed.accounts.every(({ user }) => user !== ACTED));
  assert.ok(Math.abs(reviewed.items.harmful.soFar.at(-1) - measure.prevented) < 1e-9);
  assert.equal(reviewed.items.benign.soFar.length, plan.suspended.length);
  for (const { measure, preventable } of backtest.windows) {
    assert.ok(measure.prevented >= 0.98 * preventable && preventable > 0);
  }
  const rivalsOf = ({ replayed }) => replayed.outcomes.slice(1).map(({ prevented }) => prevented);
  assert.deepEqual(rivalsOf(backtest), rivalsOf(whole.backtest));
});
