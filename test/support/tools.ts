/** The optional programs that some tests drive, and the oldest version of each that will do. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NODE_VERSION = "if (!globalThis.Deno) console.log(process.version)";

/** `ask` makes the program print its version. Where Node is missing, Deno answers to its name. */
const TOOLS = {
  "cfn-lint": { least: "1.64.0", fix: "pip install cfn-lint==1.64.0" },
  chromium: { least: "120", fix: "apt install chromium, or set FIREBREAK_CHROMIUM" },
  deno: { least: "2.9.6", fix: "put this Deno on PATH" },
  duckdb: { least: "1.5.0", fix: "pip install duckdb-cli==1.5.5" },
  firefox: { least: "140", fix: "apt install firefox-esr, or set FIREBREAK_FIREFOX" },
  moto_server: { least: "5.2.7", fix: "pip install 'moto[stepfunctions,s3,server]==5.2.7'" },
  node: { least: "20.6", fix: "install Node 20 or later", ask: ["--eval", NODE_VERSION] },
  unzip: { least: "6", fix: "apt install unzip", ask: ["-v"] },
};

/** The first of these programs on PATH. */
export function onPath(...names) {
  return (Deno.env.get("PATH") ?? "").split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** Why a tool that printed this of itself will not do, with the fix; undefined if it will. */
export function objectionTo(tool, printed) {
  const { least, fix } = TOOLS[tool];
  const version = /\d+(\.\d+)+/.exec(printed ?? "")?.[0];
  if (version && version.localeCompare(least, "en", { numeric: true }) >= 0) return undefined;
  const found = version ? `is ${version}` : "is missing or does not start";
  return `${tool} ${found}, and ${least} or later is needed. To run them: ${fix}`;
}

/** Whether a tool's tests can run. If not, it says why. */
export function accepts(tool, printed) {
  const objection = objectionTo(tool, printed);
  if (objection) console.warn(`Skipping some tests: ${objection}`);
  return !objection;
}

/** {@linkcode accepts}, for a tool that can print its version. */
export function has(tool, program = tool) {
  const { status, stdout } = spawnSync(program, TOOLS[tool].ask ?? ["--version"], {
    encoding: "utf8",
  });
  return accepts(tool, status === 0 ? stdout : undefined);
}
