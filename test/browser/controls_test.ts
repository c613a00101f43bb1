/** Finding one's way around the twelve cells of a run on a log: history, charts, table and print. */
/// <reference lib="dom" />
import assert from "node:assert/strict";
import { join } from "node:path";
import { ANY_BROWSER, visitEverywhere } from "./browsers.ts";
import { layoutFaults, reportOf, ROOT } from "./support.ts";

const FILES = {
  "pipeline.yaml": "log: { path: log.csv, where: { label: false } }\nprecision: 0.05\n" +
    "grid: { method: [saa, reshares, h-index], accountBudget: [3, 5, 10, 20] }",
  "log.csv": Deno.readTextFileSync(join(ROOT, "examples/shares.csv")),
};

const cellsOf = (page) =>
  page.evaluate(() => JSON.parse(document.getElementById("data").textContent).cells);
const shown = (page) =>
  page.evaluate(() => document.getElementById("download").download.slice(0, -".csv".length));
const shows = (page, id) => page.waitForSelector(`#download[download="${id}.csv"]`);
const paste = (page, id) => page.evaluate((id) => void (location.hash = id), id);
const go = (page, steps) => page.evaluate((steps) => history.go(steps), steps);

/** Runs in the page. Whether the element is what one sees at its own middle. */
function isSeen(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}

const STEPS = {
  async "Back and Forward go through the settings picked"(page) {
    const opening = await shown(page);
    await page.selectOption("#pick-accountBudget", "0");
    const first = await shown(page);
    await page.selectOption("#pick-method", "2");
    for (const [steps, id] of [[-1, first], [-1, opening], [1, first]]) {
      await go(page, steps);
      await shows(page, id);
    }
    assert.equal(await page.inputValue("#pick-accountBudget"), "0");
  },

  async "a pasted link shows its cell and its row, or a notice, and Back undoes it"(page) {
    const [opening, { id }] = [await shown(page), (await cellsOf(page)).at(-1)];
    await paste(page, id);
    await shows(page, id);
    assert.equal(await page.locator("#cells [aria-current=true]").count(), 1);
    await go(page, -1);
    await shows(page, opening);
    await paste(page, "no-such-cell");
    assert.match(await page.innerText("#unknown"), /no-such-cell.*another one/);
    await page.selectOption("#pick-method", "1");
    assert.equal(await page.locator("#unknown").count(), 0);
  },

  async "a click picks the nearest point, and points that coincide in turn"(page) {
    const ids = (await cellsOf(page)).filter(({ method }) => method === "h-index").map((c) => c.id);
    for (const id of ids) {
      const { x, y, alike } = await page.evaluate((id) => {
        const chart = document.getElementById("figure-reach-by-account-budget");
        chart.scrollIntoView({ block: "center" });
        const at = (marker) => new DOMPoint().matrixTransform(marker.getScreenCTM());
        const { x, y } = at(chart.querySelector(`[data-cell="${id}"]`));
        const near = [...chart.querySelectorAll("[data-cell]")].map(at)
          .filter((other) => Math.hypot(other.x - x, other.y - y) < 2);
        return { x, y, alike: near.length };
      }, id);
      const picked = [];
      while (picked.length < alike && !picked.includes(id)) {
        await page.mouse.click(x, y);
        picked.push(await shown(page));
      }
      assert.ok(picked.includes(id), `${id}, not ${picked}`);
    }
  },

  async "Show works with text selected, and by Enter, which keeps a focus"(page) {
    const [first, second] = await cellsOf(page);
    await page.evaluate(() => getSelection().selectAllChildren(document.querySelector("h1")));
    await page.click(`#cells a[href="#${first.id}"]`);
    assert.equal(await shown(page), first.id);
    await page.press(`#cells a[href="#${second.id}"]`, "Enter");
    assert.equal(await shown(page), second.id);
    assert.equal(await page.evaluate(() => document.activeElement.className), "headline");
  },

  async "Ctrl-click on Show is left to the browser"(page) {
    const opening = await shown(page);
    const link = page.locator("#cells a").first();
    // Noted after the page's own handler, and then stopped, as a new tab is slow to open.
    await page.evaluate(() =>
      addEventListener("click", (event) => {
        document.body.dataset.prevented = event.defaultPrevented;
        event.preventDefault();
      })
    );
    await link.click({ modifiers: ["ControlOrMeta"] });
    assert.equal(await page.getAttribute("body", "data-prevented"), "false");
    assert.equal(await shown(page), opening);
  },

  async "every method's paired difference is given, win or lose"(page) {
    const text = await page.locator("body").innerText();
    for (const words of [/of the shares in \d+ later/, /How well does it fit/]) {
      assert.match(text, words);
    }
    assert.match(text, /had promised.*most reshared.*\d to −?[\d.]+ percentage points/);
    const rows = await page.locator("#differences tbody tr").allInnerTexts();
    assert.equal(rows.filter((row) => /\d\s+−?[\d.]+ to −?[\d.]+/.test(row)).length, 3);
    assert.deepEqual(await page.evaluate(layoutFaults), []);
  },

  async "Next goes to the first row of the next page, and keeps the focus"(page) {
    if (page.viewportSize().width > 800) {
      return assert.equal(await page.locator(".pager").count(), 0);
    }
    await page.locator(".pager button").last().click();
    const rows = page.locator("#cells tbody tr");
    assert.equal(await rows.count(), 2);
    assert.ok(await rows.first().evaluate(isSeen));
    assert.equal(await page.evaluate(() => document.activeElement.textContent), "Next");
  },

  async "print has every cell, and figures at their own size"(page) {
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await page.locator("#cells tbody tr").count(), 12);
    const widths = await page.locator("figure svg").evaluateAll((all) =>
      all.map((svg) => svg.width.baseVal.value)
    );
    assert.deepEqual([...new Set(widths)], [680]);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    assert.deepEqual(await page.evaluate(layoutFaults), []);
  },
};

Deno.test("the controls", ANY_BROWSER, async (t) => {
  const folder = await Deno.makeTempDir();
  try {
    const file = await reportOf(folder, FILES);
    await visitEverywhere(
      t,
      Object.fromEntries(Object.entries(STEPS).map(([name, act]) => [name, [file, act]])),
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
