import assert from "node:assert/strict";
import { headlineOf } from "../../../src/report/mod.ts";
import { MemoryStore } from "../../../src/store/mod.ts";
import {
  csvOfRows,
  DAY,
  harmfulOf,
  HOUR,
  iso,
  START,
  storyRows,
} from "../../log/forecast/support.ts";
import { DAILY, gridOf, PERIOD, ROWS, runRows, startsIn, usersIn } from "../horizon/support.ts";
import { evaluateText } from "../support.ts";

const SMALL = { trials: 2, scenarios: 200, screening: 200, final: 400 };
const STANDING = { horizon: undefined, saa: SMALL };

const actedCsv = (acts) =>
  [
    "user,from,until",
    ...acts.map(({ user, from, until }) => [user, iso(from), until && iso(until)]),
  ]
    .join("\n");

const runActed = (rows, acts, config = {}, options = {}) =>
  runRows(rows, { acted: { path: "acted.csv" }, ...config }, {
    ...options,
    files: { "acted.csv": typeof acts === "string" ? acts : actedCsv(acts) },
  });

/** What is left of some rows once the accounts under action, and all that came through them, are gone. */
function enforced(rows, acts) {
  const lost = new Set();
  return rows.filter(({ story, time, user, parent }) => {
    const isStopped = acts.some((act) => act.from <= time && [user, parent].includes(act.user));
    if (isStopped || lost.has(`${story} ${parent}`)) lost.add(`${story} ${user}`);
    return !lost.has(`${story} ${user}`);
  });
}

/** `banned` reaches nine readers a day until day 21. `active` reaches two, and then one of those too. */
const TWO = [...Array(30).keys()].flatMap((day) => {
  const time = START + day * DAY + 9 * HOUR, label = "false";
  const spread = (user, readers) => [
    { story: `s${day}`, label, time, user, parent: "" },
    ...readers.map((reader) => ({
      story: `s${day}`,
      label,
      time: time + HOUR,
      user: reader,
      parent: user,
    })),
  ];
  return day < 21
    ? [...spread("banned", [..."abcdefghi"]), ...spread("active", ["y", "z"])]
    : spread("active", ["y", "z", "a"]);
});
const BANNED = [{ user: "banned", from: START + 21 * DAY }];
const ONE = { log: { path: "log.csv" }, accountBudget: 1, backtest: undefined };

Deno.test("an account under action takes no place, and the shares since stand beside those before", async () => {
  for (const config of [{}, STANDING]) {
    const grid = gridOf({ method: ["saa", "reshares", "h-index", "strikes"] });
    const { results, cells, text } = await runActed(TWO, BANNED, { ...ONE, ...config, ...grid });
    for (const { id, backtest, notes } of cells) {
      assert.deepEqual(usersIn(await text(`plans/${id}.csv`)), ["active"]);
      assert.equal(backtest.prevented.mean, 1);
      assert.match(notes.join(), /real action was taken on 1 account/);
    }
    // The log ends 8 days and 10 hours after the action. So long before it, 8 stories began.
    assert.deepEqual(results.acted, {
      from: "2024-01-22",
      days: 8.42,
      before: 8 * 13,
      since: 9 * 4,
      accounts: [{ user: "banned", from: "2024-01-22", days: 8.42, before: 8 * 10, since: 0 }],
      successors: [{ user: "active", before: 0, since: 9, readers: 1 }],
    });
  }
});

Deno.test("nothing is expected of an account under action, and it is listed again once that ends", async () => {
  const from = START + 15 * DAY, asOf = iso(from);
  for (const config of [{}, STANDING]) {
    const run = async (acts) => {
      const { cell, text } = await runActed(TWO, acts, {
        ...ONE,
        ...config,
        asOf,
        backtest: false,
      });
      return [usersIn(await text(`plans/${cell.id}.csv`)).join(), cell.baseline.mean];
    };
    const [listed, all] = await run([]), [instead, rest] = await run([{ user: "banned", from }]);
    assert.deepEqual([listed, instead], ["banned", "active"]);
    assert.ok(rest < 0.5 * all, `${rest} of ${all}`);
    assert.equal((await run([{ user: "banned", from: from - HOUR, until: from }]))[0], "banned");
    assert.equal((await run([{ user: "banned", from: from + HOUR }]))[0], "banned");
  }
});

Deno.test("without asOf, an action that is dated after the log counts", async () => {
  const rows = TWO.filter(({ time }) => time < START + 20 * DAY);
  const { cell, text, results } = await runActed(rows, BANNED, ONE);
  assert.deepEqual(usersIn(await text(`plans/${cell.id}.csv`)), ["active"]);
  assert.equal(results.acted, undefined);
});

