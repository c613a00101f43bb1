import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { folderWith } from "../pipeline/support.ts";
import { has } from "../support/tools.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const CAN_LAUNCH = Deno.build.os !== "windows" && has("deno") && has("node");

/** What a command prints, once it has succeeded. */
export async function succeed(cwd, command, ...args) {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, cwd }).output();
  const [printed, said] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.ok(success, printed + said);
  return printed.trim();
}

const PROGRAM = join(ROOT, "test/bin/program.mjs");
let underDeno;

/** Runs `program.mjs` in a Node project that has firebreak and graphology, and under Deno. */
export async function assertSameAsDeno(project, ...node) {
  const config = `--config=${join(ROOT, "deno.json")}`;
  const entry = pathToFileURL(join(ROOT, "mod.ts")).href;
  underDeno ??= JSON.parse(
    await succeed(folderWith(), Deno.execPath(), "run", "-A", config, PROGRAM, entry),
  );
  copyFileSync(PROGRAM, join(project, "program.mjs"));
  const underNode = JSON.parse(await succeed(project, ...node, "program.mjs", "firebreak"));
  assert.deepEqual(underNode, underDeno);
}
