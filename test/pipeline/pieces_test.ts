import assert from "node:assert/strict";
import * as fc from "fast-check";
import { saveOutput } from "../../src/pipeline/mod.ts";
import { parseCells } from "../../src/pipeline/publish/mod.ts";
import { MemoryStore } from "../../src/store/mod.ts";
import { formatJson } from "../../src/text/mod.ts";

Deno.test("an output that is made a cell at a time has the bytes of its whole text, and reads back", async () => {
  const value = fc.jsonValue({ stringUnit: "binary", maxDepth: 2 });
  const cells = fc.array(fc.record({ id: value, cells: fc.constant([]) }));
  const output = fc.record({ graph: fc.record({ cells }), cells, failed: value });
  const property = fc.asyncProperty(output, async (data) => {
    const store = new MemoryStore();
    await saveOutput(store, "run", "results.json", data);
    const saved = await store.get("runs/run/outputs/results.json");
    assert.deepEqual(saved, new TextEncoder().encode(`${formatJson(data)}\n`));
    const lean = JSON.stringify({ ...data, cells: data.cells.map(({ id }) => ({ id })) });
    assert.deepEqual(parseCells(saved, ["id"]), JSON.parse(lean));
    assert.throws(() => parseCells(saved.subarray(0, saved.length >> 1), ["id"]), SyntaxError);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("no text is made of more than one cell", async () => {
  const cells = new Array(100).fill({ id: "x".repeat(1000) });
  const [{ stringify }, lengths] = [JSON, [] as number[]];
  JSON.stringify = (...given) => {
    const text = Reflect.apply(stringify, JSON, given);
    lengths.push(text.length);
    return text;
  };
  try {
    await saveOutput(new MemoryStore(), "run", "results.json", { cells });
  } finally {
    JSON.stringify = stringify;
  }
  assert.equal(Math.round(Math.max(...lengths) / 1000), 1);
});
