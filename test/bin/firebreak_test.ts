import assert from "node:assert/strict";
import { join } from "node:path";
import denoJson from "../../deno.json" with { type: "json" };
import packageJson from "../../package.json" with { type: "json" };
import { folderWith } from "../pipeline/support.ts";
import { CAN_LAUNCH, ROOT, succeed } from "./support.ts";

const LAUNCHER = join(ROOT, "bin/firebreak.js");

Deno.test("npm and Deno give the package one version", () => {
  assert.equal(packageJson.version, denoJson.version);
});

Deno.test("the launcher reads from the caller's folder and passes the exit code out", {
  ignore: !CAN_LAUNCH,
}, async () => {
  const cwd = folderWith({ "my edges.csv": "a,b\nb,c\n" });
  const inspect = (file: string) =>
    new Deno.Command("node", { args: [LAUNCHER, "inspect", file], cwd, env: { INIT_CWD: "/" } })
      .output();
  assert.equal((await inspect("my edges.csv")).code, 0);
  assert.equal((await inspect("absent.csv")).code, 2);
});

const SLOW =
  "graph: { generate: { users: 3000 } }\ngrid: { edgeBudget: { from: 1, to: 900, step: 1 } }";

Deno.test("the launcher passes a signal in", { ignore: !CAN_LAUNCH }, async () => {
  const [args, cwd] = [[LAUNCHER, "run", "--workers", "1"], folderWith({ "pipeline.yaml": SLOW })];
  const child = new Deno.Command("node", { args, cwd, stderr: "piped" }).spawn();
  let said = "";
  for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
    if (!said.includes("solve") && (said + text).includes("solve")) child.kill("SIGTERM");
    said += text;
  }
  assert.match(said, /Stopped/);
  assert.equal((await child.status).code, 1);
});

Deno.test(
  "on Windows, the launcher leaves Ctrl-C to the console",
  { ignore: !CAN_LAUNCH },
  async () => {
    const cwd = folderWith({
      "windows.mjs": 'Object.defineProperty(process, "platform", { value: "win32" });',
      "deno.exe": '#!/bin/sh\nkill -INT $PPID; sleep 1; echo "not killed"',
    });
    Deno.chmodSync(join(cwd, "deno.exe"), 0o755);
    const path = `PATH=${cwd}:${Deno.env.get("PATH")}`;
    const printed = await succeed(cwd, "env", path, "node", "--import", "./windows.mjs", LAUNCHER);
    assert.equal(printed, "not killed");
  },
);
