import assert from "node:assert/strict";
import { seededRandom } from "../../src/graph/mod.ts";
import { boundsOf, isShort, meanOf } from "../../src/saa/mod.ts";

const leaving = (preventable) => ({ baseline: 1000, bound: 1000 - preventable });
const PREVENTED = { mean: 100, variance: 0.01, count: 10_000 };
const short = (sections, pooled, isPooled = false) =>
  isShort(PREVENTED, sections.map(leaving), leaving(pooled), isPooled);

Deno.test("a cell goes on if it is short of its aim through luck or noise, and not through slack", () => {
  assert.equal(short([101, 102, 101, 102], 101), false, "it is there");
  assert.equal(short([110, 111, 110, 111], 104), true, "luck");
  assert.equal(short([95, 108, 97, 106], 101), true, "noise");
  assert.equal(short([200, 201, 200, 201], 198), false, "slack");
  assert.equal(short([0, 0], 0), false, "nothing is preventable");
});

Deno.test("a cell that is pooled already goes on only if pooling gained much", () => {
  assert.equal(short([110, 111, 110, 111], 106, true), false);
  assert.equal(short([150, 151, 150, 151], 120, true), true);
});

Deno.test("stopping on the share leaves the upper limit of preventable true in 96% of runs", () => {
  const random = seededRandom(1), [runs, truth] = [4000, 102];
  // The bound has no slack, which is the worst case, and noise that makes about half of runs go on.
  const draw = () =>
    truth + 2 * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  let [further, missed] = [0, 0];
  for (let run = 0; run < runs; run++) {
    const first = Array.from({ length: 4 }, draw), goesOn = short(first, meanOf(first).mean);
    const both = first.map((own) => (own + draw()) / 2);
    const trials = first.map((own, at) => ({ ...leaving(own), pooled: leaving(both[at]) }));
    const pooled = goesOn ? leaving(meanOf(both).mean) : undefined;
    const final = { prevented: PREVENTED, reached: { ...PREVENTED, mean: 900 } };
    further += Number(goesOn);
    missed += Number(boundsOf(trials, final, 1000, pooled).preventable.high < truth);
  }
  assert.ok(further > 0.3 * runs && further < 0.7 * runs, `${further} went on`);
  assert.ok(missed < 0.04 * runs, `${missed} missed`);
});
