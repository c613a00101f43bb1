import assert from "node:assert/strict";
import * as fc from "fast-check";
import { SaxesParser } from "saxes";
import { axesOf } from "../../src/report/axes.ts";
import { thresholdFigure } from "../../src/report/mod.ts";
import { ticksOver } from "../../src/report/page/figure.ts";
import { alike, amount, counted, percent } from "../../src/report/page/format.ts";
import { moved } from "../../src/report/page/grid.ts";
import { markup } from "../../src/report/page/markup.ts";
import { madeUpCell, product } from "./made_up.ts";

/** Parses strictly, and returns the text and the tags' attributes. */
function parseXml(xml: string) {
  const found = { text: "", tags: [] as { name: string; attributes: Record<string, string> }[] };
  const parser = new SaxesParser();
  parser.on("text", (text) => found.text += text);
  parser.on("opentag", (tag) => found.tags.push(tag));
  parser.write(xml).close();
  return found;
}

Deno.test("numbers keep about three digits, and no zero is negative", () => {
  const values = [15874.8, 135.44, 2.345, 0.01234, 7, -0.00001, -12.5, null];
  const shown = ["15,875", "135.4", "2.35", "0.0123", "7", "0.0000", "−12.5", "–"];
  assert.deepEqual(values.map(amount), shown);
  assert.deepEqual([0, 0.0005, 0.203, 1].map(percent), ["0%", "0.05%", "20.3%", "100%"]);
  assert.deepEqual([1, 3].map((n) => counted(n, "community")), ["1 community", "3 communities"]);
  assert.equal(counted(7, "day"), "7 days");
});

Deno.test("a column has one number of decimals, which loses no small value", () => {
  const shown = (values, kind) => values.map(alike(values, kind)).join(" ");
  assert.equal(shown([0.1, 0.0917, null]), "0.1000 0.0917 –");
  assert.equal(shown([135.44, 7, 2.345]), "135.4 7.0 2.3");
  assert.equal(shown([15874.8, 0.31]), "15,874.8 0.3");
  assert.equal(shown([0, 6, 1200]), "0 6 1,200");
  assert.equal(shown([0, 0.203, 1], percent), "0.0% 20.3% 100.0%");
});

Deno.test("any string is well-formed XML once interpolated, and printable ones come back", async () => {
  const inTag = (text: string) => parseXml(markup`<a b="${text}">${text}</a>`.text);
  const units = fc.nat(0xffff).map((code) => String.fromCharCode(code));
  const property = fc.property(fc.string(), fc.string({ unit: units }), (printable, any) => {
    const { text, tags } = inTag(printable);
    assert.deepEqual([text, tags[0].attributes.b], [printable, printable]);
    assert.equal(inTag(`\0${any}`).tags.length, 1);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("ticks are few, cover the values and have distinct labels", async () => {
  const value = fc.tuple(fc.integer({ min: -999, max: 99_999 }), fc.integer({ min: -4, max: 3 }))
    .map(([digits, power]) => digits * 10 ** power);
  const property = fc.property(fc.array(value, { minLength: 1 }), (values) => {
    const ticks = ticksOver(values, 5);
    const slack = 1e-6 * (ticks.values[1] - ticks.values[0]);
    assert.ok(ticks.values[0] <= Math.min(...values) + slack);
    assert.ok(ticks.values.at(-1)! >= Math.max(...values) - slack);
    assert.ok(ticks.values.length <= 10);
    assert.equal(new Set(ticks.labels).size, ticks.labels.length);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("in a union of products, picking a value moves as few other axes as it can", () => {
  const results = [
    ...product({ disbelief: [0], success: [0.5], edgeBudget: [100, 200] }),
    ...product({ disbelief: [0.5], success: [0.5, 1], edgeBudget: [100, 200] }),
  ].map((cell) => madeUpCell(cell));
  const { axes, places } = axesOf(results.map((cell) => cell.parameters));
  const cells = results.map((cell, i) => ({ ...cell, place: places[i] }));
  const data = { axes, cells } as const;
  const { disbelief, success, edgeBudget } = results[
    cells.indexOf(
      moved(data, cells[5], "disbelief", 0) as typeof cells[number],
    )
  ].parameters;
  assert.deepEqual([disbelief, success, edgeBudget], [0, 0.5, 200]);
});

Deno.test("Figure 3 is an SVG file whose curve is 1 + 1/(1 − disbelief)", () => {
  const { tags } = parseXml(thresholdFigure());
  assert.equal(tags[0].attributes.xmlns, "http://www.w3.org/2000/svg");
  const heights = tags.find(({ name }) => name === "polyline")!.attributes.points.trim().split(" ")
    .map((point) => Number(point.split(",")[1]));
  // The multipliers at 0, 0.5 and 0.9 are 2, 3 and 11.
  assert.ok(Math.abs((heights[90] - heights[0]) / (heights[50] - heights[0]) - 9) < 0.02);
});
