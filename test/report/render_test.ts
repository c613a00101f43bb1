import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { gunzipSync } from "node:zlib";
import { graphFromArcs } from "../../src/graph/mod.ts";
import { renderReport } from "../../src/report/mod.ts";
import { csvOfRows, LABELS, storyRows } from "../log/forecast/support.ts";
import { runConfig } from "../pipeline/support.ts";
import { about, madeUpBacktest, madeUpCell, madeUpRun, madeUpWorlds, product } from "./made_up.ts";
import { dataOf, textOf } from "./support.ts";

const pageOf = (more, given = {}) => renderReport(madeUpRun([madeUpCell(given, more)]));
const answerOf = async (more, given) => textOf(await pageOf(more, given), "answer");

Deno.test("the page opens with what the plan does and what it prevents", async () => {
  const answer = await answerOf({});
  assert.match(
    answer,
    /^Blocking 10 arcs keeps the news from 100 target users on average: 5\.0% of/,
  );
  assert.match(answer, /with 95% confidence the plan prevents 99 to 101 of/);
  assert.match(answer, /probabilities are guesses.*as little as a twelfth/);
});

Deno.test("one cell's curve says what budget gets most of its effect", async () => {
  const curve = [60, 85, 95, 100].map((prevented, at) => (
    { budget: at + 1, prevented, preventable: prevented + 5 }
  ));
  const text = textOf(await pageOf({ curve }), "budget");
  assert.match(text, /half of its effect with a budget of 1, and nine tenths with 3\./);
  assert.match(text, /Any plan, at most.*Edge budget.*What one more unit of budget prevents/);
  const cells = Array.from({ length: 500 }, (_, at) => {
    const long = Array.from({ length: 100 }, (_, i) => ({ ...curve[0], budget: i + 1 }));
    return madeUpCell({ success: 1 - at / 1000 }, { curve: long });
  });
  const shown = dataOf(await renderReport(madeUpRun(cells))).cells.map(({ curve }) => curve);
  assert.deepEqual(new Set(shown.map(({ length }) => length)), new Set([100, 20]));
  assert.ok(shown.every((curve) => curve.at(-1).budget === 100));
});

Deno.test("a saving within sampling error is not claimed", async () => {
  assert.match(await answerOf({ prevented: about(3, 4) }), /^Blocking 10 arcs makes no measurable/);
});

Deno.test("an empty plan, and news that goes nowhere, are each said as such", async () => {
  assert.match(await answerOf({}, { edgeBudget: 0 }), /^The plan takes no action/);
  assert.match(await answerOf({ baseline: about(0, 0) }), /^The news reached no target/);
});

Deno.test("a heuristic's plan is given no bound", async () => {
  const model = textOf(await pageOf({}, { method: "degree" }), "model");
  assert.match(model, /proves no bound/);
  assert.doesNotMatch(model, /Lower bound/);
});

Deno.test("a claim about any plan has its scope, and is a floor", async () => {
  const page = await pageOf({});
  assert.match(
    textOf(page, "model"),
    /at least 76\.1% of the effect of the best plan with up to 10 blocked arcs\./,
  );
  assert.match(textOf(page, "table"), /Captured, at least.* 76\.1%/);
  assert.doesNotMatch(textOf(page, "model") + textOf(page, "table"), /84\.2%/);
});

