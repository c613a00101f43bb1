import assert from "node:assert/strict";
import { seededRandom } from "../../src/graph/mod.ts";
import {
  addSums,
  cvarOfSums,
  intervalOf,
  sizesForTail,
  stretchOf,
  sumsOf,
} from "../../src/saa/mod.ts";
import { worstMean } from "../support/naive.ts";

const byReach = (entries) => Object.assign([], entries);
const normalised = (weights) => weights.map((one) => one / weights.reduce((a, b) => a + b));

const SHAPES = {
  "a geometric tail": normalised(Array.from({ length: 200 }, (_, reach) => 0.95 ** reach)),
  "a power law": normalised(Array.from({ length: 500 }, (_, reach) => (reach + 1) ** -2)),
  "a jump just at the quantile": byReach({ 1: 0.95, 1001: 0.05 }),
  "a jump just inside the tail": byReach({ 1: 0.955, 1001: 0.045 }),
  "a jump just outside it": byReach({ 1: 0.945, 1001: 0.055 }),
  "an atom over the quantile": byReach({ 0: 0.5, 300: 0.49, 900: 0.01 }),
  "a rare cascade past an atom": byReach({ 0: 0.5, 7: 0.4995, 900: 0.0005 }),
};

for (const [name, chances] of Object.entries(SHAPES)) {
  Deno.test(`CVaR's interval covers the truth with ${name}`, () => {
    const random = seededRandom(1, 0), truth = worstMean(chances, 0.05), RUNS = 400;
    const atoms = Object.entries(chances), range = { least: 0, most: chances.length - 1 };
    const draw = () => {
      let left = random();
      return Number((atoms.find(([, chance]) => (left -= chance) < 0) ?? atoms[0])[0]);
    };
    for (const length of [400, 2000]) {
      let [over, under] = [0, 0];
      for (let run = 0; run < RUNS; run++) {
        const sums = sumsOf(Int32Array.from({ length }, draw), { distribution: true });
        const { low, high } = intervalOf(cvarOfSums(sums, 0.05, () => range), range.most);
        over += Number(truth > high + 1e-9);
        under += Number(truth < low - 1e-9);
      }
      assert.ok(over + under <= 0.07 * RUNS, `${over} too low and ${under} too high of ${length}`);
    }
  });
}

Deno.test("a tail that is surely all at the most possible has no interval", () => {
  const sums = sumsOf(Int32Array.from({ length: 1000 }, (_, k) => k % 2 * 777), {
    distribution: true,
  });
  const estimate = intervalOf(cvarOfSums(sums, 0.05, () => ({ least: 0, most: 777 })), 1000);
  assert.deepEqual(estimate, { mean: 777, low: 777, high: 777 });
});

Deno.test("a distribution is exact, and the same however its scenarios are cut up", () => {
  const values = Int32Array.from({ length: 500 }, (_, k) => 100_000 + k * k % 37);
  const of = (part) => sumsOf(part, { distribution: true });
  const joined = addSums([values.slice(123), values.slice(0, 123)].map(of));
  assert.equal(JSON.stringify(joined), JSON.stringify(addSums([of(values)])));
  const worst = values.toSorted().slice(-50).reduce((a, b) => a + b) / 50;
  assert.ok(Math.abs(cvarOfSums(joined, 0.1).mean - worst) < 1e-9);
});

Deno.test("samples grow as the tail thins, as far as work allows", () => {
  const sizes = { scenarios: 5000, screening: 1000, final: 4000 };
  const sized = (tail, liveArcs, variation = 0.5) =>
    sizesForTail(sizes, tail, { liveArcs, stretch: stretchOf({ variation }, tail) });
  assert.deepEqual(sized(1, 10), sizes);
  assert.deepEqual(sized(0.05, 10), { scenarios: 16_000, screening: 20_000, final: 20_000 });
  assert.deepEqual(sized(0.01, 10), { scenarios: 42_000, screening: 100_000, final: 100_000 });
  assert.deepEqual(sized(0.01, 1e5), { scenarios: 15_000, screening: 3000, final: 12_000 });
  // Where the worst scenarios hold nearly all the live arcs, a trial can take no more.
  assert.equal(sized(0.05, 10, 8).scenarios, 5000);
});
