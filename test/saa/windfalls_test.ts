// For 20 networks of each kind, add `-- 20` to the command.
import assert from "node:assert/strict";
import { findWindfalls, markRuinous } from "../../src/saa/mod.ts";
import { runConfig } from "../pipeline/support.ts";
import { instanceFromArcs, sampleOf, underThreshold } from "../support/mod.ts";
import { WINDFALL_KINDS, windfallCoverage } from "./windfall_cases.ts";

const NETWORKS = Number(Deno.args[0]) || 2;
const range = (count) => [...Array(count).keys()];

for (const kind of WINDFALL_KINDS) {
  Deno.test(`the best plan is found and the floor holds, with ${kind}`, async () => {
    const { noted, ...held } = await windfallCoverage(kind, NETWORKS);
    if (Deno.args[0]) console.log(JSON.stringify({ ...held, noted }));
    assert.ok(Object.values(held).every((count) => count >= 0.95 * NETWORKS), JSON.stringify(held));
  });
}

/** Blocks on the arcs to `count` users, who all lead to a hub of 2,000 readers. */
const cut = (count, success) => [
  ...range(count).flatMap((at) => [["s", `m${at}`, 0, success], [`m${at}`, "hub", 0, 0]]),
  ...range(2000).map((at) => ["hub", `r${at}`, 0, 0]),
];

const windfallsIn = (arcs, edgeBudget) =>
  findWindfalls(instanceFromArcs({ arcs, sources: ["s"], edgeBudget }), sampleOf(100), 1);

Deno.test("a cut is valued exactly, and only if it is rare and affordable", () => {
  const [{ chance, size, ids, cost }, ...more] = windfallsIn(cut(5, 0.2), 5);
  assert.ok(Math.abs(chance / 0.2 ** 5 - 1) < 1e-9);
  assert.deepEqual([size, ids.length, cost, more], [2006, 5, 1, []]);
  assert.deepEqual([windfallsIn(cut(5, 0.9), 5), windfallsIn(cut(5, 0.2), 4)], [[], []]);
});

Deno.test("a dear cut is set aside only if the plan would lose far more than it gains", () => {
  // The cut gains 0.64. The plan's five blocks each save a chain of users for certain.
  const isRuinousBeside = (length, success) => {
    const chains = range(5).flatMap((at) =>
      range(length).map((step) => [step ? `k${at}.${step - 1}` : "s", `k${at}.${step}`, 0, success])
    );
    const instance = instanceFromArcs({
      arcs: [...cut(5, 0.2), ...chains],
      sources: ["s"],
      edgeBudget: 5,
    });
    const blocked = range(instance.offsets[instance.sources[0] + 1]).filter((arc) =>
      arc >= instance.offsets[instance.sources[0]] && instance.success[arc] === success
    );
    const found = findWindfalls(instance, sampleOf(100), 1);
    assert.deepEqual([found.length, blocked.length], [1, 5]);
    return markRuinous(instance, { blocked, suspended: [] }, found, sampleOf(100))[0].isRuinous;
  };
  assert.deepEqual([isRuinousBeside(1, 0.3), isRuinousBeside(20, 1)], [false, true]);
});

Deno.test("a sure cut that is too dear does not hide a rare one behind it", () => {
  const behind = cut(4, 0.2).map(([from, ...rest]) => [from === "s" ? "g" : from, ...rest]);
  const before = range(5).flatMap((at) => [["s", `f${at}`, 0, 1], [`f${at}`, "g", 0, 0]]);
  const [{ chance }] = windfallsIn([...before, ...behind], 4);
  assert.ok(Math.abs(chance / 0.2 ** 4 - 1) < 1e-9);
});

Deno.test("a dense cluster that news seldom enters is found, though no one path holds much of it", () => {
  const cluster = range(200).flatMap((from) =>
    range(40).map((step) => [`c${from}`, `c${(from + 1 + 5 * step) % 200}`, 0.85, 0])
  );
  const [{ chance, size, ids }] = windfallsIn([["s", "c0", 0.9999, 1], ...cluster], 1);
  assert.ok(Math.abs(chance * size / 0.02 - 1) < 0.1 && ids.length === 1, `${chance} ${size}`);
});

Deno.test("under linear threshold, a rare cascade has its true size, and only a lone route is cut", () => {
  const found = (arcs, edgeBudget) => {
    const instance = underThreshold(instanceFromArcs({ arcs, sources: ["s"], edgeBudget }));
    return findWindfalls(instance, sampleOf(100), 1);
  };
  // Each reader hears both a and b, and so always believes. Independent arcs would convince 3 in 4.
  const readers = range(1000).flatMap((at) => ["a", "b"].map((from) => [from, `r${at}`, 0.5, 0]));
  const [rare] = found([["s", "g", 0.9999, 1], ["g", "a"], ["g", "b"], ...readers], 1);
  assert.ok(Math.abs(rare.chance / 1e-4 - 1) < 1e-6 && Math.abs(rare.size - 1003) < 1e-6);
  const [lone] = found(cut(1, 1e-4), 1);
  assert.ok(Math.abs(lone.chance / 1e-4 - 1) < 1e-6);
  assert.deepEqual(found(cut(5, 0.2), 5), []);
});

Deno.test("a windfall that no sample may be large enough to draw still lowers the floor", async () => {
  const decoys = range(4).map((at) => ["s", `d${at}`, 0.9, 1]);
  const { cell } = await runConfig({
    level: "user",
    sources: { ids: ["s"] },
    disbelief: { column: "doubt" },
    success: { column: "works" },
    edgeBudget: 4,
    saa: { trials: 4, scenarios: 50, screening: 200, final: 200 },
  }, { "edges.csv": ["from,to,doubt,works", ...cut(4, 0.12), ...decoys].join("\n") });
  const best = 4 * 0.12 + 2001 * 0.12 ** 4;
  assert.ok(cell.capturedLow <= 0.48 / best && cell.preventable.high >= best);
  assert.ok(cell.curve.every(({ preventable }) => preventable === cell.curve.at(-1).preventable));
  assert.match(cell.notes.join(), /\brare\b/);
});

Deno.test("a robust plan goes for a windfall that all its worlds have, and its bound holds", async () => {
  const decoys = range(4).map((at) => ["s", `d${at}`, 0.8, 1]);
  const { cell: { robust, worlds } } = await runConfig({
    level: "user",
    sources: { ids: ["s"] },
    disbelief: { column: "doubt" },
    success: { column: "works" },
    edgeBudget: 4,
    alternatives: { success: [{ column: "less" }] },
    objective: "robust",
    saa: { trials: 3, scenarios: 50 },
  }, {
    "edges.csv": [
      "from,to,doubt,works,less",
      ...[...cut(4, 0.18), ...decoys].map((arc) => [...arc, 0.9 * arc[3]]),
    ].join("\n"),
  });
  assert.ok(Math.abs(worlds[0].best.mean / (4 * 0.18 + 2001 * 0.18 ** 4) - 1) < 0.15);
  assert.deepEqual([robust.share, robust.boundHigh], [1, 1]);
});
