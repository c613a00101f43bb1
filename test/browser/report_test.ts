/** Runs the CLI on a small network with awkward ids, and uses the report as a reader would. */
/// <reference lib="dom" />
import assert from "node:assert/strict";
import { join } from "node:path";
import type { Page } from "playwright-core";
import {
  ANY_BROWSER,
  CHROMIUM,
  download,
  launch,
  open,
  type Visit,
  visitEverywhere,
} from "./browsers.ts";
import { layoutFaults, reportOf } from "./support.ts";

const MARKUP_ID = "<img src=x onerror=alert(1)>";
const LONG_ID = "725300176525598721";

/** The source reaches four hubs, and each hub has followers of its own. */
const EDGES = Object.entries({ [MARKUP_ID]: 30, [LONG_ID]: 20, "007": 10, "</script>": 5 })
  .flatMap(([hub, followers], h) => [
    `source,${hub}`,
    ...Array.from({ length: followers }, (_, i) => `${hub},user${h}x${i}`),
  ]);

const CONFIG = `name: "${MARKUP_ID}"
graph: { path: edges.csv, directed: true }
level: user
sources: { ids: [source] }
disbelief: 0
success: 1
saa: { trials: 2, scenarios: 32, screening: 64, final: 64 }
grid:
  method: [saa, degree]
  edgeBudget: [1, 2, 3]
`;

const headline = (page: Page) => page.locator(".headline").innerText();

async function column(page: Page, title: string) {
  const titles = await page.locator("#cells th").allTextContents();
  return page.locator(`#cells td:nth-child(${titles.indexOf(title) + 1})`).allInnerTexts();
}

const STEPS: Record<string, Visit[1]> = {
  async "it opens with the answer"(page) {
    assert.match(
      await headline(page),
      /^Blocking 3 arcs keeps the news from 63 target.* of the 69/,
    );
  },

  async "ids are shown as text"(page) {
    assert.equal(await page.locator("h1").innerText(), MARKUP_ID);
    const ends = await page.locator("#actions .ends").allInnerTexts();
    assert.deepEqual(ends, [`to user ${MARKUP_ID}, user ${LONG_ID} and 1 other user`]);
    assert.equal(await page.locator("img").count(), 0);
  },

  async "the picker changes the answer and the plan, and the address keeps the cell"(page) {
    await page.getByLabel("Edge budget").first().selectOption("0");
    assert.match(await headline(page), /^Blocking 1 arc keeps the news from 31 target/);
    assert.match(await page.locator("#actions").innerText(), /Block 1 arc out of user source/);
    await page.reload();
    assert.match(await headline(page), /^Blocking 1 arc /);
  },

  async "a point of a chart, or a row of the table, picks its cell"(page) {
    await page.locator("#figure-prevented-by-edge-budget [data-cell*='-e2-']").last().click();
    assert.match(await headline(page), /^Blocking 2 arcs keeps the news from 52 target/);
    await page.locator("#cells tr[data-cell*='-e1-'] a").first().click();
    assert.match(await headline(page), /^Blocking 1 arc /);
  },

  async "a heading sorts the table up, then down"(page) {
    const rising = ["6", "6", "17", "17", "38", "38"];
    await page.getByRole("button", { name: "Reached" }).click();
    assert.deepEqual(await column(page, "Reached"), rising);
    await page.getByRole("button", { name: "Reached" }).click();
    assert.deepEqual(await column(page, "Reached"), rising.toReversed());
  },

  async "every figure saves as well-formed SVG"(page, downloads) {
    const texts = [];
    for (const button of await page.getByRole("button", { name: "Save as SVG" }).all()) {
      const { name, text } = await download(button, downloads);
      assert.match(name, /^[\w.-]+\.svg$/);
      texts.push(text);
    }
    assert.equal(texts.length, 8);
    await page.goto("about:blank");
    const roots = await page.evaluate((texts) =>
      texts.map((text) => {
        const svg = new DOMParser().parseFromString(text, "image/svg+xml");
        const isClean = !svg.querySelector("parsererror, img");
        return { isClean, text: svg.documentElement.textContent };
      }), texts);
    assert.ok(roots.every(({ isClean }) => isClean));
    assert.ok(roots.some(({ text }) => text?.includes(MARKUP_ID)));
  },

  async "the whole plan downloads, as the bytes of its file"(page, downloads) {
    // With no file to fall back on, the bytes must come from the page.
    await page.locator("#download").evaluate((link) => link.setAttribute("href", "#"));
    const link = page.getByRole("link", { name: "Download the whole plan" });
    const { name, text } = await download(link, downloads);
    assert.equal(text, await Deno.readTextFile(new URL(`plans/${name}`, page.url())));
  },

  async "nothing is clipped"(page) {
    assert.deepEqual(await page.evaluate(layoutFaults), []);
  },
};

Deno.test("a report with awkward ids", ANY_BROWSER, async (t) => {
  const folder = await Deno.makeTempDir();
  try {
    const file = await reportOf(folder, {
      "edges.csv": ["from,to", ...EDGES].join("\n"),
      "pipeline.yaml": CONFIG,
    });
    await visitEverywhere(
      t,
      Object.fromEntries(Object.entries(STEPS).map(([name, act]) => [name, [file, act]])),
    );
    if (!CHROMIUM) return;
    await using browser = await launch();
    await t.step("with scripts off it still reads", async () => {
      const { page } = await open(browser, file, { javaScriptEnabled: false });
      assert.match(await headline(page), /^Blocking 3 arcs/);
      assert.ok(await page.locator("#figure-plan svg").isVisible());
      assert.equal(await page.getByRole("button", { name: "Save as SVG" }).count(), 0);
    });
    await t.step("the watch notices a request and an error", async () => {
      const faulty = join(folder, "faulty.html");
      await Deno.writeTextFile(faulty, '<img src="absent.png"><script>throw Error("no")</script>');
      const { incidents } = await open(browser, faulty);
      assert.match(incidents.join("\n"), /^request: .*absent\.png$/m);
      assert.ok(incidents.includes("error: no"));
    });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
