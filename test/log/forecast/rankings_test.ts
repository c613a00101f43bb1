import assert from "node:assert/strict";
import * as fc from "fast-check";
import { logOf } from "../../../src/log/mod.ts";
import { rankingsOf, readText } from "../support.ts";
import { csvOfRows, DAY, HOUR, naiveRanking, START, storyRows } from "./support.ts";

Deno.test("a ranking that moves through a log equals one counted afresh at each moment", async () => {
  const setting = fc.record({
    seed: fc.nat(),
    method: fc.constantFrom("reshares", "h-index", "strikes"),
    count: fc.constantFrom(1, 4, Infinity),
    delay: fc.constantFrom(0, 6 * HOUR, 30 * HOUR),
    lookback: fc.constantFrom(undefined, 2 * HOUR, DAY, 3 * DAY),
    strikes: fc.constantFrom(1, 3),
    hours: fc.uniqueArray(fc.integer({ min: 4 * 24, max: 10 * 24 }), {
      minLength: 4,
      maxLength: 8,
    }),
  });
  const property = fc.asyncProperty(setting, async ({ seed, method, count, hours, ...options }) => {
    const rows = storyRows(seed, { days: 8 });
    const log = logOf((await readText(csvOfRows(rows))).rows);
    const moments = hours.sort((a, b) => a - b).map((hour) => START + hour * HOUR);
    assert.deepEqual(
      await rankingsOf([log], log.users, [{ method, ...options }], { ...options, moments, count }),
      [moments.map((now) => naiveRanking(rows, method, now, count, options))],
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
