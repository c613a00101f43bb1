import assert from "node:assert/strict";
import { logOf, readLog } from "../../../src/log/mod.ts";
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
  storyRows,
  withoutParents,
} from "../../log/forecast/support.ts";
import { replay } from "../../log/support.ts";
import {
  assertNear,
  gridOf,
  linesIn,
  PERIOD,
  ROWS,
  runRows,
  startsIn,
  usersIn,
} from "./support.ts";

/** What a list for each window comes to, in the shape of a backtest's figures. */
function naiveFigures(rows, lists, { period = PERIOD, horizon = DAY, ...setting } = {}) {
  const listAt = (time) => lists[Math.floor((time - period.from) / horizon)];
  const harmful = naiveLoss(harmfulOf(rows), period, listAt, setting);
  const benign = naiveLoss(benignOf(rows), period, listAt, { success: setting.success });
  return { harmful, benign, accounts: new Set(lists.flat()).size };
}

function assertFigures({ prevented, collateral, accounts }, naive) {
  assert.ok(naive.harmful.fraction > 0);
  assertNear(prevented.mean, naive.harmful.fraction);
  assertNear(collateral.mean, naive.benign.fraction);
  assert.equal(accounts, naive.accounts);
  for (const { low, mean, high } of [prevented, collateral]) assert.ok(low <= mean && mean <= high);
}

/** Checks a run's backtests against their files, and returns them. */
async function checkReplays(rows, config, setting = {}) {
  const { period = PERIOD, horizon = DAY } = setting, starts = startsIn(period, horizon);
  const backtest = { from: iso(period.from), to: iso(period.to) };
  const { cells, text } = await runRows(rows, { ...config, backtest });
  for (const { id, backtest } of cells) {
    const file = await text(`backtest/${id}.csv`);
    const naive = naiveFigures(rows, starts.map((start) => usersIn(file, start)), setting);
    assertFigures(backtest, naive);
    assert.deepEqual(
      [backtest.windows, backtest.shares, backtest.benignShares],
      [starts.length, naive.harmful.shares, naive.benign.shares],
    );
    assert.deepEqual([...new Set(linesIn(file).map(({ window }) => window))], starts.map(iso));
  }
  return cells.map(({ backtest }) => backtest);
}

Deno.test("a backtest's figures are those of a naive replay of its windows' plans", async () => {
  await checkReplays(ROWS, gridOf({ method: ["saa", "reshares", "h-index", "strikes"] }));
  const period = { from: PERIOD.from + 5 * HOUR, to: PERIOD.to - 2 * HOUR };
  await checkReplays(ROWS, { horizon: "9h" }, { period, horizon: 9 * HOUR });
});

Deno.test("a throttle stops only reshares, each with the chance success", async () => {
  for (const success of [0.6, 1]) {
    await checkReplays(ROWS, { accountAction: "throttle", success }, { success });
  }
});

Deno.test("with targets, only their harmful shares count", async () => {
  const targets = [...new Set(harmfulOf(ROWS).map(({ user }) => user))].filter((_, at) => at % 2);
  await checkReplays(ROWS, { targets: { ids: targets } }, { targets });
});

Deno.test("with no parents and no network, only an account's own shares count", async () => {
  await checkReplays(withoutParents(ROWS), gridOf({ method: ["saa", "reshares", "strikes"] }));
});

Deno.test("a weight on benign shares spares them", async () => {
  const [free, weighed] = await checkReplays(ROWS, gridOf({ collateralWeight: [0, 3] }));
  assert.ok(weighed.collateral.mean < free.collateral.mean / 2);
});

Deno.test("the rival is the lookback whose naive ranking does best in a naive replay", async () => {
  const period = { from: START + 34 * DAY, to: START + 42 * DAY }, winners = new Set();
  const lookbacks = { all: Infinity, "30d": 30 * DAY, "7d": 7 * DAY, "24h": DAY };
  for (const seed of [1, 2, 3, 4]) {
    const rows = storyRows(seed, { days: 42, perDay: 3 });
    const [{ rival, prevented, reshares }] = await checkReplays(rows, {}, { period });
    const naive = Object.fromEntries(
      Object.entries(lookbacks).map(([name, lookback]) => {
        const lists = startsIn(period, DAY).map((now) =>
          naiveRanking(harmfulOf(rows), "reshares", now, 3, { delay: 6 * HOUR, lookback })
        );
        return [name, naiveFigures(rows, lists, { period })];
      }),
    );
    const best = Math.max(...Object.values(naive).map(({ harmful }) => harmful.fraction));
    assertFigures(rival, naive[rival.lookback]);
    assertNear(rival.prevented.mean, best);
    assertNear(rival.advantage.mean, prevented.mean - best);
    assertNear(reshares.mean, naive.all.harmful.fraction);
    winners.add(rival.lookback);
  }
  assert.ok(winners.size > 1);
});

