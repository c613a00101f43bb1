import { parquetMetadata, parquetReadObjects } from "hyparquet";
import assert from "node:assert/strict";
import { plansParquet } from "../../src/pipeline/publish/parquet.ts";

const EMPTY = { to: null, group: null, fromName: null, toName: null };

async function written(plans) {
  const table = await plansParquet("weekly");
  for (const [cell, lines] of Object.entries(plans)) table.add(cell, lines);
  return table.finish().buffer;
}

Deno.test("ids stay text, whatever they look like", async () => {
  const a = [{ action: "block", from: "007", to: "1234567890123456789", regained: 1.5 }];
  const b = [{ action: "throttle", from: "=1e3", regained: 0, fromName: "Zoë 🙂" }];
  const file = await written({ a, none: [], b });
  assert.deepEqual(await parquetReadObjects({ file }), [
    { pipeline: "weekly", cell: "a", ...EMPTY, ...a[0] },
    { pipeline: "weekly", cell: "b", ...EMPTY, ...b[0] },
  ]);
  assert.deepEqual(parquetMetadata(file).key_value_metadata, [{
    key: "formatVersion",
    value: "1",
  }]);
});

Deno.test("no plans make a table with no rows, and many make several groups", async () => {
  assert.deepEqual(await parquetReadObjects({ file: await written({}) }), []);
  const a = Array.from(
    { length: 100_001 },
    (_, i) => ({ action: "suspend", from: `${i}`, regained: i }),
  );
  const file = await written({ a });
  assert.equal(parquetMetadata(file).row_groups.length, 2);
  const last = await parquetReadObjects({ file, rowStart: 99_999 });
  assert.deepEqual(last.map(({ from }) => from), ["99999", "100000"]);
});
