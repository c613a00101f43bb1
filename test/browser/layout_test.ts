/** Real runs of each kind, at each width. FIREBREAK_SCREENSHOTS names a folder for pictures. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { ANY_BROWSER, CHROMIUM, isChromium, launch, visitEverywhere } from "./browsers.ts";
import { contrasts, layoutFaults, reportOf, ROOT } from "./support.ts";

const SCREENSHOTS = Deno.env.get("FIREBREAK_SCREENSHOTS");
const DATA = Deno.env.get("FIREBREAK_DATA");

const TABLE_2_GRAPH = DATA
  ? { path: join(DATA, "facebook_edges.csv"), directed: false, largestComponent: true }
  : { generate: { users: 3000 } };

const EXAMPLES = join(ROOT, "examples");

/** Long ids, and names that are long, wide or written from right to left. */
const idOf = (user) => String(725300176525598721n + BigInt(user));
const NAMES = ["The Daily Truth and Evening Whisper", "WWWWWWWWWWWW", "أخبار عاجلة", ""];
const KARATE = Deno.readTextFileSync(join(EXAMPLES, "karate.csv")).replace(/^#.*\n/gm, "");

const ROBUST = `name: robust
graph: { path: edges.csv, directed: false }
level: user
sources: { anyone: 1 }
accounts: { path: names.csv }
accountBudget: 2
accountAction: throttle
edgeBudget: 6
saa: { trials: 2, scenarios: 200, screening: 1000, final: 2000 }
alternatives: [{ disbelief: [0.2], success: [1] }, { sources: [{ topDegree: 2 }] }]
grid: { objective: [expected, robust] }
`;

const RUNS = {
  daily: {
    config: join(EXAMPLES, "shares.yaml"),
    says: [
      /For the next 24h.*of the benign shares/,
      /had promised.*most reshared/,
      /By the forecast/,
    ],
  },
  karate: {
    config: join(EXAMPLES, "karate.yaml"),
    says: [/Block \d arcs out of user 1\s+to user \d+, user \d+ and \d other users/],
  },
  cautious: {
    config: join(EXAMPLES, "bad-days.yaml"),
    says: [/in the worst 5% of scenarios from/, /What the caution costs/],
  },
  robust: {
    files: {
      "pipeline.yaml": ROBUST,
      "edges.csv": KARATE.replace(/\d+/g, idOf),
      "names.csv": `user,name\n${
        Array.from({ length: 34 }, (_, i) => `${idOf(i + 1)},${NAMES[i % NAMES.length]}\n`).join("")
      }`,
    },
    says: [/The Daily Truth/, /in each of 3 worlds/, /What robustness costs/, /world agrees on/],
  },
  table2: {
    files: {
      "pipeline.yaml": Deno.readTextFileSync(join(ROOT, "examples/table2.yaml"))
        .replace(/^graph:.*/m, `graph: ${JSON.stringify(TABLE_2_GRAPH)}`),
    },
    says: [/^Blocking [\d,]+ arcs keeps/m, /The probabilities are guesses/, /Median\s+community/],
  },
};

/** Runs in the page. Those whom the first step names and the drawing does not. */
function unnamed() {
  const texts = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
  const drawn = texts("#figure-plan text").map((text) => text.slice(0, 19));
  return texts("#actions tbody tr:first-child :is(b, .ends) bdi")
    .filter((name) => !drawn.includes(name.slice(0, 19)));
}

async function read(page, name, says) {
  const { width, height } = page.viewportSize();
  const picture = (look) =>
    SCREENSHOTS && isChromium(page) &&
    page.screenshot({ path: join(SCREENSHOTS, `${name}-${width}${look}.png`), fullPage: true });
  await picture("");
  const text = await page.locator("body").innerText();
  for (const words of says) assert.match(text, words);
  assert.doesNotMatch(text, /NaN|undefined|Infinity/);
  const { y } = await page.locator("#actions tbody tr").first().boundingBox();
  assert.ok(y < (width > 390 ? height : 1.25 * height), `the first step is at ${y}`);
  if (width !== 768) {
    assert.equal(await page.locator("#cells-frame.stacked").count(), width > 390 ? 0 : 1);
  }
  assert.deepEqual(await page.evaluate(unnamed), []);

  if (isChromium(page)) {
    await page.emulateMedia({ colorScheme: "dark" });
    await picture("-dark");
    const dark = await page.evaluate(contrasts);
    await page.emulateMedia({ media: "print" });
    const printed = await page.evaluate(contrasts);
    await page.emulateMedia({ colorScheme: "light", media: "screen" });
    await page.waitForSelector("body:not(.printing)");
    assert.ok(dark.paper < 0.05 && printed.paper > 0.99, "dark on screen, and light on paper");
    assert.deepEqual(dark.faint, []);
  }
  // In one call, as a round trip for each cell would take most of the suite's time.
  const faults = await page.evaluate(
    `[...document.querySelectorAll("#cells a")].flatMap(({ id }) => {
    document.getElementById(id).click();
    return (${layoutFaults})().map((fault) => id + ": " + fault);
  })`,
  );
  assert.deepEqual(faults, []);
}

Deno.test("the decision leads, and all of the page can be read", ANY_BROWSER, async (t) => {
  const root = await Deno.makeTempDir();
  try {
    const visits = Object.entries(RUNS).map(async ([name, { files = {}, config, says }]) => {
      const file = await reportOf(await Deno.makeTempDir({ dir: root }), files, config);
      return [name, [file, (page) => read(page, name, says)]];
    });
    await visitEverywhere(t, Object.fromEntries(await Promise.all(visits)));
  } finally {
    await Deno.remove(root, { recursive: true });
  }
});

Deno.test("the check of the layout notices each kind of fault", { ignore: !CHROMIUM }, async () => {
  await using browser = await launch();
  const page = await browser.newPage({ offline: true });
  await page.setContent(`<p id="p" style="width: 9px; overflow: auto">unbreakable</p>
    <table id="actions"><tr><td><td>0.10<tr><td><td>0.0917</table>
    <figure><svg width="61" height="40" style="width: 50px"><g class="labels"><text y="20">one</text>
    <text y="20">far too long to fit</text></g></svg></figure>`);
  const kinds = (await page.evaluate(layoutFaults)).map((fault) => fault.split(":")[0]);
  assert.deepEqual(kinds, [
    "overflows",
    "mixed decimals",
    "shrunk",
    "cut off",
    "written over",
    "labels cover the drawing",
  ]);
});
