// Runs that could claim more, or less, than was shown. Each has its right values in closed form.
import assert from "node:assert/strict";
import { join } from "node:path";
import { stringify } from "yaml";
import { folderWith } from "../pipeline/support.ts";
import { cli } from "./support.ts";

const each = (count, rows) => Array.from({ length: count }, (_, at) => rows(at)).flat();
const USERS = { graph: { path: "g.csv" }, level: "user", sources: { ids: ["s"] } };

/** Runs the command. `said` is all that it printed, and `page` is the report without its data. */
async function run(config, tables) {
  const files = Object.entries(tables).map(([name, rows]) => [name, rows.join("\n")]);
  const pipeline = stringify({ name: "case", ...config });
  const folder = folderWith({ ...Object.fromEntries(files), "pipeline.yaml": pipeline });
  const { code, stdout, stderr } = await cli(folder, "run", "--workers", "1");
  assert.equal(code, 0, stderr);
  const read = (name) => Deno.readTextFileSync(join(folder, "out/case", name));
  const { cells } = JSON.parse(read("results.json"));
  const page = read("report.html").split("<script")[0];
  return {
    cells,
    cell: cells[0],
    said: stdout + stderr,
    page,
    plan: read(`plans/${cells[0].id}.csv`),
  };
}

/** The best plan was found, and neither bound is past the truth. */
function assertSound({ cell, plan }, blocks, baseline, prevented) {
  assert.deepEqual(plan.match(/^block,\w+,\w+/gm).sort(), blocks.map((to) => `block,s,${to}`));
  assert.ok(cell.lowerBound.low <= baseline - prevented && cell.preventable.high >= prevented);
  assert.ok(cell.capturedLow > 0.5 && cell.capturedLow < 1, `${cell.capturedLow}`);
}

// Blocking all of s → m0…m5 prevents 11.318. Blocking s → a0…a5 prevents 3.36, and far more often.
const RARE_CUT = { ...USERS, disbelief: 0, success: 0.28, edgeBudget: 6 };
const [MIDS, BEST] = [each(6, (at) => `m${at}`), 6 * 0.28 + 20_001 * 0.28 ** 6];
const FROM_SOURCE = each(6, (at) => [`s,m${at}`, `s,a${at}`, `a${at},b${at}`]);

Deno.test("a cut that seldom works is found between communities", async () => {
  const toReaders = MIDS.flatMap((mid) => each(7, (at) => `${mid},r${at}`));
  const result = await run({
    ...RARE_CUT,
    level: "community",
    communities: { path: "members.csv" },
  }, {
    "g.csv": ["from,to", ...FROM_SOURCE, ...toReaders, ...each(20_000, (at) => `r0,r${at + 1}`)],
    "members.csv": [
      "user,community\ns,s",
      ...each(6, (at) => [`m${at},m${at}`, `a${at},a${at}`, `b${at},a${at}`]),
      ...each(20_001, (at) => `r${at},r`),
    ],
  });
  assertSound(result, MIDS, 20_019, BEST);
});

Deno.test("and between users, where the trials' own bound is the tighter and is false", async () => {
  const beyond = [...MIDS.map((mid) => `${mid},hub`), ...each(20_000, (at) => `hub,r${at}`)];
  const config = { ...RARE_CUT, protected: { ids: [...MIDS, "hub"] } };
  const result = await run(config, { "g.csv": ["from,to", ...FROM_SOURCE, ...beyond] });
  assertSound(result, MIDS, 20_019, BEST);
});

Deno.test("a hub that hears one story in 5,000 is blocked before a decoy", async () => {
  const config = { ...USERS, disbelief: { column: "d" }, success: 1, edgeBudget: 1 };
  const result = await run({ ...config, saa: { scenarios: 1000 } }, {
    "g.csv": ["from,to,d", "s,hub,0.9998", "s,a,0.95", ...each(899, (at) => `hub,r${at},0`)],
  });
  assertSound(result, ["hub"], 0.23, 0.18);
  assert.match(result.said, /Note: .* rare scenarios/);
});

Deno.test("the best plan under a loose bound gets a floor, with no ceiling and no idle advice", async () => {
  const config = { ...USERS, disbelief: { column: "d" }, success: { column: "s" }, edgeBudget: 10 };
  const arcs = each(20, (at) => [`s,m${at},0.7,1`, `m${at},hub,0,0`]);
  const { cell, said, page } = await run(config, {
    "g.csv": ["from,to,d,s", ...arcs, ...each(50, (at) => `hub,r${at},0,0`)],
  });
  const [low, high] = [Math.floor(1000 * cell.capturedLow) / 10, 100 * cell.capturedHigh];
  for (const text of [said, page]) {
    assert.ok(text.includes(`at least ${low.toFixed(1)}% of the effect`));
    assert.ok(!text.includes(`${high.toFixed(1)}%`) && !text.includes("solver.effort"));
  }
});

Deno.test("a robust plan that suspends another world's source is within its own world's bounds", async () => {
  const { cells, said } = await run({
    ...USERS,
    sources: { ids: ["a", "b"] },
    disbelief: 0,
    success: 1,
    sourceBudget: 1,
    alternatives: [{ sources: [{ ids: ["hub"] }] }],
    objective: "robust",
    grid: { method: ["exact", "saa"] },
  }, { "g.csv": ["from,to", "a,hub", "b,hub", "a,x", ...each(10, (at) => `hub,r${at}`)] });
  for (const { reached, lowerBound, preventable, captured } of cells) {
    assert.deepEqual([reached.mean, lowerBound.mean, preventable.mean, captured], [1, 1, 11, 1]);
  }
  assert.equal(said.match(/ 0\.00% +100%$/gm).length, 2);
});

Deno.test("six small stories cannot tell what suspending the starter of the large ones prevents", async () => {
  const rows = each(20, (story) => {
    const [starter, readers] = story === 2 || story === 12 ? ["big", 40] : [`a${story}`, 1];
    const time = 1.5e9 + 86_400 * story;
    return [
      `s${story},${time},${starter},`,
      ...each(readers, (at) => `s${story},${time + 1 + at},${starter}-${at},${starter}`),
    ];
  });
  const config = { log: { path: "log.csv" }, accountBudget: 1 };
  const { cell, said } = await run(config, { "log.csv": ["story,time,user,parent", ...rows] });
  const { mean, high } = cell.backtest.prevented;
  assert.ok(mean === 0 && high >= 4.1 / 5.9);
  assert.match(said, /6 stories cannot tell/);
  assert.match(said, /0\.00% +at least 9\d\.\d%$|\d% +at least 9\d\.\d%$/m);
});

Deno.test("a user with a start chance is a target, even if that chance is 1", async () => {
  const config = { ...USERS, disbelief: 0, method: "exact", edgeBudget: 1 };
  const tables = { "g.csv": ["from,to", "s,a", "t,a"], "c.csv": ["user,chance", "s,1", "t,0.5"] };
  const { cell } = await run({ ...config, sources: { chances: "c.csv" } }, tables);
  assert.equal(cell.baseline.mean, 2.5);
});
