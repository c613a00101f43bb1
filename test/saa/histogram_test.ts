import assert from "node:assert/strict";
import * as fc from "fast-check";
import { addSums, percentilesOf, sumsOf } from "../../src/saa/mod.ts";

const tally = (values) => sumsOf(Int32Array.from(values), { histogram: true });

Deno.test("percentiles ignore sharding, and are exact below 256 and within 1/256 above", async () => {
  const lists = fc.constantFrom(5, 255, 5000, 2 ** 31 - 1)
    .chain((most) => fc.array(fc.nat(most), { minLength: 1, maxLength: 300, size: "max" }));
  await fc.assert(
    fc.property(lists, fc.nat(300), (values, cut) => {
      const stored = JSON.stringify([values.slice(cut), values.slice(0, cut)].map(tally));
      const sums = addSums(JSON.parse(stored));
      assert.equal(JSON.stringify(sums), JSON.stringify(tally(values)));
      const sorted = values.toSorted((a, b) => a - b), found = percentilesOf(sums);
      for (const [name, percent] of [["median", 50], ["p95", 95], ["p99", 99]]) {
        const truth = sorted.find((_, at) => 100 * (at + 1) >= percent * sorted.length);
        assert.ok(Math.abs(found[name] - truth) <= (truth < 256 ? 0 : truth / 256));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("every reach up to a million fits in 25 KB", () => {
  const { histogram } = tally(Array(1_000_000).keys());
  assert.ok(JSON.stringify(histogram).length < 25_000);
});
