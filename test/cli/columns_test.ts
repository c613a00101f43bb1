import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatColumns, formatPanels, wrapped } from "../../src/cli/columns.ts";

Deno.test("wide characters line up, and controls are spelled out", () => {
  const lines = formatColumns([["東京", "1"], ["abcd", "2"], ["\u202e", "3"]]).split("\n");
  assert.deepEqual(lines, ["東京    1", "abcd    2", "\\u202e  3"]);
});

Deno.test("a table that is too wide goes on in panels, and loses no figure", () => {
  const property = fc.property(fc.integer({ min: 16, max: 120 }), fc.nat(5), (width, more) => {
    const rows = Array.from(
      { length: 2 + more },
      (_, row) =>
        Array.from({ length: 9 }, (_, column) => `r${row}c${column}${"x".repeat(column % 6)}`),
    );
    const text = formatPanels(rows, "cell", width);
    assert.ok(text.split("\n").every((line) => line.length <= width), text);
    assert.deepEqual(text.match(/r\dc\dx*/g).sort(), rows.flat().sort());
  });
  fc.assert(property, { seed: 1 });
  const rows = [["first", "second"], ["a", "b"], ["c", "d"]];
  assert.equal(formatPanels(rows, "cell", 13), "first  second\n    a       b\n    c       d");
  assert.match(formatPanels(rows, "cell", 12), /\n\ncell {2}second\n {3}1 +b\n {3}2 +d$/);
});

Deno.test("a paragraph breaks between words", () => {
  assert.equal(wrapped("one two three unbreakable x", 7), "one two\nthree\nunbreakable\nx");
  assert.equal(wrapped("one two", Infinity), "one two");
});
