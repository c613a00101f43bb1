import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  appraise,
  choose,
  forecaster,
  learn,
  learnsUntil,
  logOf,
  marksOf,
  prefixesOf,
  timelineOf,
} from "../../../src/log/mod.ts";
import { readText } from "../support.ts";
import {
  csvOfRows,
  DAY,
  HOUR,
  listsWithin,
  naivePrevented,
  START,
  storyRows,
  sum,
} from "./support.ts";

const OPTIONS = { gap: 1e-3, effort: 1, deadline: Infinity };
const assertNear = (a, b, within = 1e-9) =>
  assert.ok(Math.abs(a - b) <= within, `${a} is not ${b}`);

/** The daily forecast for suspensions at `now`, and the log's users. */
async function forecastOf(rows, now, delay = 6 * HOUR) {
  const log = logOf((await readText(csvOfRows(rows))).rows, true);
  const marks = marksOf(timelineOf(log), delay);
  const isTarget = new Int32Array(log.users.length).fill(1);
  const effect = { closesStart: true, closesWayIn: true, closesWayOut: true, isTarget };
  const until = learnsUntil(rows[0].time, { horizon: DAY, delay }, now);
  return { forecast: forecaster(marks)(now, learn(marks, effect, DAY, until)), ids: log.users };
}

