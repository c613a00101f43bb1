import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  advantageOf,
  fractionLost,
  knownAt,
  logOf,
  periodOf,
  readLog,
  seenAt,
  startingIn,
} from "../../src/log/mod.ts";
import { dataPath, HAS_DATA } from "../support/data.ts";
import { arbitraryShares, logOfShares, naiveReplay, rankedIn, replay } from "./support.ts";

/** Replays one plan, which stands from before a log's first share until after its last. */
const replayStanding = (log, plan, setting) =>
  replay(log, { from: 0, to: 2 ** 32, horizon: 2 ** 32 }, [plan], setting);

const someUsers = fc.subarray([..."abcdefgh"], { maxLength: 2 });
const user = fc.constantFrom(..."abcdefg");
const arbitraryPlan = fc.record({
  blocked: fc.array(fc.tuple(user, user), { maxLength: 3 }),
  suspended: someUsers,
  throttled: fc.subarray([..."abc"], { maxLength: 1 }),
});
const arbitrarySetting = fc.record({
  suspension: fc.constantFrom("remove", "silence"),
  success: fc.constantFrom(0, 0.3, 1),
  targets: fc.option(fc.subarray([..."abcdefg"]), { nil: undefined }),
});

Deno.test("a replay equals the naive one, which lists every outcome of the blocks", () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryShares,
      arbitraryPlan,
      arbitrarySetting,
      async (tied, plan, setting) => {
        // Distinct times leave no loop without a start, which the naive replay does not mend.
        const shares = tied.map((
          [story, time, ...users],
          row,
        ) => [story, 20 * time + row, ...users]);
        const losses = await replayStanding(await logOfShares(shares), plan, setting);
        const naive = naiveReplay(shares, plan, setting);
        assert.equal(losses.shares.reduce((a, b) => a + b, 0), naive.shares);
        assert.ok(Math.abs(fractionLost(losses).mean - naive.prevented) < 1e-9);
      },
    ),
    { seed: 1, numRuns: 400 },
  ));

Deno.test("many doubtful links into shares with two parents are drawn", async () => {
  const shares = Array.from(
    { length: 40 },
    (_, i) => [["s", 1, `r${i}`, "a"], ["s", 1, `r${i}`, "b"]],
  );
  const plan = { blocked: [], suspended: [], throttled: ["a", "b"] };
  const success = (from) => from === "a" ? 0.5 : 0.8;
  const losses = await replayStanding(await logOfShares(shares.flat()), plan, {
    suspension: "remove",
    success,
  });
  assert.ok(Math.abs(fractionLost(losses).mean - 0.4 * 40 / 42) < 0.02);
});

const REMOVE = { suspension: "remove", success: 1 };
const suspending = (...suspended) => ({ blocked: [], suspended });

Deno.test("intervals are over stories, however many shares each has, and paired", async () => {
  const replayed = async (size, ...plans) => {
    const shares = Array.from(
      { length: 100 * size },
      (_, i) => [`s${i % 100}`, 1, `r${i}`, "ab"[i % 2]],
    );
    const log = await logOfShares(shares);
    const losses = await Promise.all(plans.map((plan) => replayStanding(log, plan, REMOVE)));
    return { prevented: losses.map(fractionLost), advantage: advantageOf(...losses) };
  };
  // Student's margin, widened for a 101st story that is `away` from the mean.
  const margin = (away) => Math.hypot(1.984217 * 0.5 / Math.sqrt(99), away / 101);
  const { prevented, advantage } = await replayed(1, suspending("a"), suspending("a", "b"));
  assert.ok(prevented[0].mean === 0.5 && Math.abs(prevented[0].high - 0.5 - margin(0.5)) < 1e-6);
  assert.ok(advantage.mean === -0.5 && Math.abs(advantage.low + 0.5 + margin(0.5)) < 1e-6);
  assert.ok(Math.abs(advantage.high + 0.5 - margin(1.5)) < 1e-6);
  const same = await replayed(9, suspending("a"), suspending("a"));
  assert.deepEqual([same.prevented[0], same.advantage], [prevented[0], {
    mean: 0,
    low: 0,
    high: 0,
  }]);
});

Deno.test("the most reshared accounts of Twitter15 and 16", { ignore: !HAS_DATA }, async () => {
  const bytes = Deno.readFileSync(dataPath("logs/twitter-stories.csv.gz"));
  const { rows } = await readLog(bytes, { name: "log", where: { label: ["false", "unverified"] } });
  const period = periodOf(knownAt(rows, "log"), { from: Date.UTC(2015, 6, 1) / 1000 }, "log");
  const ranked = await rankedIn(logOf(seenAt(rows, period.from, 0)), "reshares", 200);
  const later = logOf(startingIn(rows, period));
  const prevented = await Promise.all(
    [10, 50, 200].map(async (count) =>
      fractionLost(await replayStanding(later, suspending(...ranked.slice(0, count)), REMOVE))
    ),
  );
  assert.deepEqual(prevented.map(({ mean }) => (100 * mean).toFixed(1)), ["6.3", "16.5", "26.5"]);
});