Deno.test("with acted, each window's plan is still that of a run at its start", async () => {
  const plain = await runRows(ROWS), file = await plain.text(`backtest/${plain.cell.id}.csv`);
  const acts = usersIn(file, PERIOD.from).map((user, at) => (
    {
      user,
      from: PERIOD.from + (30 * at - 40) * HOUR,
      until: at ? undefined : PERIOD.from + 2 * DAY,
    }
  ));
  const { cell, text } = await runActed(ROWS, acts);
  for (const start of startsIn(PERIOD, DAY)) {
    const earlier = ROWS.filter(({ time }) => time < start);
    const then = await runActed(earlier, acts, { asOf: iso(start), backtest: false });
    const listed = usersIn(await text(`backtest/${cell.id}.csv`), start);
    assert.deepEqual(listed, usersIn(await then.text(`plans/${then.cell.id}.csv`)));
    const under = acts.filter(({ from, until = Infinity }) => from <= start && start < until);
    assert.ok(under.length > 0 && under.every(({ user }) => !listed.includes(user)));
  }
});

Deno.test("a list that is enforced for four weeks wastes no place, and reads as no failure", async () => {
  const all = storyRows(3, { days: 63, perDay: 6 });
  // Those who start stories keep changing here, so a standing plan prevents little, acted or not.
  for (const [config, least] of [[{ horizon: "7d" }, 0.1], [STANDING, 0.01]]) {
    const [store, acts] = [new MemoryStore(), []];
    for (let week = 0; week <= 4; week++) {
      const now = START + (35 + 7 * week) * DAY;
      const rows = enforced(all, acts).filter(({ time }) => time < now);
      const run = await runActed(rows, acts, { ...config, asOf: iso(now), backtest: undefined }, {
        store,
      });
      const listed = usersIn(await run.text(`plans/${run.cell.id}.csv`));
      assert.equal(listed.filter((user) => acts.every((act) => act.user !== user)).length, 3);
      assert.ok(run.cell.backtest.prevented.mean > least, headlineOf(run.results));
      assert.doesNotMatch(headlineOf(run.results), /prevented 0|no measurable/);
      if (week > 0) {
        const [{ dropped, acted }] = JSON.parse(await run.text("changes.json")).cells;
        assert.deepEqual([dropped, acted], [3, 3]);
        assert.ok(run.results.acted.accounts.every(({ since }) => since === 0));
        const { from, days, since } = run.results.acted, first = Date.parse(from) / 1000;
        assert.equal(days, 7 * week);
        assert.equal(since, harmfulOf(rows).filter(({ time }) => time >= first).length);
      }
      acts.push(...listed.map((user) => ({ user, from: now })));
    }
  }
});

Deno.test("a given list is told of its accounts that are under action", async () => {
  const files = { "log.csv": csvOfRows(TWO), "acted.csv": actedCsv(BANNED) };
  for (const config of [{}, STANDING]) {
    const all = { ...DAILY, ...ONE, ...config, backtest: false, acted: { path: "acted.csv" } };
    const { notes, prevented } = await evaluateText(all, files, "banned\n");
    assert.match(notes.join(), /1 account under action already, such as "banned"/);
    assert.doesNotMatch(notes.join(), /protected/);
    assert.equal(prevented.mean, 0);
  }
});

Deno.test("a record of actions that cannot be read gets the line and the fix", async () => {
  for (
    const [file, message] of [
      ["user,from\nbanned,", /acted.csv:2: the action on "banned" has no date. Fill in from/],
      ["user,from\nbanned,03/04/2024", /acted.csv:2: .* is ambiguous/],
      [
        "user,from,until\nbanned,2024-01-22,2024-01-02",
        /ends at 2024-01-02, no later than it starts/,
      ],
      ["user,reason\nbanned,spam", /has the time "spam", which is not a time. Write it as/],
    ]
  ) await assert.rejects(runActed(TWO, file, ONE), message);
  const { text } = await runActed(TWO, "Account;Date\r\n@banned;2024-01-22\r\n", ONE);
  assert.match(await text("report.html"), /1 action on accounts with no harmful share in the log/);
  const noLog = { log: undefined, horizon: undefined, delay: undefined, backtest: undefined };
  await assert.rejects(
    runActed(TWO, BANNED, { ...noLog, graph: { path: "log.csv" } }),
    /acted needs a log/,
  );
});
