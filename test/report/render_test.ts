import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { graphFromArcs } from "../../src/graph/mod.ts";
import type { CellResult } from "../../src/pipeline/mod.ts";
import { renderReport } from "../../src/report/mod.ts";
import { about, madeUpCell, madeUpRun, product } from "./made_up.ts";

/** What a reader sees of one section, with scripts off. */
function textOf(page: string, id: string) {
  const [, section] = new RegExp(`<section id="${id}">(.*?)</section>`, "s").exec(page)!;
  return section.replace(/<\/?strong>/g, "").replace(/<[^>]*>/g, " ").replace(/\s+/g, " ").trim();
}

async function answerOf(more: Partial<CellResult>, given = {}) {
  return textOf(await renderReport(madeUpRun([madeUpCell(given, more)])), "answer");
}

Deno.test("the page opens with what the plan does and what it spares", async () => {
  const answer = await answerOf({});
  assert.match(
    answer,
    /^Blocking 10 arcs keeps the news from 100 target users on average: 5\.0% of/,
  );
  assert.match(answer, /With 95% confidence it spares 99 to 101 targets/);
  assert.match(answer, /an estimated 80\.0% of the most that any plan on whole communities could/);
});

Deno.test("a saving within sampling error is not claimed", async () => {
  assert.match(await answerOf({ prevented: about(3, 4) }), /^Blocking 10 arcs makes no measurable/);
});

Deno.test("an empty plan, and news that goes nowhere, are each said as such", async () => {
  assert.match(await answerOf({}, { edgeBudget: 0 }), /^The plan takes no action/);
  assert.match(await answerOf({ baseline: about(0, 0) }), /^The news reached no target/);
});

Deno.test("a heuristic's plan is given no bound", async () => {
  const answer = await answerOf({}, { method: "degree" });
  assert.match(answer, /proves no bound/);
  assert.doesNotMatch(answer, /Lower bound/);
});

Deno.test("a cell's notes stand under the answer", async () => {
  const answer = await answerOf({ notes: ["The source budget buys nothing."] });
  assert.match(answer, /The source budget buys nothing.*How sure/);
});

Deno.test("a grid opens on its best bounded cell, and owns up to that", async () => {
  const grid = product({ method: ["degree", "saa"], edgeBudget: [10, 90, "unlimited"] });
  const page = await renderReport(madeUpRun(grid.map((cell) => madeUpCell(cell))));
  assert.match(textOf(page, "answer"), /^Blocking 5,000 arcs.*most favourable of 6 cells/);
  assert.match(textOf(page, "budget"), /Lower bound.*unlimited/);
  assert.match(textOf(page, "methods"), /saa does best/);
  assert.doesNotMatch(page.split("<script")[0], /NaN|undefined|Infinity/);
});

Deno.test("sections with nothing to show stay empty", async () => {
  const page = await renderReport(madeUpRun([madeUpCell({})]));
  for (const id of ["picker", "budget", "methods", "audit"]) assert.equal(textOf(page, id), "");
});

Deno.test("failed cells are named above the answer, even if none was finished", async () => {
  const [done, lost] = [10, 20].map((edgeBudget) => madeUpCell({ edgeBudget }));
  const partial = madeUpRun([done]);
  const page = await renderReport({ ...partial, results: { ...partial.results, failed: [lost] } });
  assert.match(page, /Incomplete: 1 of\s+2 cells failed.*edge budget 20.*id="answer"/s);

  const none = madeUpRun([]);
  const empty = await renderReport({ ...none, results: { ...none.results, failed: [lost] } });
  assert.match(empty, /No cell was finished/);
});

Deno.test("markup in an id, the name, a note or the config stays text", async () => {
  const odd = `</script><img src=x onerror="alert('$&')">`;
  const cell = madeUpCell({ level: "user", sources: { ids: [odd] } }, { notes: [odd] });
  const run = madeUpRun([cell], graphFromArcs([["a", odd], [odd, "b"]]));
  const page = await renderReport({ ...run, config: odd, results: { ...run.results, name: odd } });
  assert.doesNotMatch(page, /<img/);
  assert.equal(page.match(/<\/script>/g)!.length, 2);
  const data = JSON.parse(/id="data">(.*?)<\/script>/s.exec(page)![1]);
  assert.ok(data.drawings[0].labels.includes(odd));
});

Deno.test("the security policy admits the page's own script and style", async () => {
  const page = await renderReport(madeUpRun([madeUpCell({})]));
  for (const inline of [/<script type="module">(.*?)<\/script>/s, /<style>(.*?)<\/style>/s]) {
    const hash = createHash("sha256").update(inline.exec(page)![1]).digest("base64");
    assert.ok(page.includes(`'sha256-${hash}'`));
  }
});

Deno.test("the config is shown without the line that names its author's folder", async () => {
  const config = "# yaml-language-server: $schema=file:///home/me/schema.json\r\nname: mine\r\n";
  const page = await renderReport({ ...madeUpRun([madeUpCell({})]), config });
  assert.match(page, /<pre[^>]*>name: mine/);
});

Deno.test("equal runs give equal pages, which grow by under 2 kB a cell", async () => {
  const pageOf = (cells: number) => {
    const budgets = Array.from({ length: cells }, (_, i) => ({ edgeBudget: 20 + i }));
    return renderReport(madeUpRun(budgets.map((cell) => madeUpCell(cell))));
  };
  const small = await pageOf(100);
  assert.equal(await pageOf(100), small);
  assert.ok((await pageOf(400)).length - small.length < 300 * 2000);
});
