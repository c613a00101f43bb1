import assert from "node:assert/strict";
import { join } from "node:path";
import { stringify } from "yaml";
import { evaluate } from "../../mod.ts";
import { readPlanOrList } from "../../src/pipeline/inputs/plan_rows.ts";
import { cli } from "../cli/support.ts";
import {
  benignOf,
  csvOfRows,
  DAY,
  harmfulOf,
  HOUR,
  iso,
  naiveLoss,
  naiveRanking,
  START,
  startingFrom,
} from "../log/forecast/support.ts";
import { assertNear, DAILY, PERIOD, ROWS, runRows } from "./horizon/support.ts";
import { evaluateText, folderWith } from "./support.ts";

/** `late` is only in the period, `honest` only in a benign story, and `fresh` in one too new to know. */
const EXTRA = [["late", "false", 10 * DAY], ["honest", "true", 10 * DAY]].flatMap((
  [user, label, time],
) => [
  { story: user, label, time: START + time, user, parent: "" },
  { story: user, label, time: START + time + HOUR, user: "u037", parent: user },
]);
const ALL = [...ROWS, ...EXTRA], FILES = { "log.csv": csvOfRows(ALL) };
const LIST = ["u000", "u074", "late", "honest", "nobody"];
const SAA = { trials: 2, scenarios: 100, screening: 100, final: 300 };
const STANDING = { ...DAILY, horizon: undefined, saa: SAA };
const read = (text) => readPlanOrList({ name: "list.txt", bytes: new TextEncoder().encode(text) });

Deno.test("a list of ids is read as suspensions, however it was saved", async () => {
  for (const [a, b] of [["ann", "bob"], ["007", "725300176525598721"], ["block", "bob"]]) {
    for (
      const text of [
        `${a}\n${b}`,
        `\ufeff${a}\r\n\r\n${b}\r\n\r\n`,
        `user\n${a}\n${b}\n`,
        `"ID"\r\n"${a}"\r\n"${b}"\r\n`,
        `# ours\n ${a} \n${b}\t\n`,
        `user,\n${a},\n${b},\n`,
        `user,name\n${a},Block\n${b},Smith\n`,
        `reason;user_id;since\nspam;${a};May\nspam;${b};June\n`,
      ]
    ) {
      const { rows } = await read(text);
      assert.deepEqual(rows.map(({ action, from }) => [action, from]), [["suspend", a], [
        "suspend",
        b,
      ]], text);
    }
  }
  assert.deepEqual((await read("user\n")).rows, []);
  assert.equal((await read("42")).rows[0].from, "42");
});

Deno.test("a faulty table of actions is not taken for a list", async () => {
  for (
    const [text, message] of [
      ["", /the file is empty/],
      ["blok,a,b", /Did you mean block/],
      ["suspend a\nsuspnd b\n", /:2: .*Did you mean suspend/],
      ["action,user\nban,a\n", /"ban" is no action/],
      ["type,user\nthrottle,a\nthrotle,b\n", /"type" is no action/],
      ["action,user,why,when\nthrottle,a,spam,May\n", /no column is named "to"/],
      ["source,target\na,b\n", /"source" is no action/],
      ["a,b\nc,d\n", /one id a line.*action,from,to/],
    ]
  ) await assert.rejects(read(text), { name: "InputError", message }, text);
});

for (const [kind, config] of Object.entries({ daily: DAILY, standing: STANDING })) {
  const replayed = (rows) => config.horizon ? rows : startingFrom(rows, PERIOD.from);
  const [harmful, benign] = [harmfulOf(ALL), benignOf(ALL)].map(replayed);

  Deno.test(`a list's ${kind} replay is the naive one, beside rivals of its own size`, async () => {
    const text = [...LIST, LIST[0], "nobody"].join("\n");
    const { backtest, notes, accountCost } = await evaluateText(config, FILES, text);
    const loss = (rows, list) => naiveLoss(rows, PERIOD, () => list);
    assert.equal(backtest.shares, loss(harmful, LIST).shares);
    assertNear(backtest.prevented.mean, loss(harmful, LIST).fraction);
    assertNear(backtest.collateral.mean, loss(benign, LIST).fraction);
    assert.ok(backtest.prevented.mean > loss(harmful, LIST.toSpliced(2, 1)).fraction + 1e-6);
    assert.ok(backtest.collateral.mean > loss(benign, LIST.toSpliced(3, 1)).fraction + 1e-6);
    assert.deepEqual([backtest.windows, backtest.accounts, accountCost], [
      config.horizon ? 5 : 1,
      5,
      5,
    ]);

    const rankedAt = (time) => {
      const now = config.horizon ? time - (time - PERIOD.from) % DAY : PERIOD.from;
      return naiveRanking(harmfulOf(ALL), "reshares", now, LIST.length, { delay: 6 * HOUR });
    };
    assertNear(backtest.reshares.mean, naiveLoss(harmful, PERIOD, rankedAt).fraction);
    for (
      const note of [
        /^No harmful .* 1 account .*\("nobody"\)/m,
        /^Only benign .*\("honest"\)/m,
        /flattered/,
        /spends 5, which is over/,
      ]
    ) assert.match(notes.join("\n"), note);
  });

  Deno.test(`rows that throttle get a ${kind} replay too`, async () => {
    const throttling = { ...config, accountAction: "throttle", success: 0.5 };
    const text = LIST.map((id) => `throttle,${id}`).join("\n");
    const { backtest } = await evaluateText(throttling, FILES, text);
    assertNear(
      backtest.prevented.mean,
      naiveLoss(harmful, PERIOD, () => LIST, { success: 0.5 }).fraction,
    );
  });
}

