import assert from "node:assert/strict";
import { join } from "node:path";
import { InputError } from "../../src/common/mod.ts";
import { jsonSchema } from "../../src/pipeline/config/json_schema.ts";
import {
  cellId,
  configSchema,
  expandGrid,
  loadConfig,
  parseConfig,
  pickCell,
} from "../../src/pipeline/mod.ts";
import { folderWith } from "./support.ts";

const ROOT = join(import.meta.dirname, "../..");
const GRAPH = "graph: { path: edges.csv }\n";
const parse = (text) => parseConfig({ name: "p.yaml", text });
const gridOf = (text) => expandGrid(parse(GRAPH + text).config);

const REFUSED = [
  ["success: 50", /^p\.yaml:2: success must be between 0 and 1, but is 50\. For 50%, write 0\.5/],
  ["disbelief: 0,5", /p\.yaml:2: .*Write 0\.5, with a point/],
  ["seed: 3", /p\.yaml:2: seed is not a known key\. Did you mean randomSeed or sources\?/],
  ["\nedgeBuget: 3", /p\.yaml:3: .*Did you mean edgeBudget\?/],
  ["saa:\n  trials: 5\n  scenarois: 9", /p\.yaml:4: saa\.scenarois .*Did you mean scenarios\?/],
  ["edgeBudget: [1, 2]", /write grid: \{ edgeBudget/],
  ["edgeBudget: -1", /edgeBudget must be a whole number of 0 or more, or unlimited/],
  ["edgeBudget: 1,500", /Write 1500/],
  ["level: users", /Did you mean user\?/],
  ["sources: { ids: [] }", /one or more user ids/],
  ["sources: { ids: [a], topDegree: 2 }", /sources must be one of/],
  ["grid:\n  - success: [0.5]\n  - success: [2]", /p\.yaml:4: grid\.success must be between/],
  ["grid: { edgeBudget: { from: 5, to: 1, step: 1 } }", /from is at most its to/],
  ["grid: { edgeBudget: { from: 1, to: 1000000000, step: 1 } }", /p\.yaml:2: .*limit is 100,000/],
  ["saa: { final: 1e12 }", /saa\.final must be a whole number from 1 to 100,000,000/],
  ["level: user\nlevel: user", /p\.yaml:3: this key is given twice/],
  ["saa:\n\ttrials: 2", /p\.yaml:3: YAML cannot be indented with tabs/],
  [`name: ${"[".repeat(100_000)}`, /p\.yaml:2: this is nested more than/],
  ["schedule: { cron: '0 3 * * 1', timezone: Paris }", /time zone's name/],
];

Deno.test("a bad config is refused with its line and the fix", () => {
  for (const [text, message] of REFUSED) {
    assert.throws(() => parse(GRAPH + text), { name: "InputError", message }, text.slice(0, 60));
  }
  assert.throws(() => parse(""), /starting with graph:/);
  assert.throws(() => parse("graph: {}"), /either path or generate/);
});

Deno.test("aliases work, but cannot multiply a config without end", () => {
  const grid = "grid:\n- { success: &s [0.5, 1] }\n- { success: *s, edgeBudget: [1] }";
  assert.equal(gridOf(grid).length, 4);
  const levels = Array.from(
    { length: 12 },
    (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i},`.repeat(9)}]`,
  );
  assert.throws(() => parse(["k0: &k0 [a]", ...levels].join("\n")), InputError);
});

Deno.test("words in any case, pasted spaces and blank sections read as they were meant", () => {
  const typed =
    "method:\u00a0SAA\ngrid:\n\u00a0\u00a0level: [User]\nsaa:\n#  trials: 3\naudit: Yes";
  const clean = "method: saa\ngrid: { level: [user] }\naudit: true";
  assert.deepEqual(parse(GRAPH + typed).config, parse(GRAPH + clean).config);
  assert.throws(() => parse(`${GRAPH}edgeBudget:`), /edgeBudget must be .* but is empty/);
});

Deno.test("ids stay as they were typed", () => {
  const ids = [
    "725300176525598721",
    "725300176525598720",
    "007",
    "1e3",
    "0x1F",
    "no",
    "null",
    "1.50",
  ];
  assert.deepEqual(parse(`${GRAPH}sources: { ids: [${ids.join(", ")}] }`).config.sources, { ids });
});

Deno.test("a config reads the same in UTF-16 with CRLF, and finds files beside itself", async () => {
  const folder = folderWith();
  const text = `\ufeff${GRAPH}name: café\nedgeBudget: 3\n`.replaceAll("\n", "\r\n");
  const units = Uint16Array.from(text, (character) => character.charCodeAt(0));
  Deno.writeFileSync(join(folder, "p.yaml"), new Uint8Array(units.buffer));
  const { config, files } = await loadConfig(join(folder, "p.yaml"));
  assert.deepEqual([config.name, config.edgeBudget], ["café", 3]);
  assert.deepEqual(files, { "edges.csv": join(folder, "edges.csv") });
});

Deno.test("a grid is the union of its products, with equal cells once", () => {
  const cells = gridOf(`grid:
  - { disbelief: { from: 0.1, to: 0.3, step: 0.1 }, edgeBudget: [1, unlimited] }
  - { disbelief: [0.3], edgeBudget: [1, 2] }`);
  assert.deepEqual(
    cells.map(({ disbelief, edgeBudget }) => `${disbelief} ${edgeBudget}`),
    ["0.1 1", "0.1 unlimited", "0.2 1", "0.2 unlimited", "0.3 1", "0.3 unlimited", "0.3 2"],
  );
  assert.equal(gridOf("grid: { level: [user], coupling: [tied, independent] }").length, 1);
  assert.equal(gridOf("grid: { sources: [{ ids: [a, b] }, { ids: [b, a] }] }").length, 1);
});

Deno.test("a cell keeps its id whatever grid it is in, and can be picked by it", () => {
  const request = parse(`${GRAPH}grid: { edgeBudget: [1, 2, 3] }`);
  const id = cellId(gridOf("edgeBudget: 2")[0]);
  for (const choice of [id, "2"]) {
    assert.deepEqual(expandGrid(pickCell(request, choice).config).map(cellId), [id]);
  }
  assert.throws(() => pickCell(request, "4"), /from 1 to 3/);
});

Deno.test("the shipped configs have the cells that they promise", async () => {
  const sizes = {
    "pipeline.yaml": 9,
    "examples/karate.yaml": 12,
    "examples/bad-days.yaml": 4,
    "examples/table2.yaml": 15,
    "examples/study.yaml": 2160,
  };
  for (const [name, size] of Object.entries(sizes)) {
    assert.equal(expandGrid((await loadConfig(join(ROOT, name))).config).length, size, name);
  }
});

Deno.test("pipeline.schema.json is current (deno task schema writes it)", () => {
  const shipped = JSON.parse(Deno.readTextFileSync(join(ROOT, "pipeline.schema.json")));
  assert.deepEqual(shipped, JSON.parse(JSON.stringify(jsonSchema())));
});

Deno.test("the config reference names every key", () => {
  const page = Deno.readTextFileSync(join(ROOT, "docs/reference/config.md"));
  const missing = Object.keys(configSchema.shape).filter((key) => !page.includes(`\`${key}`));
  assert.deepEqual(missing, []);
});
