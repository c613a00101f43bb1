import assert from "node:assert/strict";
import * as fc from "fast-check";
import { graphFromArcs, seededRandom, shuffle } from "../../src/graph/mod.ts";
import {
  decodeLog,
  disbeliefFromCounts,
  encodeLog,
  logOf,
  splitRows,
  spreadOf,
  spreadToFit,
  storiesOf,
} from "../../src/log/mod.ts";
import { arbitraryShares, csvOf, logOfShares, readText } from "./support.ts";

const startersOf = (log) =>
  [...log.user].filter((_, at) => log.starts[at]).map((u) => log.users[u]);

Deno.test("a log is the same whatever the order and repeats of its rows, and once stored", () =>
  fc.assert(
    fc.asyncProperty(arbitraryShares, fc.nat(), async (shares, seed) => {
      const log = await logOfShares(shares);
      const again = shuffle(seededRandom(seed), [...shares, ...shares.slice(0, 3)]);
      assert.deepEqual(await logOfShares(again), log);
      assert.deepEqual(decodeLog(encodeLog(log)), log);
    }),
    { seed: 1 },
  ));

Deno.test("who starts a story", async () => {
  const starters = async (...shares) => startersOf(await logOfShares(shares));
  assert.deepEqual(await starters(["s", 1, "b", "a"]), ["a"]);
  assert.deepEqual(await starters(["s", 1, "b", "a"], ["s", 2, "a", "c"]), ["a", "c"]);
  assert.deepEqual(await starters(["s", 1, "b", "a"], ["s", 1, "a", "c"]), ["c"]);
  assert.deepEqual(await starters(["s", 1, "a", "a"]), ["a"]);
  assert.deepEqual(await starters(["s", 1, "c", "b"], ["s", 1, "b", "c"], ["s", 1, "a", "c"]), [
    "b",
  ]);
});

Deno.test("with no parents, a share is linked from its earlier neighbours", async () => {
  const network = graphFromArcs([["a", "c"], ["b", "c"], ["c", "a"], ["a", "b"], ["c", "z"]]);
  const shares = [["s", 1, "a", ""], ["s", 1, "b", ""], ["s", 2, "c", ""], ["s", 3, "d", ""]];
  const plain = await logOfShares(shares);
  const { spread: { log, graph }, notes } = spreadToFit(plain, network, "log.csv");
  assert.deepEqual([startersOf(log), [...log.links]], [["a", "b", "d"], [2, 2]]);
  assert.deepEqual([graph.users, graph.heads.length], [[..."abcdz"], 5]);
  assert.match(notes[0], /added 1 user/);
  assert.throws(() => spreadToFit(plain, undefined, "log.csv"), /Add a parent column/);
  assert.throws(() => spreadToFit(plain, graphFromArcs([["1", "2"]]), "l"), /no user in common/);
  assert.throws(() => spreadToFit(plain, graphFromArcs([["c", "a"]]), "l"), /needs reverse/);
});

Deno.test("arcs that parents show join the network, with its columns' means", async () => {
  const network = {
    ...graphFromArcs([["a", "c"], ["d", "a"]]),
    columns: { x: Float64Array.of(1, 3) },
  };
  const { graph, given } = spreadOf(
    await logOfShares([["s", 1, "b", "a"], ["s", 1, "c", "a"]]),
    network,
  );
  assert.deepEqual([[...given], [...graph.columns.x]], [[0, 1, 1], [2, 1, 3]]);
});

Deno.test("the earlier part of a split is the log of a file with only those rows", () =>
  fc.assert(
    fc.asyncProperty(arbitraryShares, fc.integer({ min: 1, max: 9 }), async (some, from) => {
      const shares = [["first", 0, "a", ""], ...some, ["last", 9, "h", ""]];
      const split = splitRows((await readText(csvOf(shares))).rows, { from }, "log.csv");
      const before = shares.filter(([, time]) => time < from);
      const after = shares.filter(([story]) => !before.some(([other]) => other === story));
      assert.deepEqual(logOf(split.earlier), await logOfShares(before));
      assert.deepEqual(logOf(split.later), await logOfShares(after));
    }),
    { seed: 1 },
  ));

Deno.test("by default the last 30% of 20 stories or more are held out", async () => {
  const rowsOf = async (count, gap = 1) =>
    (await readText(csvOf(Array.from({ length: count }, (_, i) => [`s${i}`, i * gap, "a", ""]))))
      .rows;
  const held = (rows, choice) => storiesOf(logOf(splitRows(rows, choice, "l").later));
  const [twenty, nineteen, atOnce] = await Promise.all([rowsOf(20), rowsOf(19), rowsOf(20, 0)]);
  assert.deepEqual([undefined, { holdOut: 0.01 }, { holdOut: 0.99 }].map((c) => held(twenty, c)), [
    6,
    1,
    19,
  ]);
  assert.match(splitRows(nineteen, undefined, "l"), /has 19 stories/);
  assert.throws(() => splitRows(nineteen, true, "l"), /has 19 stories/);
  assert.match(splitRows(atOnce, undefined, "l"), /every story starts at one time/);
  assert.throws(() => splitRows(atOnce, { holdOut: 0.3 }, "l"), /backtest: false/);
  assert.throws(
    () => splitRows(twenty, { from: "2015-07-01" }, "l"),
    /start between 1970-01-01 and/,
  );
});

Deno.test("a count is set against the stories that its tail must have shared", () => {
  const graph = graphFromArcs([["a", "b"], ["a", "c"], ["b", "c"], ["c", "a"]]);
  const disbelief = disbeliefFromCounts(
    { ...graph, columns: { n: Float64Array.of(7, 2, 1, 0) } },
    "n",
  );
  assert.deepEqual([...disbelief], [1 / 8, 6 / 8, 7 / 8, 1]);
});
