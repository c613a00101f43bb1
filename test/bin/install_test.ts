/** The two ways to install the package, which need the npm registry. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith } from "../pipeline/support.ts";
import { assertSameAsDeno, CAN_LAUNCH, ROOT, succeed } from "./support.ts";

const SOURCES = {
  "a packed tarball": async (folder) =>
    join(folder, await succeed(ROOT, "npm", "pack", "--silent", "--pack-destination", folder)),
  "a git URL": () => `git+${pathToFileURL(ROOT).href}`,
};

const PIPELINE = "graph: { generate: { users: 500 } }\nedgeBudget: 20\nsaa: { trials: 2 }\n";

const TYPED = `import { DirectedGraph } from "graphology";
import { type CellResult, evaluate, InputError, type Pipeline, run } from "firebreak";

const pipeline: Pipeline = { graph: new DirectedGraph(), level: "user", edgeBudget: 1 };
const { results, plans } = await run(pipeline, { onProgress: ({ share }) => share.toFixed() });
const cell: CellResult = results.cells[0];
const mean: number = (await evaluate(pipeline, plans.get(cell.id)!)).prevented.mean;
const error: Error = new InputError(String(mean));
// @ts-expect-error no such level
await run({ graph: { path: "edges.csv" }, level: "users" });
// @ts-expect-error a baseline has no bound
cell.lowerBound.mean;
`;

const install = (folder, ...args) => succeed(folder, "npm", "install", "--ignore-scripts", ...args);

/** With nothing on PATH, only the Deno that npm fetched can be at work. */
const bareNode =
  async () => ["env", "PATH=", await succeed(ROOT, "node", "-p", "process.execPath")];

for (const [name, source] of Object.entries(SOURCES)) {
  const ignore = !CAN_LAUNCH || !Deno.env.get("FIREBREAK_TEST_INSTALL");

  Deno.test(`installed from ${name}, the command runs in another folder`, { ignore }, async () => {
    const folder = folderWith({ "pipeline.yaml": PIPELINE });
    const prefix = join(folder, "a prefix");
    await install(folder, "--global", "--prefix", prefix, await source(folder));
    await succeed(folder, ...await bareNode(), join(prefix, "bin/firebreak"), "run", "--out", "o");
    assert.match(await Deno.readTextFile(join(folder, "o/report.html")), /class="headline"/);
  });

  Deno.test(`installed from ${name}, the library runs and has types`, { ignore }, async () => {
    const project = folderWith({ "package.json": '{ "type": "module" }', "typed.ts": TYPED });
    await install(project, await source(project), "graphology@0.26.0", "typescript@5.9.3");
    await assertSameAsDeno(project, ...await bareNode());
    const options = ["--noEmit", "--strict", "--module", "preserve", "--target", "es2022"];
    await succeed(project, "node_modules/.bin/tsc", ...options, "typed.ts");
  });
}