Deno.test("the page doubts a bound only if it is loose", async () => {
  assert.match(textOf(await pageOf({}), "model"), /only a loose bound/);
  const tight = await pageOf({ trials: [{ status: "work-limit" }], capturedLow: 0.99 });
  assert.doesNotMatch(tight.split("<script")[0], /loose bound|class="notice/);
});

Deno.test("a bound that noise put past the plan is shown at the plan", async () => {
  const page = await pageOf({
    lowerBound: about(1907, 1),
    preventable: about(93, 1),
    gap: { estimate: -0.004, high: -0.002 },
    captured: 1.075,
    capturedLow: 1,
    capturedHigh: 1.075,
  });
  const text = textOf(page, "model") + textOf(page, "table");
  assert.match(text, /at least 99\.9%.*about 0%, and at most 0%/);
  assert.doesNotMatch(text, /107|−|1,907|\b93\b/);
});

const FROM_LOG = { level: "user", disbelief: "fitted", edgeBudget: 0, accountBudget: 5 };

Deno.test("a backtest leads, beside the promise and the ranking", async () => {
  const against = (reshares) => answerOf({ backtest: madeUpBacktest(reshares) }, FROM_LOG);
  const answer = await against(0.19);
  assert.match(answer, /^Review 5 accounts for suspension.* prevented 20\.0% of the shares in 384/);
  assert.match(
    answer,
    /promised 50\.0%.* gave 19\.0%, with 5 accounts, so that ranking did as well/,
  );
  assert.match(answer, /no evidence of intent.*before 2015-07-01,.*under a new name/);
  assert.doesNotMatch(answer, /guess/);
  assert.match(await against(0.1), /the plan did better, by 8\.0 to 12\.0 percentage points/);
  assert.match(await against(0.3), /that ranking did better, by 8\.0 to 12\.0 percentage/);
  assert.match(answer, /The plan's lead is −1\.0 to 3\.0 percentage points/);
  assert.match(await answerOf({}, FROM_LOG), /not been tested on later stories/);
});

Deno.test("a daily run names its rival, the accounts touched and the benign shares lost", async () => {
  const { cell: { backtest }, text } = await runConfig({
    graph: undefined,
    log: { path: "log.csv", labels: LABELS },
    backtest: { from: "2024-01-06" },
    horizon: "24h",
    delay: "6h",
    accountBudget: 3,
  }, { "log.csv": csvOfRows(storyRows(1)) });
  const { prevented, collateral, accounts, rival } = backtest;
  // No two figures are equal, so none can pass for another.
  const figures = [prevented, collateral, rival.prevented, rival.collateral]
    .map(({ mean }) => `${(100 * mean).toFixed(1)}%`);
  assert.equal(new Set([...figures, accounts, rival.accounts]).size, 6);
  const answer = textOf(await text("report.html"), "answer");
  for (
    const words of [
      `prevented ${figures[0]} of the harmful shares, and lost ${figures[1]} of the benign shares`,
      `touched ${accounts} different accounts`,
      `most reshared accounts of the last ${rival.lookback} gave ${figures[2]} and lost ${
        figures[3]
      }`,
      `with ${rival.accounts} accounts`,
    ]
  ) assert.ok(answer.includes(words), `${words}\n${answer}`);
});

Deno.test("other worlds give the shares, the cost of robustness and the common ground", async () => {
  const more = { worlds: madeUpWorlds(), robust: { share: 0.8, bound: 0.85 } };
  const page = await pageOf(more, { level: "user", edgeBudget: 0, accountBudget: 5 });
  assert.match(textOf(page, "answer"), /from 0 to 100.*80\.0% or more.*worst with disbelief 0\.5/);
  assert.equal(textOf(page, "answer").match(/every world/g).length, 2);
  const worlds = textOf(page, "worlds");
  assert.match(
    worlds,
    /No plan with up to .* 85\.0%.*25 targets fewer.*2 of this plan's 5 actions.* Suspend .* Suspend /,
  );
  assert.match(worlds, /disbelief 0\.9 90\.0%: 45 of 50 disbelief 1 nothing to prevent/);
});

Deno.test("a later run says which rows came and went, and what the old plan gives", async () => {
  const [cell, fresh] = [9, 5].map((accountBudget) => madeUpCell({ ...FROM_LOG, accountBudget }));
  const run = { ...madeUpRun([cell, fresh]), names: new Map([[1, "Ann"]]) };
  const change = {
    id: cell.id,
    kept: 7,
    added: 2,
    dropped: 1,
    addedActions: [{ action: "suspend", from: run.graph.users[1] }],
    droppedActions: [{ action: "block", from: "gone", to: "too" }],
    baseline: { before: about(1500) },
    prevented: { before: about(70) },
    oldPlan: { prevented: about(60), missing: 1 },
  };
  const before = { run: "monday", users: 300, arcs: 900 };
  const shown = async (cells) =>
    textOf(await renderReport({ ...run, changes: { before, cells, notes: [] } }), "changes");
  const text = await shown([change]);
  assert.match(
    text,
    /monday , had 300 users.*keeps 7 rows, adds 2 and drops 1.*1,500 targets then/,
  );
  assert.match(text, /would prevent 60 .*1 row whose.*Suspend Ann and 1 more.*Block gone → too/);
  assert.match(await shown([{ ...change, id: fresh.id }]), /no cell with these settings/);
});

Deno.test("accounts go by name, with the id beside it", async () => {
  const run = madeUpRun([madeUpCell({ ...FROM_LOG, accountAction: "throttle" })]);
  const page = await renderReport({ ...run, names: new Map([[1, "Ann"]]) });
  const [, first, second] = run.graph.users;
  assert.match(
    textOf(page, "answer"),
    RegExp(`1 Throttle Ann \\( ${first} .*2 Throttle ${second} `),
  );
});

Deno.test("the direction and warnings stand at the top, and other notes do not", async () => {
  const notes = ["News flows from a to b.", "e.csv: warning: odd.", "e.csv: 2 repeats."];
  const page = await renderReport({ ...madeUpRun([madeUpCell({})]), notes });
  const [header] = /<header>.*<\/header>/s.exec(page);
  assert.deepEqual(notes.map((note) => header.includes(note)), [true, true, false]);
  assert.match(textOf(page, "run"), /2 repeats/);
});

Deno.test("controls and overrides of direction are spelled out everywhere", async () => {
  const odd = "\u202eevil\u009b\u001b";
  const cell = madeUpCell({ level: "user", sources: { ids: [odd] } }, { notes: [odd] });
  const run = madeUpRun([cell], graphFromArcs([["a", odd], [odd, "b"]]));
  const results = { ...run.results, name: odd, failed: [madeUpCell({ success: { column: odd } })] };
  const notes = [odd, `News flows ${odd}`, `warning: ${odd}`];
  const names = new Map([[0, odd]]);
  const page = await renderReport({ ...run, results, notes, names, config: odd });
  assert.deepEqual([...odd.replace("evil", "")].filter((mark) => page.includes(mark)), []);
  assert.match(textOf(page, "answer"), /\\u202eevil/);
});

Deno.test("the page holds whole plans while they fit, the opening one first", async () => {
  const cells = [20_000, 25_000, 30_000].map((edgeBudget) => madeUpCell({ edgeBudget }));
  const run = madeUpRun(cells);
  const files = dataOf(await renderReport(run)).cells
    .map(({ file }) => file && gunzipSync(Buffer.from(file, "base64")).toString());
  const text = ({ id }) => run.planText(id);
  assert.deepEqual(files, [await text(cells[0]), undefined, await text(cells[2])]);
});

Deno.test("a cell's notes stand under the answer", async () => {
  const answer = await answerOf({ notes: ["The source budget buys nothing."] });
  assert.match(answer, /The source budget buys nothing.*How sure/);
});

Deno.test("a grid opens on its first assumptions, and gives the range of that method alone", async () => {
  const grid = product({
    method: ["degree", "saa"],
    success: [0.5, 1],
    edgeBudget: [10, 90, "unlimited"],
  });
  const page = await renderReport(madeUpRun(grid.map((cell) => madeUpCell(cell))));
  assert.match(
    textOf(page, "answer"),
    /^Blocking 5,000 arcs.* 49\.1% of.*one of 12 plans.*With this method, plans prevent from 5\.0% to 98\.2%/,
  );
  assert.match(textOf(page, "budget"), /Lower bound.*unlimited/);
  assert.match(textOf(page, "methods"), /optimised does best/);
  assert.doesNotMatch(page.split("<script")[0], /NaN|undefined|Infinity/);
});

Deno.test("sections with nothing to show stay empty", async () => {
  const page = await renderReport(madeUpRun([madeUpCell({})]));
  for (const id of ["picker", "changes", "worlds", "budget", "methods", "audit"]) {
    assert.equal(textOf(page, id), "");
  }
});

Deno.test("failed cells are named above the answer, even if none was finished", async () => {
  const [done, lost] = [10, 20].map((edgeBudget) => madeUpCell({ edgeBudget }));
  const partial = madeUpRun([done]);
  const page = await renderReport({ ...partial, results: { ...partial.results, failed: [lost] } });
  assert.match(page, /Incomplete: 1 of\s+2 cells failed.*edge budget 20.*id="answer"/s);

  const none = madeUpRun([]);
  const empty = await renderReport({ ...none, results: { ...none.results, failed: [lost] } });
  assert.match(empty, /No cell was finished/);
});

Deno.test("markup in an id, the name, a note or the config stays text", async () => {
  const odd = `</script><img src=x onerror="alert('$&')">`;
  const cell = madeUpCell({ level: "user", sources: { ids: [odd] } }, { notes: [odd] });
  const run = madeUpRun([cell], graphFromArcs([["a", odd], [odd, "b"]]));
  const page = await renderReport({ ...run, config: odd, results: { ...run.results, name: odd } });
  assert.doesNotMatch(page, /<img/);
  assert.equal(page.match(/<\/script>/g)!.length, 2);
  assert.ok(dataOf(page).drawings[0].labels.includes(odd));
});

Deno.test("the security policy admits the page's own script and style", async () => {
  const page = await renderReport(madeUpRun([madeUpCell({})]));
  for (const inline of [/<script type="module">(.*?)<\/script>/s, /<style>(.*?)<\/style>/s]) {
    const hash = createHash("sha256").update(inline.exec(page)![1]).digest("base64");
    assert.ok(page.includes(`'sha256-${hash}'`));
  }
});

Deno.test("the config is shown without the line that names its author's folder", async () => {
  const config = "# yaml-language-server: $schema=file:///home/me/schema.json\r\nname: mine\r\n";
  const page = await renderReport({ ...madeUpRun([madeUpCell({})]), config });
  assert.match(page, /<pre[^>]*>name: mine/);
});

Deno.test("equal runs give equal pages, which grow by under 2.4 kB a cell", async () => {
  const gridOf = (cells: number) => {
    const budgets = Array.from({ length: cells }, (_, i) => ({ edgeBudget: 20 + i }));
    return renderReport(madeUpRun(budgets.map((cell) => madeUpCell(cell))));
  };
  const small = await gridOf(100);
  assert.equal(await gridOf(100), small);
  // A cell holds its figures, its top steps by name, its drawing and its plan's file: 2.2 kB here.
  assert.ok((await gridOf(400)).length - small.length < 300 * 2400);
});

Deno.test("a huge grid's page holds the cells around the opening one, and says so", async () => {
  const upTo = (length) => Array.from({ length }, (_, i) => i + 1);
  const grid = product({ level: ["user"], randomSeed: upTo(100), edgeBudget: upTo(80) });
  const run = madeUpRun(grid.map((cell) => madeUpCell(cell)));
  const page = await renderReport(run);
  assert.ok(page.length < 5e6, `${page.length} characters`);
  assert.match(page, /holds\s+2,500 of the run.{1,5}s 8,000 finished cells.*?summary\.csv/s);
  const { cells, opening } = dataOf(page);
  const ids = new Set(cells.map(({ id }) => id));
  assert.deepEqual([ids.size, cells[opening].id], [2500, "user-1-80"]);
  assert.ok(upTo(80).every((budget) => ids.has(`user-1-${budget}`)));
  assert.ok(upTo(100).every((seed) => ids.has(`user-${seed}-80`)));

  const failed = run.results.cells.map(({ id, parameters }) => ({ id, parameters }));
  const lost = await renderReport({ ...run, results: { ...run.results, cells: [], failed } });
  assert.match(lost, /8,000 of\s+8,000 cells failed.*and 7,980 more/s);
  assert.doesNotMatch(lost + await pageOf({}), /id="excerpt"/);
});
