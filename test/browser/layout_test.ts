/** Real runs of each kind, on a desktop and a phone. FIREBREAK_SCREENSHOTS names a folder for pictures. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { CHROMIUM, DESKTOP, launch, open, PHONE } from "./chromium.ts";
import { layoutFaults, reportOf, ROOT } from "./support.ts";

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
  log: {
    files: {
      "pipeline.yaml": "log: { path: log.csv, where: { label: false } }\nprecision: 0.05\n" +
        "grid: { method: [saa, reshares, h-index], accountBudget: [5, 20] }",
      "log.csv": Deno.readTextFileSync(join(EXAMPLES, "shares.csv")),
    },
    says: [/of the shares in \d+ later/, /had promised.*most reshared/, /How well does it fit/],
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

for (const [name, { files = {}, config, says }] of Object.entries(RUNS)) {
  Deno.test(
    `${name}: the decision leads, and nothing is clipped`,
    { ignore: !CHROMIUM },
    async () => {
      const folder = await Deno.makeTempDir();
      try {
        const file = await reportOf(folder, files, config);
        await using browser = await launch();
        for (const options of [DESKTOP, PHONE]) {
          const { page, incidents } = await open(browser, file, options);
          const { width, height } = options.viewport;
          if (SCREENSHOTS) {
            await page.screenshot({
              path: join(SCREENSHOTS, `${name}-${width}.png`),
              fullPage: true,
            });
          }
          const text = await page.locator("body").innerText();
          for (const words of says) assert.match(text, words);
          assert.doesNotMatch(text, /NaN|undefined|Infinity/);
          const { y } = await page.locator("#actions tbody tr").first().boundingBox();
          assert.ok(
            y < (options === DESKTOP ? height : 1.25 * height),
            `the first step is at ${y}`,
          );
          assert.equal(await page.locator(".stacked").count(), options === DESKTOP ? 0 : 1);
          for (const link of await page.locator("#cells a").all()) {
            await link.dispatchEvent("click");
            assert.deepEqual(await page.evaluate(layoutFaults), [], page.url());
          }
          assert.deepEqual(incidents, []);
        }
      } finally {
        await Deno.remove(folder, { recursive: true });
      }
    },
  );
}

Deno.test("the check of the layout notices each kind of fault", { ignore: !CHROMIUM }, async () => {
  await using browser = await launch();
  const page = await browser.newPage({ offline: true });
  await page.setContent(`<p id="p" style="width: 9px; overflow: auto">unbreakable</p>
    <figure><svg width="60" height="40"><g class="labels"><text y="20">one</text>
    <text y="20">far too long to fit</text></g></svg></figure>`);
  const kinds = (await page.evaluate(layoutFaults)).map((fault) => fault.split(":")[0]);
  assert.deepEqual(kinds, ["overflows", "cut off", "written over", "labels cover the drawing"]);
});
