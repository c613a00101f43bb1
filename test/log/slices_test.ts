import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  appraise,
  choose,
  evidenceOn,
  filterRows,
  forecaster,
  itemise,
  learn,
  logOf,
  marksOf,
  numberingOf,
  observe,
  renumbered,
  replayAll,
  sampleOf,
  sumAlone,
  sumOn,
  sumToChoose,
  timelineOf,
} from "../../src/log/mod.ts";
import { bucketOf } from "../../src/log/slices.ts";
import {
  DAY,
  HOUR,
  listsWithin,
  naivePrevented,
  START,
  storyRows,
  sum,
} from "./forecast/support.ts";
import { rankingsOf, sliced } from "./support.ts";

/** Rows as the reader gives them, with only their own users and stories. */
function rowsOf(all) {
  const users = [...new Set(all.flatMap(({ user, parent }) => parent ? [user, parent] : [user]))];
  const stories = [...new Set(all.map(({ story }) => story))];
  return {
    users,
    stories,
    names: users.map((id) => `@${id}`),
    story: Int32Array.from(all, ({ story }) => stories.indexOf(story)),
    time: Float64Array.from(all, ({ time }) => time),
    user: Int32Array.from(all, ({ user }) => users.indexOf(user)),
    parent: Int32Array.from(all, ({ parent }) => users.indexOf(parent)),
    label: Uint8Array.from(all, ({ label }) => label === "true" ? 2 : 1),
  };
}

/** A log of a week, whole and dealt into up to four slices, of which some may be empty. */
const dealings = fc.record({
  seed: fc.nat(),
  hands: fc.array(fc.nat(3), { minLength: 1, maxLength: 42, size: "max" }),
  unlisted: fc.array(fc.nat(45), { maxLength: 30, size: "max" }),
  repeated: fc.nat(30),
}).map(({ seed, hands, unlisted, repeated }) => {
  const once = storyRows(seed, { days: 7, perDay: 6 }), all = [...once, ...once.slice(0, repeated)];
  const handOf = ({ story }) => hands[story.slice(1) % hands.length];
  const dealt = Array.from(
    { length: Math.max(2, Math.max(...hands) + 1) },
    (_, hand) => rowsOf(all.filter((row) => handOf(row) === hand)),
  );
  const rows = rowsOf(all), log = logOf(rows, true);
  const listable = log.users.filter((_, user) => !unlisted.includes(user));
  return { rows, dealt, log, logs: dealt.map((own) => logOf(own, true)), listable };
});

const check = (numRuns, ...property) =>
  fc.assert(fc.asyncProperty(dealings, ...property), { seed: 1, numRuns });
const assertNear = (a, b) => assert.ok(Math.abs(a - b) <= 1e-9, `${a} is not ${b}`);

Deno.test("any dealing of a log gives the whole log's rankings of the listable accounts", () => {
  const rule = fc.record({
    method: fc.constantFrom("reshares", "h-index", "strikes"),
    lookback: fc.constantFrom(undefined, 2 * HOUR, DAY, 3 * DAY),
    strikes: fc.constantFrom(1, 3),
  });
  const options = fc.record({
    delay: fc.constantFrom(0, 6 * HOUR, 30 * HOUR),
    moments: fc.uniqueArray(fc.nat(8 * 24), { minLength: 4, maxLength: 8 })
      .map((hours) => hours.sort((a, b) => a - b).map((hour) => START + hour * HOUR)),
    count: fc.constantFrom(1, 4, Infinity),
  });
  const rules = fc.array(rule, { minLength: 1, maxLength: 3 });
  return check(100, rules, options, async ({ log, logs, listable }, rules, options) => {
    const expected = [];
    for (const one of rules) {
      const [lists] = await rankingsOf([log], log.users, [one], { ...options, count: Infinity });
      expected.push(
        lists.map((ids) => ids.filter((id) => listable.includes(id)).slice(0, options.count)),
      );
    }
    assert.deepEqual(await rankingsOf(logs, listable, rules, options), expected);
  });
});

Deno.test("any dealing gives the whole log's replay, with its stories in the same order", () => {
  const schedule = { from: START + 2 * DAY, to: START + 6 * DAY, horizon: 2 * DAY };
  const lists = fc.array(fc.array(fc.nat(20), { maxLength: 4 }), { minLength: 2, maxLength: 2 });
  const suspension = fc.constantFrom("remove", "silence");
  return check(60, lists, suspension, async ({ log, logs }, lists, suspension) => {
    const ids = lists.map((users) => users.map((user) => log.users[user]));
    const entrants = [
      ids.map((suspended) => ({ blocked: [], suspended })),
      ids.map((throttled) => ({ blocked: [], suspended: [], throttled })),
    ];
    const replayOn = async (logs) => {
      const setting = { suspension, success: 0.5 };
      const { lossesOf, ...sums } = await replayAll(sliced(logs), schedule, entrants, setting);
      return { ...sums, losses: [lossesOf(0), lossesOf(1)] };
    };
    assert.deepEqual(await replayOn(logs), await replayOn([log]));
  });
});

Deno.test("any dealing gives the whole log's evidence and observation", () => {
  const taken = fc.array(fc.tuple(fc.nat(20), fc.nat(7 * 24), fc.nat(100)), { minLength: 1 });
  return check(60, taken, async ({ rows, dealt, log: { users, time } }, taken) => {
    assert.deepEqual(await evidenceOn(sliced(dealt), users), await evidenceOn([() => rows], users));
    const acts = taken.map(([user, hour, hours]) => {
      const from = START + hour * HOUR;
      return { user: users[user], from, until: hours > 0 ? from + hours * HOUR : undefined };
    });
    const observeIn = (all) => observe(sliced(all), acts, time[0], START + 7 * DAY);
    assert.deepEqual(await observeIn(dealt), await observeIn([rows]));
  });
});

