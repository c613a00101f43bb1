import assert from "node:assert/strict";
import * as fc from "fast-check";
import { graphFromArcs, seededRandom, shuffle } from "../../src/graph/mod.ts";
import {
  decodeLog,
  disbeliefFromCounts,
  encodeLog,
  knownAt,
  logOf,
  periodOf,
  seenAt,
  spreadOf,
  spreadToFit,
  startingIn,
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
  assert.match(
    spreadToFit(plain, undefined, "log.csv").notes[0],
    /own shares.*add a parent column/,
  );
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

const periodIn = (rows, choice = {}) => periodOf(knownAt(rows, "l"), choice, "l");

Deno.test("the earlier part of a split is the log of a file with only those rows", () =>
  fc.assert(
    fc.asyncProperty(arbitraryShares, fc.integer({ min: 1, max: 9 }), async (some, from) => {
      const shares = [["first", 0, "a", ""], ...some, ["last", 9, "h", ""]];
      const { rows } = await readText(csvOf(shares));
      const before = shares.filter(([, time]) => time < from);
      const after = shares.filter(([story]) => !before.some(([other]) => other === story));
      assert.deepEqual(logOf(seenAt(rows, from, 0)), await logOfShares(before));
      assert.deepEqual(logOf(startingIn(rows, periodIn(rows, { from }))), await logOfShares(after));
    }),
    { seed: 1 },
  ));

Deno.test("by default the last 30% of 20 stories or more are held out", async () => {
  const rowsOf = async (count, gap = 1) =>
    (await readText(csvOf(Array.from({ length: count }, (_, i) => [`s${i}`, i * gap, "a", ""]))))
      .rows;
  const held = (rows, choice) => storiesOf(logOf(startingIn(rows, periodIn(rows, choice))));
  const [twenty, nineteen, atOnce] = await Promise.all([rowsOf(20), rowsOf(19), rowsOf(20, 0)]);
  assert.deepEqual([undefined, { holdOut: 0.01 }, { holdOut: 0.99 }].map((c) => held(twenty, c)), [
    6,
    1,
    19,
  ]);
  assert.throws(() => periodIn(nineteen), /has 19 stories/);
  assert.throws(() => periodIn(atOnce), /every story starts at one time/);
  assert.throws(() => periodIn(atOnce, { holdOut: 0.3 }), /backtest: false/);
  assert.throws(
    () => periodIn(twenty, { from: Date.UTC(2015, 6, 1) / 1000 }),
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
