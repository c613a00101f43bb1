import assert from "node:assert/strict";
import { formatEstimate, resultsTable } from "../../src/cli/results.ts";
import { decisionOf, headlineOf } from "../../src/report/mod.ts";
import { madeUpBacktest, madeUpCell, madeUpWorlds } from "../report/made_up.ts";

const ON_ACCOUNTS = { level: "user", disbelief: "fitted", edgeBudget: 0, accountBudget: 10 };
const replayed = madeUpCell(ON_ACCOUNTS, { backtest: madeUpBacktest(0.19) });

const line = (action, from, to, regained, more) => (
  { action, from, to, regained: String(regained), group: "", fromName: "", toName: "", ...more }
);

Deno.test("with a backtest, the table leads with the replay, the promise and the ranking", () => {
  const [head, row] = resultsTable([replayed]).split("\n").map((text) =>
    text.trim().split(/ {2,}/)
  );
  assert.deepEqual(head.slice(0, 4), ["replayed", "promised", "reshares", "accounts"]);
  assert.deepEqual(row.slice(0, 4), ["20.0% (16.0–24.0)", "50.0%", "19.0%", "10"]);
  assert.deepEqual([head.at(-1), row.at(-1)], ["captured", "at least 76.1%"]);
  assert.match(resultsTable([madeUpCell({}, { worlds: madeUpWorlds() })]), /^least share.*\n +80%/);
});

Deno.test("a narrow terminal gets every figure, on lines that fit", () => {
  const cells = [replayed, madeUpCell({ edgeBudget: 500 })];
  const narrow = resultsTable(cells, 40);
  assert.ok(narrow.split("\n").every((text) => text.length <= 40));
  for (const figure of resultsTable(cells).split(/\n| {2,}/)) {
    assert.ok(narrow.includes(figure.trim()));
  }
});

Deno.test("the decision names accounts safely, sums blocks, and gives its limits", () => {
  const { answer, steps, limits } = decisionOf({ cells: [replayed] }, replayed, [
    line("suspend", "1", "", 9, { fromName: "\u202eAnn" }),
    ...["a", "b", "c"].map((to) => line("block", "2", to, 2)),
  ]);
  assert.match(answer, /^Review 1 account for suspension, and block 3 arcs\..*ranking did as well/);
  assert.deepEqual(steps, [
    "Suspend \\u202eAnn (1): prevents 9",
    "Block 3 arcs out of user 2, to user a, user b and 1 other user: prevents ≤ 6",
  ]);
  assert.match(limits, /at least 76.1% .* best plan with up to .*new name.*no evidence of intent/);
});

Deno.test("the rows of a group are one action on communities", () => {
  const cell = madeUpCell({});
  const lines = ["a", "b"].map((to) => line("block", "x", to, 7, { group: "0 > 4" }));
  assert.deepEqual(decisionOf({ cells: [cell] }, cell, lines).steps, [
    "Block 2 arcs out of community 0, to community 4: prevents 7",
  ]);
});

Deno.test("a headline stands without a plan, or without a cell", () => {
  assert.match(headlineOf({ cells: [madeUpCell({})] }), /^The plan keeps .* 100 target.*guessed/);
  assert.equal(headlineOf({ cells: [] }), "No cell was finished.");
});

Deno.test("a tiny figure keeps its digits", () => {
  assert.equal(
    formatEstimate({ mean: 0.000585, low: 0.00054, high: 0.00063 }),
    "0.000585 ± 0.000045",
  );
  assert.equal(formatEstimate({ mean: 0.25, low: 0.25, high: 0.25 }), "0.250");
});