Deno.test("a forecast's list is nearly the best of all, and no list passes its bound", async () => {
  const forEachUser = (...values) =>
    fc.array(fc.constantFrom(...values), { minLength: 46, maxLength: 46 });
  const setting = fc.record({
    seed: fc.nat(),
    budget: fc.constantFrom(0, 1, 2, 2, 3),
    costs: fc.oneof(forEachUser(1, 1, Infinity), forEachUser(1, 2, 3, Infinity)),
    penalties: fc.oneof(forEachUser(0), forEachUser(0, 0.5, 3, 50)),
  });
  const property = fc.asyncProperty(setting, async ({ seed, budget, costs, penalties }) => {
    const { forecast, ids } = await forecastOf(storyRows(seed, { days: 5 }), START + 5 * DAY);
    const terms = { budget, costOf: (user) => costs[user], penaltyOf: (user) => penalties[user] };
    const netOf = (users) => naivePrevented(forecast, users) - sum(users.map(terms.penaltyOf));
    const best = Math.max(...listsWithin([...ids.keys()], budget, terms.costOf).map(netOf));
    const { users, prevented, penalty, bound } = await choose(forecast, terms, OPTIONS);
    assert.ok(sum(users.map(terms.costOf)) <= budget);
    assertNear(prevented, naivePrevented(forecast, users));
    assertNear(prevented - penalty, netOf(users));
    assert.ok(bound >= best - 1e-9, `${best} passes the bound ${bound}`);
    // Unequal costs make a knapsack, where a budget this small leaves the bound loose.
    const isEven = costs.every((cost) => cost === 1 || cost === Infinity);
    const least = isEven ? 0.98 * bound - 1e-6 : 0.9 * best;
    assert.ok(netOf(users) >= least, `${netOf(users)} is under ${least}`);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("no list within a smaller budget passes the curve, which ends at the whole list", async () => {
  const forEachUser = (...values) =>
    fc.array(fc.constantFrom(...values), { minLength: 46, maxLength: 46 });
  const settings = [
    fc.nat(),
    forEachUser(1, 1, 2, Infinity),
    fc.oneof(forEachUser(0), forEachUser(0, 0.5, 3)),
  ];
  const property = fc.asyncProperty(...settings, async (seed, costs, penalties) => {
    const { forecast, ids } = await forecastOf(storyRows(seed, { days: 5 }), START + 5 * DAY);
    const terms = {
      budget: 4,
      costOf: (user) => costs[user],
      penaltyOf: (user) => penalties[user],
    };
    const penaltyOf = (users) => sum(users.map(terms.penaltyOf));
    const choice = await choose(forecast, terms, OPTIONS);
    const curve = prefixesOf(forecast, terms, choice);
    assert.deepEqual(curve.map(({ budget }) => budget), [1, 2, 3, 4]);
    assertNear(curve[3].prevented, choice.prevented);
    for (const { budget, prevented, preventable } of curve.slice(0, 2)) {
      const own = listsWithin(choice.users, budget, terms.costOf)
        .filter((users) => Math.abs(naivePrevented(forecast, users) - prevented) < 1e-9).toArray();
      assert.ok(own.length > 0, `no part of the list prevents ${prevented}`);
      const charged = Math.min(...own.map(penaltyOf));
      const most = Math.max(
        ...listsWithin([...ids.keys()], budget, terms.costOf)
          .filter((users) => penaltyOf(users) <= charged)
          .map((users) => naivePrevented(forecast, users)),
      );
      assert.ok(preventable >= most - 1e-9, `${most} passes ${preventable}`);
      if (budget === 1 && penalties.every((penalty) => penalty === 0)) {
        assertNear(preventable, most);
      }
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 30 });
});

Deno.test("any list is appraised as the shares that it stops, and each account by what returns", async () => {
  const { forecast, ids } = await forecastOf(storyRows(1), START + 12 * DAY);
  const property = fc.property(fc.subarray([...ids.keys()]), (users) => {
    const { prevented, regained } = appraise(forecast, users);
    assertNear(prevented, naivePrevented(forecast, users));
    users.forEach((_, at) =>
      assertNear(regained[at], prevented - naivePrevented(forecast, users.toSpliced(at, 1)))
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
  // The solver's bound takes it that no account adds more to a list than it stops alone.
  forecast.marks.userOf.forEach((user, account) =>
    assertNear(forecast.alone[account], naivePrevented(forecast, [user]))
  );
});

Deno.test("a share that several listed accounts would stop counts once", async () => {
  // Each day 20 new readers hear from `relay`, who heard from `source`, and 10 hear from `other`.
  const rows = [...Array(40).keys()].flatMap((day) => {
    const share = (story, hour) => (user, parent = "") => (
      { story: `${story}${day}`, time: START + day * DAY + hour * HOUR, user, parent }
    );
    const readers = (story, count, parent) =>
      Array.from({ length: count }, (_, at) => share(story, 3)(`${story}${day}-${at}`, parent));
    return [
      share("a", 1)("source"),
      share("b", 1)("other"),
      share("a", 2)("relay", "source"),
      ...readers("a", 20, "relay"),
      ...readers("b", 10, "other"),
    ];
  });
  const { forecast, ids } = await forecastOf(rows, START + 40 * DAY);
  const prevented = (...users) => appraise(forecast, users.map((id) => ids.indexOf(id))).prevented;
  assertNear(prevented("source"), 22, 0.3 * 22);
  assertNear(prevented("relay"), 21, 0.3 * 21);
  assertNear(prevented("source", "relay"), prevented("source"), 1);

  const { users } = await choose(
    forecast,
    { budget: 2, costOf: () => 1, penaltyOf: () => 0 },
    OPTIONS,
  );
  assert.deepEqual(users.map((user) => ids[user]), ["other", "source"]);
});

Deno.test("a list looks past the strongest accounts where those all stop the same shares", async () => {
  // Six accounts relay a story in a chain, and 100 shares hang below the last. A seventh stops 10.
  const numbers = Int32Array.from({ length: 7 }, (_, at) => at);
  const posts = { account: numbers, up: Int32Array.of(-1, 0, 1, 2, 3, 4, -1) };
  const forecast = {
    marks: { posts, userOf: numbers, accountOf: numbers },
    hanging: Float64Array.of(0, 0, 0, 0, 0, 100, 0),
    own: Float64Array.of(1, 0, 0, 0, 0, 0, 10),
    alone: Float64Array.of(101, 100, 100, 100, 100, 100, 10),
  };
  const terms = { budget: 2, costOf: () => 1, penaltyOf: () => 0 };
  const { users, prevented, bound } = await choose(forecast, terms, OPTIONS);
  assert.deepEqual([users, prevented], [[0, 6], 111]);
  assert.ok(bound >= 111 && bound < 112);
});
