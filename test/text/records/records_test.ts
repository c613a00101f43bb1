import { deepEqual, match, rejects } from "node:assert/strict";
import * as fc from "fast-check";
import { parquetWriteBuffer } from "hyparquet-writer";
import { readIdList } from "../../../src/text/mod.ts";
import { arcsOf, read, reads } from "../../graph/read/support.ts";
import { cellsOf, fixture } from "../support.ts";

const arrow = (name) => fixture(`pyarrow/${name}.parquet`);
const parquet = (columnData, options = {}) =>
  new Uint8Array(parquetWriteBuffer({ columnData, ...options }));

Deno.test("Parquet is read in every codec", async () => {
  for (const codec of ["zstd", "gzip", "brotli", "lz4"]) {
    await reads(await arrow(codec), "ann>bob:0.5|ann>cy:0.25|bob>cy:0.1", { columns: ["p"] });
  }
});

Deno.test("Parquet's long ids stay exact, and floats that lost digits get a warning", async () => {
  const ids = "725300176525598721 725300176525598720 9223372036854775807 -1001234567890 5".split(
    " ",
  );
  const path = ids.slice(1).map((id, at) => `${ids[at]}>${id}`).join("|");
  for (const name of ["int64", "int64-v2-pages", "int64-delta"]) {
    await reads(await arrow(name), path);
  }
  await reads(await arrow("decimal"), `18446744073709551615>${ids[0]}`);
  match((await read(await arrow("float"))).report.notes.join(), /may have been rounded/);
});

Deno.test("Parquet's lists, structs and categories are read", async () => {
  await reads(await arrow("list"), "ann>bob|ann>cy");
  await reads(await arrow("nested"), "7>8");
  const { graph } = await reads(await arrow("categories"), "ann>bob:0.5|bob>cy:0.1", {
    columns: ["p"],
  });
  deepEqual(graph.users, ["cy", "ann", "bob"]);
});

Deno.test("Parquet gives what was written, whatever its types, nulls and row groups", async () => {
  const cells = {
    INT32: fc.integer(),
    INT64: fc.oneof(fc.bigInt(0n, 5n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    STRING: fc.stringMatching(/^[0-9aé]{0,3}$/),
  };
  const tables = fc.tuple(...[0, 1].map(() => fc.constantFrom(...Object.keys(cells)))).chain((
    types,
  ) =>
    fc.tuple(
      fc.constant(types),
      fc.array(fc.tuple(...types.map((type) => fc.option(cells[type]))), {
        minLength: 1,
        maxLength: 300,
        size: "max",
      }),
    )
  );
  const property = fc.asyncProperty(
    tables,
    fc.integer({ min: 20, max: 400 }),
    async ([types, rows], rowGroupSize) => {
      const columns = ["x", "y"].map((name, at) => ({
        name,
        type: types[at],
        data: rows.map((row) => row[at]),
      }));
      const file = parquet(columns, { rowGroupSize });
      const texts = rows.map((row) => row.map((cell) => String(cell ?? "")));
      deepEqual(await cellsOf(file, ["x", "y"]), texts);
      const arcs = texts.filter(([x, y]) => x && y && x !== y).map((ends) => ends.join(">"));
      const { graph } = await read(file, { endpoints: { from: "x", to: "y" } });
      deepEqual(arcsOf(graph), [...new Set(arcs)].sort());
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

Deno.test("Parquet's pages count against the limit, and a column of ids is a list", async () => {
  const data = Array.from({ length: 300 }, (_, row) => "x".repeat(4000) + row);
  await rejects(
    cellsOf(parquet([{ name: "user", data }]), ["user"], { maxBytes: 2 ** 20 }),
    /1 MiB/,
  );
  const { ids } = await readIdList(parquet([{ name: "seed", data: ["a"] }]), "f");
  deepEqual(ids, [{ id: "a", line: 1 }]);
});

Deno.test("JSON Lines are a table with dotted names and exact numbers", async () => {
  const lines = '{"id": 725300176525598721, "note": "1: 1234567890123456789 }", "x": NaN}\n\n' +
    '{"id": 2, "user": {"id": "a"}, "refs": [{"id": 3}, {"id": 4}]}';
  const columns = ["id", "note", "user.id", "refs.0.id", "refs.id"];
  const rows = [["725300176525598721", "1: 1234567890123456789 }", "", "", ""], [
    "2",
    "",
    "a",
    "3",
    "[3,4]",
  ]];
  deepEqual(await cellsOf(lines, columns), rows);
  deepEqual(await cellsOf(`[${lines.replace("\n", ",")}]`, columns), rows);
  await rejects(cellsOf(`${lines}\n{"id": 3`, columns), /f:4: this is not a whole JSON object/);
});
