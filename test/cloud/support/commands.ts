/** The project's commands, run as a user runs them. */
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import type { Settings } from "../../../infra/stack.ts";

export const SETTINGS: Settings = {
  name: "Firebreak",
  architecture: "x64",
  memoryMb: 2048,
  concurrency: 2,
  keepDays: 90,
  readers: [],
  inputs: [],
  schedules: [],
};

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** Runs a script of the project from a folder. It inherits this process's AWS settings. */
export async function runDeno(cwd: string, script: string, ...args: string[]) {
  const config = ROOT + (script.startsWith("infra/") ? "infra/deno.json" : "deno.json");
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--config", config, ROOT + script, ...args],
    cwd,
    env: { INIT_CWD: cwd, NO_COLOR: "1" },
  }).output();
  return {
    code,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
}

export async function unzip(zip: string, folder: string) {
  assert.ok(
    (await new Deno.Command("unzip", { args: ["-q", zip, "-d", folder] }).output()).success,
  );
}

export async function tempFolder() {
  const path = await Deno.makeTempDir();
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}
