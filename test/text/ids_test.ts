import { deepEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { IdTable } from "../../src/text/mod.ts";

Deno.test("a number has one place, whether it comes as text or as 64 bits", () => {
  const near = (centre) => fc.bigInt(-2n, 2n).map((offset) => centre + offset);
  const number = fc.oneof(
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.bigInt(0n, 9_000_000_000n).chain((billions) => near(billions * 10n ** 9n)),
    fc.bigInt(0n, 9n).chain((top) => near(top * 10n ** 18n)),
    near(2n ** 23n),
  );
  const property = fc.property(fc.array(number, { maxLength: 1500, size: "max" }), (numbers) => {
    const ids = new IdTable(), texts = numbers.map(String);
    const places = [...ids.placeAll(new Int32Array(BigInt64Array.from(numbers).buffer))];
    deepEqual(texts.map((text) => ids.placeOf(text)), places);
    ids.placeOf("007");
    deepEqual(ids.all(), [...new Set(texts), "007"]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
