import assert from "node:assert/strict";
import * as fc from "fast-check";
import { addSums, boundsOf, intervalOf, meanOf, meanOfSums, sumsOf } from "../../src/saa/mod.ts";

const close = (actual, expected, within = 1e-5) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} against ${expected}`);

Deno.test("sums are the same however the scenarios are split, and match two passes", async () => {
  const values = fc.array(fc.integer({ min: 2e9 - 1000, max: 2e9 }), {
    minLength: 2,
    maxLength: 50,
  });
  await fc.assert(
    fc.property(values, fc.nat(50), (list, cut) => {
      const parts = [list.slice(cut), list.slice(0, cut)].map((part) =>
        sumsOf(Int32Array.from(part))
      );
      assert.deepEqual(addSums(parts), sumsOf(Int32Array.from(list)));
      close(meanOfSums(addSums(parts)).variance, meanOf(list).variance);
    }),
    { seed: 1 },
  );
});

Deno.test("an interval is Student's, on n − 1 degrees, and stays within what is possible", () => {
  // s = √2.5, and the tables give t = 2.776445 for four degrees.
  const mean = meanOf([11, 12, 13, 14, 15]);
  close(intervalOf(mean, 100).high, 13 + 2.776445 * Math.sqrt(2.5 / 5));
  assert.equal(intervalOf(mean, 14).high, 14);
  assert.equal(intervalOf(meanOf([0, 0, 9]), 9).low, 0);
});

Deno.test("the gap sets proven bounds against the final sample, and may be negative", () => {
  const trials = [88, 90, 92].map((bound) => ({ baseline: 120, bound, value: 1e9 }));
  const final = (mean) => ({
    reached: { mean, variance: 0, count: 1000 },
    prevented: { mean: 120 - mean, variance: 0, count: 1000 },
  });
  const { lowerBound, gap, preventable, captured } = boundsOf(trials, final(100), 500);
  assert.deepEqual([lowerBound.mean, gap.estimate, preventable.mean], [90, 0.1, 30]);
  close(captured, 2 / 3);
  // Only the bound varies here, so the limit is one-sided t on two degrees: 2.919986.
  close(gap.high, 0.1 + 2.919986 * (2 / Math.sqrt(3)) / 100);
  close(boundsOf(trials, final(88), 500).gap.estimate, -2 / 88);
});

Deno.test("captured has Fieller's interval, which passes 1 only to hold the estimate", () => {
  const trials = [88, 90, 92].map((bound) => ({ baseline: 120, bound }));
  const boundsAt = (mean) => {
    const [reached, prevented] = [120 - mean, mean].map((mean) => ({
      mean,
      variance: 1,
      count: 1e6,
    }));
    return boundsOf(trials, { reached, prevented }, 500);
  };
  // At either limit r, 15 − 30r is as far from 0 as the two margins allow together.
  const { capturedLow, capturedHigh, preventable } = boundsAt(15);
  for (const limit of [capturedLow, capturedHigh]) {
    close(Math.abs(15 - 30 * limit), Math.hypot(1.96, limit * (preventable.high - 30)), 1e-3);
  }
  assert.ok(capturedLow < 0.5 && 0.5 < capturedHigh);
  assert.equal(boundsAt(29).capturedHigh, 1);
  const { captured, capturedHigh: high, notes } = boundsAt(33);
  assert.deepEqual([captured, high, notes], [1.1, 1.1, []]);
  // A plan that is surely past the bound shows that the bound is false.
  const beaten = boundsAt(45);
  assert.deepEqual([beaten.preventable.mean, beaten.lowerBound.mean, beaten.captured], [45, 75, 1]);
  assert.ok(beaten.capturedLow < 0.96 && /\brare\b/.test(beaten.notes[0]));
});

Deno.test("a sample that saw no reach proves no gap of 0, unless no reach is possible", () => {
  const trials = [0, 0, 0].map((bound) => ({ baseline: 30, bound }));
  const boundsWith = (room) => {
    const reached = { mean: 0, variance: 0, count: 1000, above: room };
    const prevented = { mean: 30, variance: 0, count: 1000, below: room };
    const { gap, lowerBound, capturedLow } = boundsOf(trials, { reached, prevented }, 30);
    return [gap.high, lowerBound.high, capturedLow < 1];
  };
  assert.deepEqual([boundsWith(0), boundsWith(0.1)], [[0, 0, false], [1, 0.1, true]]);
});

Deno.test("of the trials' own and pooled bounds the tighter kind is used, at half the error", () => {
  const mean = (mean) => ({ mean, variance: 0, count: 1000 });
  const boundsWith = (shift) => {
    const trials = [88, 90, 92].map((bound) => (
      { baseline: 120, bound, pooled: { baseline: 130, bound: bound + shift } }
    ));
    const whole = { scenarios: 1000, baseline: 130, bound: 93 + shift };
    return boundsOf(trials, { reached: mean(110), prevented: mean(10) }, 500, whole);
  };
  assert.deepEqual([boundsWith(5).preventable.mean, boundsWith(5).lowerBound.mean], [30, 90]);
  assert.deepEqual([boundsWith(15).preventable.mean, boundsWith(15).lowerBound.mean], [22, 108]);
  // The trials' own bound is far the tighter here, which fewer scenarios give no reason for.
  assert.deepEqual([boundsWith(-30).preventable.mean, boundsWith(-30).lowerBound.mean], [67, 63]);
  assert.deepEqual([boundsWith(-30).notes.length, boundsWith(5).notes.length], [1, 0]);
  // The tables give t = 6.205347 for two degrees and 98.75%.
  close(boundsWith(15).preventable.high, 22 + 6.205347 * 2 / Math.sqrt(3), 1e-4);
});

Deno.test("windfalls widen the bound as far as the budgets buy them and the trials may miss them", () => {
  const trials = [89, 90, 91].map((bound) => ({ baseline: 100, bound }));
  const [reached, prevented] = [90, 10].map((mean) => ({ mean, variance: 0, count: 1000 }));
  const highWith = (scenarios, ...windfalls) =>
    boundsOf(trials, { reached, prevented }, 1e6, undefined, { scenarios, windfalls })
      .preventable.high;
  const windfall = { chance: 0.001, size: 20_000, ids: [0], cost: 1 }, none = highWith(100);
  close(highWith(100, windfall) - none, 20);
  close(highWith(100, windfall, { ...windfall, size: 10_000 }) - none, 20);
  // Nine are expected, so two standard errors are two thirds of their gain.
  close(highWith(9000, windfall) - none, 20 * 2 / 3);
  assert.equal(highWith(20_000, windfall), none);
});
