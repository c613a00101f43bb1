import assert from "node:assert/strict";
import { join } from "node:path";
import * as fc from "fast-check";
import { formatJson } from "../../src/text/mod.ts";
import { cli } from "./support.ts";

const RAW = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/;

Deno.test("JSON for people spells out controls, and parses to the same data", () => {
  const unit = fc.constantFrom(...'a\\"\n\r\x1b\x7f\x85\x9b\u061c\u2028\u2029\u202e\u2066é😀');
  const text = fc.string({ unit });
  fc.assert(
    fc.property(text, text, (key, value) => {
      const json = formatJson({ [key]: [value] });
      assert.doesNotMatch(json, RAW);
      assert.deepEqual(JSON.parse(json), { [key]: [value] });
    }),
    { seed: 1 },
  );
  assert.equal(formatJson({ a: ["é😀"] }), '{\n  "a": [\n    "é😀"\n  ]\n}');
});

Deno.test("no JSON that is printed or published holds an id's raw controls", async () => {
  const folder = await Deno.makeTempDir();
  const id = "a\x9b31m\u202eb";
  const run = async (edges) => {
    await Deno.writeTextFile(join(folder, "edges.csv"), `from,to\n${edges}`);
    const { code, stderr } = await cli(folder, "run", "--out", "out", "--workers", "1");
    assert.equal(code, 0, stderr);
  };
  try {
    await Deno.writeTextFile(
      join(folder, "pipeline.yaml"),
      "name: ids\ngraph: { path: edges.csv, directed: true }\nlevel: user\nmethod: exact\n" +
        'sources: { ids: ["a\\x9b31m\\u202eb"] }\ndisbelief: 0.5\nsuccess: 1\nedgeBudget: 1\n',
    );
    await run(`${id},b\nb,c\n`);
    await Deno.rename(join(folder, "out"), join(folder, "before"));
    await run(`${id},c\nc,b\n`);
    const texts = [
      (await cli(folder, "compare", "./before", "./out", "--json")).stdout,
      await Deno.readTextFile(join(folder, "out/changes.json")),
      await Deno.readTextFile(join(folder, "out/results.json")),
    ];
    for (const text of texts) {
      assert.doesNotMatch(text, RAW);
      assert.ok(JSON.stringify(JSON.parse(text)).includes(id));
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
