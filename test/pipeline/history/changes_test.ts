import * as fc from "fast-check";
import assert from "node:assert/strict";
import { diffPlans } from "../../../src/pipeline/history/changes.ts";
import { KEYS } from "../../../src/pipeline/mod.ts";
import { MemoryStore } from "../../../src/store/mod.ts";
import { formatTable } from "../../../src/text/mod.ts";
import { evaluateText, runConfig } from "../support.ts";
import { AFTER, BEFORE, WEEKLY } from "./support.ts";

/** Runs pipelines in turn on one store. `changes` is the last one's `changes.json`, if it has one. */
async function inTurn(...runs) {
  const [store, ran] = [new MemoryStore(), []];
  for (const run of runs) {
    if (typeof run === "function") await run(store, ran.at(-1));
    else ran.push(await runConfig(...run, { store }));
  }
  const changes = await ran.at(-1).text("changes.json").then(JSON.parse, () => undefined);
  return { ran, changes };
}

Deno.test("plans differ by the rows that only one of them has", async () => {
  const id = fc.constantFrom("1", "01", "=a", "a,b", "b");
  const row = fc.oneof(
    fc.tuple(fc.constant("block"), id, id),
    fc.tuple(fc.constantFrom("suspend", "throttle"), id, fc.constant(null)),
  );
  const plan = fc.uniqueArray(row, { selector: JSON.stringify });
  const fileOf = (rows) => {
    const lines = rows.map((row, regained) => [...row, regained]);
    const text = formatTable(["action", "from", "to", "regained"], lines, ["from", "to"]);
    return { name: "plan.csv", bytes: new TextEncoder().encode(text) };
  };
  const onlyIn = (own, other) =>
    own.filter((row) => !other.some((one) => JSON.stringify(one) === JSON.stringify(row)));
  const rowsOf = (actions) => actions.map(({ action, from, to = null }) => [action, from, to]);
  await fc.assert(
    fc.asyncProperty(plan, plan, async (before, after) => {
      const change = await diffPlans(fileOf(before), fileOf(after), 2);
      const [added, dropped] = [onlyIn(after, before), onlyIn(before, after)];
      assert.deepEqual(
        [change.added, change.dropped, change.kept],
        [added.length, dropped.length, after.length - added.length],
      );
      assert.deepEqual(rowsOf(change.addedActions), added.toReversed().slice(0, 2));
      assert.deepEqual(rowsOf(change.droppedActions), dropped.toReversed().slice(0, 2));
    }),
    { seed: 1 },
  );
});

for (const method of ["saa", "exact"]) {
  Deno.test(`a second run of ${method} says what came and went, and what the old plan gives`, async () => {
    const config = { ...WEEKLY, method };
    const { ran: [first, second], changes } = await inTurn([config, BEFORE], [config, AFTER]);
    await assert.rejects(first.text("changes.json"));
    assert.equal(
      await second.text("results.json"),
      await (await runConfig(config, AFTER)).text("results.json"),
    );

    assert.deepEqual([changes.before.run, changes.after.run], [first.step.run, second.step.run]);
    const [cell] = changes.cells;
    assert.deepEqual([cell.added, cell.dropped, cell.kept], [1, 1, 1]);
    assert.deepEqual(cell.addedActions, [{ action: "block", from: "s", to: "d", regained: 4 }]);
    assert.deepEqual(cell.droppedActions, [{ action: "block", from: "s", to: "b", regained: 2 }]);
    const { reached, oldPlan } = cell;
    assert.deepEqual([reached.before.mean, reached.after.mean], [1, 1]);
    assert.deepEqual([oldPlan.reached.mean, oldPlan.prevented.mean, oldPlan.missing], [5, 3, 1]);
  });
}

Deno.test("the old plan's score is what evaluate gives on the new plan's scenarios", async () => {
  const config = { ...WEEKLY, disbelief: 0.3, success: 0.8 };
  const { ran: [first, second], changes } = await inTurn([config, BEFORE], [config, AFTER]);
  const plan = await first.text(`plans/${first.cell.id}.csv`);
  const options = { skipMissing: true, scenarios: second.cell.samples.final };
  const { reached, prevented } = await evaluateText(config, AFTER, plan, options);
  const [{ oldPlan, baseline }] = changes.cells;
  assert.deepEqual([oldPlan.reached, oldPlan.prevented], [reached, prevented]);
  assert.equal(oldPlan.baseline.mean, baseline.after.mean);
});

Deno.test("plans that have not changed need no round, and cells are paired by their settings", async () => {
  const grid = (...edgeBudget) => [{ ...WEEKLY, grid: { edgeBudget } }, BEFORE];
  const { ran: [first, , last], changes } = await inTurn(grid(1, 2), grid(2, 3), grid(1, 2));
  assert.deepEqual(Object.keys(last.usage.stages), ["start", "reduce"]);
  assert.deepEqual(changes.cells.map(({ id, kept, added }) => [id, kept, added]), [[
    first.cells[1].id,
    2,
    0,
  ]]);
  assert.deepEqual(changes.cells[0].oldPlan.reached, last.cells[1].reached);
  assert.deepEqual([changes.addedCells, changes.droppedCells.length], [[first.cells[0].id], 1]);
});

Deno.test("only a run of the same name counts as the earlier one", async () => {
  const named = (name) => [{ ...WEEKLY, name }, BEFORE];
  const { ran, changes } = await inTurn(named("weekly"), named("weekly-2031"), named("weekly"));
  await assert.rejects(ran[1].text("changes.json"));
  assert.equal(changes.before.run, ran[0].step.run);
});

Deno.test("an earlier run that cannot be read does not fail the later one", async () => {
  const harms = [
    (store, key) => store.put(`${key}results.json`, new TextEncoder().encode("{")),
    async (store, key) => store.delete((await store.list(`${key}plans/`))[0]),
  ];
  for (const harm of harms) {
    const between = (store, { step }) => harm(store, KEYS.outputs(step.run));
    const { ran, changes } = await inTurn([WEEKLY, BEFORE], between, [WEEKLY, AFTER]);
    assert.deepEqual([ran[1].step.stage, changes], ["done", undefined]);
  }
});

Deno.test("an old plan whose shard fails is left unscored, with a note", async () => {
  const failWrites = (store) => {
    const create = store.create.bind(store);
    store.create = async (key, bytes) =>
      key.startsWith("tasks/") && (await store.list("work/")).some((key) => /comparison/.test(key))
        ? Promise.reject(new Error("no room"))
        : await create(key, bytes);
  };
  const { ran, changes } = await inTurn([WEEKLY, BEFORE], failWrites, [WEEKLY, AFTER]);
  assert.deepEqual([ran[1].step.stage, changes.cells[0].added, changes.cells[0].oldPlan], [
    "done",
    1,
    null,
  ]);
  assert.match(changes.notes[0], /1 earlier plan went unscored/);
});
