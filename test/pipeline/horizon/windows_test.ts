import assert from "node:assert/strict";
import { DAY, HOUR, iso, START, storyRows, withoutParents } from "../../log/forecast/support.ts";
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

/**
 * Checks every cell's every window against a run on a file of the earlier rows, and the sum of those
 * runs' forecasts against `promised`. Returns the different lists that it met.
 */
async function checkWindows(rows, config, { period = PERIOD, horizon = DAY, files } = {}) {
  const backtest = { from: iso(period.from), to: iso(period.to) };
  const whole = await runRows(rows, { ...config, backtest }, { files });
  const promised = whole.cells.map(() => 0), lists = new Set();
  for (const start of startsIn(period, horizon)) {
    const earlier = rows.filter(({ time }) => time < start);
    const then = await runRows(earlier, { ...config, asOf: iso(start), backtest: false }, {
      files,
    });
    for (const [at, { id }] of whole.cells.entries()) {
      const plan = await then.text(`plans/${then.cells[at].id}.csv`);
      assert.deepEqual(
        linesIn(await whole.text(`backtest/${id}.csv`)).filter((line) =>
          line.window === iso(start)
        ),
        linesIn(plan).map((line) => ({ window: iso(start), ...line })),
      );
      assert.notDeepEqual(usersIn(plan), []);
      lists.add(usersIn(plan).join());
      promised[at] += then.cells[at].prevented.mean;
    }
  }
  whole.cells.forEach(({ backtest }, at) =>
    assertNear(backtest.promised, promised[at] / backtest.shares, 1e-6)
  );
  return lists;
}

Deno.test("each window's optimised plan is that of a run on the earlier rows alone", async () => {
  const grid = gridOf({ delay: [0, "6h", "30h"], collateralWeight: [0, 1] });
  assert.ok((await checkWindows(ROWS, grid)).size > 5);
  const unlabelled = {
    log: { path: "log.csv" },
    ...gridOf({ accountAction: ["suspend", "throttle"] }),
  };
  assert.ok((await checkWindows(storyRows(2), unlabelled)).size > 2);
});

Deno.test("each window's ranking is that of a run on the earlier rows alone", async () => {
  const grid = gridOf({ method: ["reshares", "h-index", "strikes"], lookback: ["all", "2d"] });
  assert.ok((await checkWindows(ROWS, grid)).size > 5);
});

Deno.test("so it is for short windows off the hour, several of which share one fit", async () => {
  const from = START + 12 * DAY + 1234, period = { from, to: from + 14 * HOUR };
  await checkWindows(ROWS, { horizon: "3h" }, { period, horizon: 3 * HOUR });
});

Deno.test("so it is with no parents, with a network or without", async () => {
  const arcs = ROWS.filter(({ parent }, at) => parent && at % 2).map((
    row,
  ) => [row.parent, row.user]);
  const files = { "edges.csv": ["source,target", ...arcs].join("\n") };
  for (const graph of [undefined, { path: "edges.csv" }]) {
    const config = { graph, ...gridOf({ method: ["saa", "reshares"] }) };
    await checkWindows(withoutParents(ROWS), config, { files });
  }
});

Deno.test("so it is where later rows repeat a share, or are the first of its parent", async () => {
  const untidy = ROWS.flatMap((row, at) => [
    at % 9 === 0 ? { ...row, time: row.time + 30 * HOUR } : row,
    ...at % 5 === 0 ? [{ ...row, time: row.time + DAY, parent: at % 2 ? "" : ROWS[0].user }] : [],
  ]);
  await checkWindows(untidy, gridOf({ method: ["saa", "reshares", "h-index", "strikes"] }));
});

Deno.test("so it is where a burst falls on a window's first moment", async () => {
  const { story, label, user: parent } = ROWS[0];
  const burst = Array.from({ length: 200 }, (_, at) => (
    { story, label, time: PERIOD.from + DAY, user: `new${at}`, parent: at ? "new0" : parent }
  ));
  await checkWindows([...ROWS, ...burst], gridOf({ method: ["saa", "reshares"] }));
});

Deno.test("so it is where a story's first rows lack its label for less than delay", async () => {
  const began = new Map(ROWS.toReversed().map(({ story, time }) => [story, time]));
  const isEarly = ({ story, time }) => time < began.get(story) + 2 * HOUR;
  const rows = ROWS.filter((row) => !isEarly(row)).concat(
    ROWS.filter(isEarly).flatMap((
      row,
    ) => [{ ...row, label: "" }, { ...row, time: row.time + 3 * HOUR }]),
  );
  await checkWindows(rows, {});
});

Deno.test("ties do not turn on users who come later", async () => {
  const story = (day, user, label = "false") =>
    ["", "1", "2"].map((reader) => ({
      story: `${day}-${user}`,
      label,
      time: START + day * DAY,
      user: `${user}${reader}`,
      parent: reader && user,
    }));
  const twins = (day) =>
    day < 10 ? ["9", "100", "20", "3000"] : ["9", "100", "20", "a", "05", "-4"];
  const rows = [...Array(14).keys()].flatMap((day) => [
    ...twins(day).flatMap((user) => story(day, user)),
    ...story(day, "77", "true"),
    ...story(day, "88", "unverified"),
  ]);
  await checkWindows(rows, {
    accountBudget: 2,
    ...gridOf({ method: ["saa", "reshares", "h-index", "strikes"] }),
  });
});

Deno.test("asOf passes over later rows, and a story is not seen until it is as old as delay", async () => {
  const now = PERIOD.from;
  const burst = (time, label = "false") =>
    Array.from({ length: 200 }, (_, at) => (
      { story: "burst", label, time, user: `new${at}`, parent: at ? "new0" : "" }
    ));
  const plans = async (more) => {
    const config = { asOf: iso(now), backtest: false, ...gridOf({ method: ["saa", "reshares"] }) };
    const { cells, text } = await runRows([...ROWS, ...more], config);
    return await Promise.all(cells.map(({ id }) => text(`plans/${id}.csv`)));
  };
  const expected = await plans([]);
  assert.deepEqual(await plans(burst(now)), expected);
  assert.deepEqual(await plans(burst(now - 6 * HOUR + 1)), expected);
  for (const plan of await plans(burst(now - 6 * HOUR))) assert.ok(usersIn(plan).includes("new0"));

  // Nor is it known to be benign.
  const [listed] = usersIn(expected[0]);
  const benign = (time) =>
    burst(time, "true").map((row, at) => ({ ...row, [at ? "parent" : "user"]: listed }));
  assert.deepEqual(await plans(benign(now - 6 * HOUR + 1)), expected);
  assert.ok(!usersIn((await plans(benign(now - 6 * HOUR)))[0]).includes(listed));
});

Deno.test("the plan for now has a curve that rises to the cell's own figures", async () => {
  const config = {
    ...gridOf({ method: ["saa", "reshares"], collateralWeight: [0, 1] }),
    accountBudget: 5,
  };
  const { cells } = await runRows(ROWS, { ...config, backtest: false });
  for (const { parameters, curve, prevented, preventable } of cells) {
    assert.equal(curve?.length, parameters.method === "saa" ? 5 : undefined);
    if (!curve) continue;
    assert.ok(curve[0].prevented > 0 && curve[0].prevented < prevented.mean);
    assertNear(curve[4].prevented, prevented.mean, 1e-6);
    assertNear(curve[4].preventable, preventable.mean, 1e-6);
    for (const key of ["prevented", "preventable"]) {
      const line = curve.map((point) => point[key]);
      assert.deepEqual(line, line.toSorted((a, b) => a - b));
    }
  }
});
