import assert from "node:assert/strict";
import * as fc from "fast-check";
import { logOf, rankByReshares, readLog, replay, splitRows } from "../../src/log/mod.ts";
import { dataPath, HAS_DATA } from "../support/data.ts";
import { arbitraryShares, logOfShares, naiveReplay } from "./support.ts";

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
        const { shares: count, prevented } = replay(await logOfShares(shares), plan, setting);
        const naive = naiveReplay(shares, plan, setting);
        assert.equal(count, naive.shares);
        assert.ok(Math.abs(prevented.mean - naive.prevented) < 1e-9);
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
  const { prevented } = replay(await logOfShares(shares.flat()), plan, {
    suspension: "remove",
    success,
  });
  assert.ok(Math.abs(prevented.mean - 0.4 * 40 / 42) < 0.02);
});

Deno.test("the interval is over stories, however many shares each has", async () => {
  const lost = async (size) => {
    const shares = Array.from(
      { length: 100 * size },
      (_, i) => [`s${i % 100}`, 1, `r${i}`, "ab"[i % 2]],
    );
    const plan = { blocked: [], suspended: ["a"] };
    return replay(await logOfShares(shares), plan, { suspension: "remove", success: 1 }).prevented;
  };
  const { mean, high } = await lost(1);
  assert.ok(mean === 0.5 && Math.abs(high - (0.5 + 1.984217 * 0.5 / Math.sqrt(99))) < 1e-6);
  assert.deepEqual(await lost(9), await lost(1));
});

Deno.test(
  "suspending the most reshared accounts of Twitter15 and 16",
  { ignore: !HAS_DATA },
  async () => {
    const bytes = Deno.readFileSync(dataPath("logs/twitter-stories.csv.gz"));
    const { rows } = await readLog(bytes, {
      name: "log",
      where: { label: ["false", "unverified"] },
    });
    const split = splitRows(rows, { from: "2015-07-01" }, "log");
    const [earlier, later] = [logOf(split.earlier), logOf(split.later)];
    const ranked = rankByReshares(earlier).map((user) => earlier.users[user]);
    const lost = [10, 50, 200].map((count) =>
      replay(later, { blocked: [], suspended: ranked.slice(0, count) }, {
        suspension: "remove",
        success: 1,
      })
    );
    assert.deepEqual(lost.map(({ prevented }) => (100 * prevented.mean).toFixed(1)), [
      "6.3",
      "16.5",
      "26.5",
    ]);
  },
);