Deno.test("the plan that a run backtested gets that run's backtest, promise and all", async () => {
  const oneDay = { backtest: { from: iso(PERIOD.from), to: iso(PERIOD.from + DAY) } };
  for (const given of [STANDING, { ...DAILY, ...oneDay }]) {
    const config = { ...given, method: "reshares" }, { cell } = await runRows(ALL, config);
    const list = naiveRanking(harmfulOf(ALL), "reshares", PERIOD.from, 3, { delay: 6 * HOUR });
    const { backtest } = await evaluateText(config, FILES, list.join("\n"));
    assert.ok(backtest.promised > 0);
    assert.deepEqual(JSON.parse(JSON.stringify(backtest)), cell.backtest);
  }
});

Deno.test("a held list's promise is the sum of each window's forecast", async () => {
  const { backtest } = await evaluateText(DAILY, FILES, "u000");
  let expected = 0;
  for (let now = PERIOD.from; now < PERIOD.to; now += DAY) {
    const config = { ...DAILY, backtest: false, asOf: iso(now) };
    expected += (await evaluateText(config, FILES, "u000")).prevented.mean;
  }
  assertNear(backtest.promised, expected / backtest.shares, 1e-6);
});

Deno.test("with no backtest to be had, the model still scores a list", async () => {
  for (const backtest of [false, { from: "2030-01-01" }]) {
    const told = [], onNote = (note) => told.push(note);
    const score = await evaluateText({ ...STANDING, backtest }, FILES, "u000\nnobody", { onNote });
    assert.ok(score.prevented.mean > 0 && !("backtest" in score));
    assert.match(score.notes.join("\n"), /No harmful story has .*"nobody"/);
    assert.equal(/There is no backtest/.test(told.join()), backtest !== false);
  }
});

Deno.test("on a network, a list is its rows of suspensions, and an unknown id is refused", async () => {
  const config = { level: "user", sources: { ids: ["a"] }, method: "exact", accountBudget: 1 };
  const score = (text) => evaluateText(config, { "edges.csv": "from,to\na,b\nb,c\n" }, text);
  assert.deepEqual(await score("id\nb\n"), await score("suspend,b"));
  await assert.rejects(score("b\nz\n"), /plan.csv:2: "z" is not a user.*--skip-missing/);
});

Deno.test("the terminal leads with the replay, which the JSON and the library hold", async () => {
  const folder = folderWith({
    ...FILES,
    "p.yaml": stringify(DAILY),
    "ours.txt": LIST.join("\r\n"),
  });
  const args = ["evaluate", "p.yaml", "--plan", "ours.txt", "--workers", "1"];
  const { backtest } = await evaluate(join(folder, "p.yaml"), join(folder, "ours.txt"), {
    workers: 0,
  });
  const json = JSON.parse((await cli(folder, ...args, "--json")).stdout);
  assert.deepEqual(json.backtest, JSON.parse(JSON.stringify(backtest)));
  const { stdout, stderr } = await cli(folder, ...args);
  const [prevented, lost] = [backtest.prevented, backtest.collateral].map(({ mean }) =>
    (100 * mean).toFixed(1)
  );
  assert.match(stdout, new RegExp(`the plan +${prevented}% .* ${lost}% [^]*flattered[^]*promises`));
  assert.match(stderr, /"nobody"/);
});
