import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decisionOf, headlineOf, renderReport } from "../../src/report/mod.ts";
import { listView } from "../../src/report/page/list.ts";
import { groupWindows } from "../../src/report/review.ts";
import { about, madeUpBacktest, madeUpCell, madeUpRun } from "./made_up.ts";
import { dataOf, textOf } from "./support.ts";

const ON_LOG = { level: "user", disbelief: "fitted", edgeBudget: 0, accountBudget: 3 };
const WINDOW = { from: "2024-01-08", to: "2024-01-09" };

const account = (user, at) => ({
  user,
  action: "suspend",
  stories: 7,
  started: 2,
  reshares: 31,
  benignStories: 9,
  benignReshares: 44,
  lastSeen: "2024-01-06T10:00:00Z",
  listedSince: "2024-01-05T00:00:00Z",
  examples: [{ story: "moon", reshares: 30, size: 55 }],
  flags: ["one story", "mostly benign"],
  expected: 6,
  collateral: 8,
  soFar: { prevented: at + 1, collateral: 2 * at },
});

function runOf(cells, more = {}, windows = undefined) {
  const run = madeUpRun(cells), { users } = run.graph;
  const queues = new Map(
    cells.map((
      { id, accountCost },
    ) => [id, { accounts: users.slice(1, 1 + accountCost).map(account), windows }]),
  );
  const log = { stories: 10, shares: 99, starts: 10, reach: 9, starters: 1, ...more.log };
  const results = { ...run.results, asOf: "2024-01-08T00:00:00Z", ...more, log };
  return { ...run, queues, results };
}

const BACKTEST = { ...madeUpBacktest(0.1), collateral: about(0.05, 0.01) };
BACKTEST.rival = { ...BACKTEST.rival, collateral: about(0.3, 0.01) };

const daily = (given = {}, windows = 1) =>
  madeUpCell({ ...ON_LOG, horizon: "24h", delay: "6h", collateralWeight: 1, ...given }, {
    window: WINDOW,
    backtest: { ...BACKTEST, windows },
  });

Deno.test("the first screen says review, with intervals, and each account has its evidence", async () => {
  const page = await renderReport(runOf([daily(), daily({ method: "reshares" })]));
  const answer = textOf(page, "answer");
  assert.match(
    answer,
    /^For the next 24h, review 3 accounts.*16\.0% to 24\.0%.*4\.0% to 6\.0% lost/,
  );
  assert.doesNotMatch(textOf(page, "picker") + answer, /Suspend|\bsaa\b|\bcells?\b|regained/);
  assert.match(
    textOf(page, "rows"),
    /one story shares mostly benign.*moon \(30 of 55\) 2 5 31 44 2024-01-06 3 days 6 8 2\. /,
  );
  assert.match(textOf(page, "list"), /benign loss is a forecast/);
});

Deno.test("a fit that is no better than a constant is warned of at the top", async () => {
  for (const [fitted, isWarned] of [[-20, true], [-19, false]]) {
    const logLikelihood = { fitted, constant: -20, weightedCascade: -30 };
    const prediction = { stories: 3, constantDisbelief: 0.5, newReaders: 0, logLikelihood };
    const run = runOf([madeUpCell(ON_LOG)], { log: { prediction } });
    for (const text of [textOf(await renderReport(run), "answer"), headlineOf(run.results)]) {
      assert.equal(/no better than one constant/.test(text), isWarned);
    }
  }
});

Deno.test("an account that is under action did not fail the earlier plan", async () => {
  const sides = { from: "2024-01-01T00:00:00Z", days: 7, before: 80, since: 15 };
  const accounts = [{ user: "held", ...sides }, { user: "freed", ...sides, until: "2024-01-03" }];
  const successors = [{ user: "heir", readers: 4, before: 1, since: 12 }];
  const run = runOf([daily()], { acted: { ...sides, accounts, successors } });
  const [cell] = run.results.cells;
  const change = {
    id: cell.id,
    kept: 1,
    added: 0,
    dropped: 2,
    addedActions: [],
    acted: 1,
    droppedActions: [{ action: "suspend", from: "held", acted: true }, {
      action: "suspend",
      from: "freed",
    }],
    baseline: { before: about(1500) },
    prevented: { before: about(70) },
    oldPlan: { prevented: about(0.01), missing: 0 },
  };
  const changes = { before: { users: 3, arcs: 9 }, cells: [change], notes: [] };
  const page = await renderReport({ ...run, changes });
  assert.match(
    textOf(page, "answer"),
    /drops 2\. Of those dropped, 1 left the list because it is under/,
  );
  assert.doesNotMatch(textOf(page, "changes"), /would prevent|Earlier plan, today|held/);
  assert.match(textOf(page, "acted"), /15 harmful shares, against 80.*no proof.*heir 4 1 12/);
  assert.match(decisionOf(run.results, cell, []).observed, /7 days.*15 harmful.*no proof/);
});

Deno.test("windows keep their total and their tally in few points", () => {
  const rows = fc.array(fc.record({ plan: fc.nat(9), rival: fc.nat(9) }), {
    minLength: 1,
    maxLength: 300,
    size: "max",
  });
  const property = fc.property(rows, fc.integer({ min: 1, max: 100 }), (all, most) => {
    const { size, plan, won, lost } = groupWindows(all, most);
    assert.ok(plan.length <= most);
    const total = plan.reduce(
      (sum, mean, i) => sum + mean * Math.min(size, all.length - i * size),
      0,
    );
    assert.ok(Math.abs(total - all.reduce((sum, one) => sum + one.plan, 0)) <= 1e-3 * total);
    assert.equal(won - lost, all.reduce((sum, one) => sum + Math.sign(one.plan - one.rival), 0));
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("many long lists and 20,000 windows leave the page small, and a cut list says so", async () => {
  const windows = Array.from({ length: 20_000 }, (_, i) => ({ plan: i % 7, rival: i % 5 }));
  const cells = Array.from({ length: 60 }, (_, i) => daily({ accountBudget: 300 + i }, 20_000));
  const page = await renderReport(runOf(cells, {}, windows));
  assert.ok(page.length < 3e6, `${page.length} characters`);
  assert.match(textOf(page, "gains"), /Of 20,000 windows.*mean of up to 200 windows/);
  assert.equal(textOf(page, "rows").match(/moon/g).length, 359);
  assert.doesNotMatch(textOf(page, "list"), /room for/);
  const data = dataOf(page);
  const { text } = listView({ data, cell: data.cells[0] });
  assert.match(text, /room for 66 of\s+the 300 accounts.*accounts\//s);
});

Deno.test("a plan that is not on a log is listed whole too", async () => {
  const page = await renderReport(madeUpRun([madeUpCell({ ...ON_LOG, accountBudget: 37 })]));
  assert.equal(textOf(page, "rows").match(/Suspend/g).length, 37);
});
