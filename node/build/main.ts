/**
 * Writes `node/generated` from the source. With `--check`, fails if it is out of date instead.
 *
 * The files are committed, so that an install from git has nothing to build and runs no script.
 *
 * @module
 */
import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { declarationsOf } from "./declarations.ts";

const pathOf = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const HEADER = "// Written by `deno task node`. Do not edit.\n// deno-lint-ignore-file\n";

/** What a command of Deno's prints, under the project's own config and lock. */
function deno(command: string, args: string[], input = ""): string {
  const all = [command, "--quiet", `--config=${pathOf("deno.json")}`, ...args];
  return execFileSync(Deno.execPath(), all, { input, encoding: "utf8", cwd: pathOf("") });
}

function folderOf(name: string): [string, string[]] {
  const script = `console.log(import.meta.resolve("${name}/package.json"))`;
  return [name, [dirname(fileURLToPath(deno("eval", [script]).trim()))]];
}

deno("cache", ["mod.ts"]);
const packages = Object.fromEntries(["zod", "graphology-types"].map(folderOf));
const files = {
  "mod.d.ts": declarationsOf(pathOf("mod.ts"), packages),
  // The bundler's comments name folders of the machine that it ran on.
  "portable.js": deno("bundle", ["node/build/portable.ts"]).replace(/^\/\/ .*\n/gm, ""),
};

for (const [name, code] of Object.entries(files)) {
  const path = pathOf(`node/generated/${name}`);
  const text = deno("fmt", ["--ext=ts", "-"], `${HEADER}\n${code}`);
  if (!Deno.args.includes("--check")) await Deno.writeTextFile(path, text);
  else if ((await Deno.readTextFile(path)).replaceAll("\r", "") !== text) {
    console.error(`node/generated/${name} is out of date. Run: deno task node`);
    Deno.exitCode = 1;
  }
}
