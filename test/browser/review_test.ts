/** The second week of a review queue, on a log whose names and story ids are markup. */
/// <reference lib="dom" />
import assert from "node:assert/strict";
import { join } from "node:path";
import { ANY_BROWSER, visitEverywhere } from "./browsers.ts";
import { layoutFaults, reportOf } from "./support.ts";

const NAME = "<img src=x onerror=alert(1)>";
const STORY = "<a href=https://example.invalid/>" + "W".repeat(40);

/** Each day, each of 30 pages starts a story that a few readers reshare. Every fifth is true. */
const ROWS = Array.from({ length: 14 * 30 }, (_, story) => {
  const [day, page] = [Math.floor(story / 30), story % 30];
  const row = (at, user, parent, name) =>
    [STORY + story, 1704067200 + 86400 * day + 60 * (page + at), user, parent, name]
      .concat((day + page) % 5 === 0).join();
  const readers = Array.from({ length: 2 + page % 4 }, (_, i) => `reader${(page + day + i) % 40}`);
  return [
    row(0, `page${page}`, "", `${NAME} ${page}`),
    ...readers.map((reader, i) => row(i + 1, reader, `page${page}`, "")),
  ];
}).flat();

const config = (more) =>
  "name: weekly\nlog: { path: log.csv, labels: { column: label, harmful: [false], benign: [true] } }\n" +
  `horizon: 24h\naccountBudget: 25\nmethod: reshares\nbacktest: { from: 2024-01-05 }\n${more}`;

const rows = (page) => page.locator("#queue tbody tr");

const STEPS = {
  async "the top says review and what changed, and the log's text stays text"(page) {
    const answer = await page.innerText("#answer");
    assert.match(answer, /review 25 accounts.*95% interval.*left the list because it is under/s);
    assert.doesNotMatch(answer, /Suspend|Regained/);
    const first = await rows(page).first().innerText();
    assert.ok(first.includes(NAME) && first.includes(STORY), first);
    assert.equal(await page.locator("img, #rows a, #acted a").count(), 0);
    assert.match(await page.innerText("#acted"), /no proof of cause.*page3.*former audience/s);
    assert.equal(await page.locator("#gains polyline").count(), 4);
    assert.deepEqual(await page.evaluate(layoutFaults), []);
  },

  async "the whole list can be searched, printed and read"(page) {
    await page.click("a[href='#list']");
    await page.locator("#search").pressSequentially("PAGE27");
    assert.equal(await rows(page).count(), 1);
    assert.equal(await page.evaluate(() => document.activeElement.value), "PAGE27");
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.equal(await rows(page).count(), 25);
    assert.ok(await page.evaluate(() => document.getElementById("queue").offsetWidth <= 680));
    const { height } = await rows(page).first().locator("td").last().boundingBox();
    const ends = await rows(page).first().locator("td[data-title]")
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().bottom));
    assert.ok(Math.max(...ends) - Math.min(...ends) < height, "a row's figures share one line");
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    await page.fill("#search", "page");
    await page.click("#all-queue");
    assert.equal(await rows(page).count(), 25);
    assert.equal(await page.evaluate(() => document.activeElement.tagName), "TR");
  },
};

Deno.test("the review queue", ANY_BROWSER, async (t) => {
  const folder = await Deno.makeTempDir();
  try {
    const log = ["story,time,user,parent,name,label", ...ROWS].join("\n");
    await reportOf(folder, { "log.csv": log, "pipeline.yaml": config("asOf: 2024-01-08") });
    await reportOf(folder, {
      "acted.csv": "user,from\npage3,2024-01-08",
      "pipeline.yaml": config("acted: { path: acted.csv }"),
    });
    const file = join(folder, "out/report.html");
    await visitEverywhere(
      t,
      Object.fromEntries(Object.entries(STEPS).map(([name, act]) => [name, [file, act]])),
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
