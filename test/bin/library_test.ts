import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { folderWith } from "../pipeline/support.ts";
import { assertSameAsDeno, CAN_LAUNCH, ROOT, succeed } from "./support.ts";

function linkedProject(files = {}) {
  const project = folderWith(files);
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/firebreak"));
  const graphology = fileURLToPath(new URL("..", import.meta.resolve("graphology")));
  cpSync(graphology, join(project, "node_modules/graphology"), { recursive: true });
  return project;
}

Deno.test("from Node, the library gives what it gives under Deno", { ignore: !CAN_LAUNCH }, () => {
  return assertSameAsDeno(linkedProject(), "node");
});

const QUITTER = `import { run } from "firebreak";
const grid = { edgeBudget: { from: 1, to: 200, step: 1 } };
const onProgress = () => process.exit();
await run({ graph: { generate: { users: 500 } }, grid }, { workers: 1, onProgress });`;

Deno.test("when Node exits, Deno stops and leaves nothing", { ignore: !CAN_LAUNCH }, async () => {
  const [project, scratch] = [linkedProject({ "quit.mjs": QUITTER }), folderWith()];
  // Deno shares Node's stderr, so this waits for both to end.
  await succeed(project, "env", `TMPDIR=${scratch}`, "node", "quit.mjs");
  assert.deepEqual(readdirSync(scratch), []);
});

const SEPARATOR = `import { run } from "firebreak";
const graph = { path: "edges.csv" };
const { plans } = await run({ graph, level: "user", sources: { ids: ["a"] }, edgeBudget: 1 });
console.log(JSON.stringify([...plans.values()][0][0].to));`;

Deno.test("Node talks to Deno with no channel of its own, whatever an id holds", {
  ignore: !CAN_LAUNCH,
}, async () => {
  const edges = 'source,target\na,"b\u2028c"\n"b\u2028c",d\n';
  const project = linkedProject({ "plan.mjs": SEPARATOR, "edges.csv": edges });
  const shim = `#!/bin/sh\n[ -z "$NODE_CHANNEL_FD" ] && exec "${Deno.execPath()}" "$@"`;
  writeFileSync(join(project, "deno"), shim, { mode: 0o755 });
  const path = `PATH=${project}:${Deno.env.get("PATH")}`;
  assert.equal(JSON.parse(await succeed(project, "env", path, "node", "plan.mjs")), "b\u2028c");
});