Deno.test("a sample has every story of some starters, whichever slices have them", async () => {
  const all = storyRows(3, { days: 60 }), rows = rowsOf(all);
  const logsOf = (all) =>
    [0, 1].map((hand) =>
      logOf(rowsOf(all.filter(({ story }) => story.slice(1) % 2 === hand)), true)
    );
  const sampled = all.filter(({ user, parent }) => !parent && bucketOf(user) % 2 === 0)
    .map(({ story }) => story);
  const expected = filterRows(rows, (row) => sampled.includes(all[row].story));
  assert.deepEqual(await sampleOf(sliced(logsOf(all))), logOf(expected, true));

  // One account that starts every story gives no sample, or else the latest stories of each slice.
  const [taken, passed] = [0, 1].map((rest) =>
    [..."abcdef"].find((id) => bucketOf(id) % 2 === rest)
  );
  const startedBy = (user) =>
    sliced(logsOf(Array.from({ length: 16 }, (_, time) => ({ story: `s${time}`, time, user }))));
  assert.equal(await sampleOf(startedBy(passed)), undefined);
  assert.deepEqual([...(await sampleOf(startedBy(taken))).time], [...Array(16).keys()].slice(4));
});

/** Two windows' forecasts of each slice, and what a list of any ids stops in them all. */
function forecastsOf({ log, logs, listable }) {
  const isTarget = new Int32Array(log.users.length).fill(1);
  const effect = { closesStart: true, closesWayIn: true, closesWayOut: true, isTarget };
  const learnt = [4, 6].map((days) =>
    learn(marksOf(timelineOf(log), HOUR), effect, DAY, START + days * DAY)
  );
  const all = logs.map((own) => {
    const marks = marksOf(timelineOf(own), HOUR);
    const forecasts = [5, 7].map((days, at) => forecaster(marks)(START + days * DAY, learnt[at]));
    return {
      users: own.users,
      forecasts,
      marks: renumbered(marks, numberingOf(own.users, listable)),
    };
  });
  return {
    slices: sliced(all.map(({ forecasts, marks }) => (at) => ({ ...forecasts[at], marks }))),
    windows: 2,
    listable: listable.length,
    totalIn: (window) => sum(all.map(({ forecasts }) => forecasts[window].total)),
    naive: (window, ids) =>
      sum(
        all.map(({ users, forecasts }) =>
          naivePrevented(forecasts[window], ids.map((id) => users.indexOf(id)))
        ),
      ),
  };
}

Deno.test("a summed forecast expects of a list what its slices do together", () =>
  check(30, fc.uniqueArray(fc.nat(14), { maxLength: 8 }), async (dealing, list) => {
    const log = forecastsOf(dealing), { listable } = dealing;
    const users = list.filter((user) => user < listable.length), lists = [users, users.slice(1)];
    const [forecastOf, aloneIn] = [await sumOn(log, lists), await sumAlone(log)];
    lists.forEach((users, window) => {
      const naive = (users) => log.naive(window, users.map((user) => listable[user]));
      const forecast = forecastOf(window), { regained, soFar } = itemise(forecast, users);
      assertNear(forecast.total, log.totalIn(window));
      assertNear(appraise(forecast, users).prevented, naive(users));
      users.forEach((user, at) => {
        assertNear(regained[at], naive(users) - naive(users.toSpliced(at, 1)));
        assertNear(soFar[at], naive(users.slice(0, at + 1)));
        assertNear(forecast.alone[at], naive([user]));
        assertNear(aloneIn(window)(user), naive([user]));
      });
    });
  }));

Deno.test("the bound on a summed forecast covers every list, of users who cannot be listed too", () =>
  check(
    25,
    fc.constantFrom(0, 1, 2, 2),
    fc.constantFrom(0, 0.3),
    async (dealing, budget, price) => {
      const log = forecastsOf(dealing), { listable } = dealing;
      const terms = { budget, costOf: () => 1, penaltyOf: (user) => price * (user % 3) };
      const posed = (await sumToChoose(log, () => terms))(1);
      const choice = await choose(...posed, { gap: 1e-3, effort: 1, deadline: Infinity });
      const netOf = (ids) =>
        log.naive(1, ids) -
        sum(ids.map((id) => terms.penaltyOf(Math.max(0, listable.indexOf(id)))));
      const bestOf = (ids) => Math.max(...listsWithin(ids, budget, () => 1).map(netOf));
      const [net, best] = [
        netOf(choice.users.map((user) => listable[user])),
        bestOf(dealing.log.users),
      ];
      assert.ok(choice.users.length <= budget);
      assertNear(choice.prevented - choice.penalty, net);
      assert.ok(choice.bound >= best - 1e-9, `${best} passes the bound ${choice.bound}`);
      assert.ok(
        choice.bound <= 2.01 * best + 1e-9,
        `the bound ${choice.bound} is far over ${best}`,
      );
      assert.ok(net >= 0.98 * bestOf(listable) - 1e-6, `${net} is far under ${bestOf(listable)}`);
    },
  ));

Deno.test("a budget with no limit takes every listable account that stops anything", () =>
  check(3, async (dealing) => {
    const log = forecastsOf(dealing),
      terms = { budget: Infinity, costOf: () => 1, penaltyOf: () => 0 };
    const posed = (await sumToChoose(log, () => terms))(0);
    const { prevented, bound } = await choose(...posed, {
      gap: 1e-3,
      effort: 1,
      deadline: Infinity,
    });
    assertNear(prevented, log.naive(0, dealing.listable));
    assert.ok(bound >= log.naive(0, dealing.log.users) - 1e-9);
  }));