Deno.test("a standing plan's backtest gives the benign shares lost, in the stories that start in it", async () => {
  const saa = { trials: 2, scenarios: 100, screening: 100, final: 200 };
  const config = { horizon: undefined, saa, ...gridOf({ method: ["saa", "reshares"] }) };
  const { cells, text } = await runRows(ROWS, config), later = startingFrom(ROWS, PERIOD.from);
  for (const { id, backtest } of cells) {
    const list = usersIn(await text(`backtest/${id}.csv`));
    assertFigures(backtest, naiveFigures(later, [list], { horizon: Infinity }));
    assert.ok(backtest.windows === 1 && backtest.collateral.mean > 0);
  }
});

Deno.test("the config's lookback, delay and strikes give the naive rankings, with a horizon or not", async () => {
  const grid = gridOf({ method: ["reshares", "h-index", "strikes"], lookback: ["all", "2d"] });
  for (const [horizon, strikes] of [["24h", undefined], ["24h", 6], [undefined, undefined]]) {
    const config = { horizon, strikes, accountBudget: 8, saa: { final: 100 }, ...grid };
    const { cells, text } = await runRows(ROWS, config);
    for (const { id, parameters: { method, lookback } } of cells) {
      const file = await text(`backtest/${id}.csv`);
      const options = {
        delay: 6 * HOUR,
        lookback: lookback === "2d" ? 2 * DAY : Infinity,
        strikes,
      };
      for (const now of horizon ? startsIn(PERIOD, DAY) : [PERIOD.from]) {
        const naive = naiveRanking(harmfulOf(ROWS), method, now, 8, options);
        assert.deepEqual(usersIn(file, horizon && now), naive.sort(), `${id} at ${iso(now)}`);
      }
    }
  }
});

Deno.test("strikes is a rival too, at the better of its two lookbacks", async () => {
  const period = { from: START + 34 * DAY, to: START + 42 * DAY };
  const rows = storyRows(2, { days: 42, perDay: 3 });
  const grid = gridOf([{ method: ["saa"] }, { method: ["strikes"], lookback: ["all", "30d"] }]);
  const [{ strikes, prevented }, ...cells] = await checkReplays(rows, grid, { period });
  const best = Math.max(...cells.map((one) => one.prevented.mean));
  assert.deepEqual(strikes.prevented, cells[strikes.lookback === "all" ? 0 : 1].prevented);
  assertNear(strikes.prevented.mean, best);
  assertNear(strikes.advantage.mean, prevented.mean - best);
});

/** Each day `loud` reaches 30 new readers, and `quiet` reaches the same three through `relay`. */
const REGULAR = [...Array(14).keys()].flatMap((day) => {
  const share = (story, hour, user, parent = "") => (
    { story: story + day, label: "false", time: START + day * DAY + hour * HOUR, user, parent }
  );
  return [
    share("a", 1, "loud"),
    ...Array.from({ length: 30 }, (_, at) => share("a", 2, `reader${day}-${at}`, "loud")),
    share("b", 1, "quiet"),
    share("b", 2, "relay", "quiet"),
    ...["x", "y", "z"].map((user) => share("b", 3, user, "relay")),
  ];
});
const UNLABELLED = { log: { path: "log.csv", where: { label: "false" } } };

Deno.test("with targets, the plan lists an account that reaches them", async () => {
  for (
    const [targets, listed] of [["all", /^loud$/], [{ ids: ["x", "y", "z"] }, /^quiet|relay$/]]
  ) {
    const { cells: [cell], text } = await runRows(REGULAR, {
      ...UNLABELLED,
      targets,
      accountBudget: 1,
    });
    assert.match(usersIn(await text(`plans/${cell.id}.csv`)).join(), listed);
    assert.ok(cell.backtest.prevented.mean > 0.8);
  }
});

Deno.test("no list is expected to prevent more shares than come, whatever the budget", async () => {
  const { cells } = await runRows(REGULAR, { ...UNLABELLED, ...gridOf({ accountBudget: [1, 9] }) });
  assert.equal(cells[0].baseline.mean, cells[1].baseline.mean);
  assertNear(cells[1].baseline.mean, 36, 3);
  assertNear(cells[1].prevented.mean, cells[1].baseline.mean);
});

Deno.test("each window's shares and losses are those of a naive replay up to its end, less the earlier", async () => {
  const rows = harmfulOf(ROWS), starts = startsIn(PERIOD, DAY);
  const lists = starts.map((now) => naiveRanking(rows, "reshares", now, 3));
  const listAt = (time) => lists[Math.floor((time - PERIOD.from) / DAY)];
  const file = await readLog(new TextEncoder().encode(csvOfRows(rows)), { name: "log.csv" });
  const plans = lists.map((throttled) => ({ blocked: [], suspended: [], throttled }));
  const setting = { suspension: "remove", success: 0.6 };
  const { byWindow } = await replay(logOf(file.rows), { ...PERIOD, horizon: DAY }, plans, setting);
  let [shares, lost] = [0, 0];
  starts.forEach((start, at) => {
    const naive = naiveLoss(rows, { from: PERIOD.from, to: start + DAY }, listAt, setting);
    assert.equal(shares += byWindow.shares[at], naive.shares);
    assertNear(lost += byWindow.lost[at], naive.fraction * naive.shares);
  });
  assert.ok(lost > 0);
});
