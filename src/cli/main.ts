/** The `firebreak` command. Exit codes: 0 done, 1 failed or incomplete, 2 bad input. @module */
import manifest from "../../deno.json" with { type: "json" };
import { InputError, messageOf, nearest } from "../common/mod.ts";
import { parseArguments } from "./arguments.ts";
import type { Command } from "./command.ts";
import { commandHelp, overview } from "./help.ts";

/** Each command is loaded when it is used, so that none waits for another's libraries. */
const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ["init", () => import("./init.ts")],
  ["inspect", () => import("./inspect.ts")],
  ["run", () => import("./run.ts")],
  ["fit", () => import("./fit.ts")],
  ["evaluate", () => import("./evaluate.ts")],
  ["compare", () => import("./compare.ts")],
  ["export", () => import("./export.ts")],
  ["path", () => import("./path.ts")],
  ["costars", () => import("./costars.ts")],
  ["estimate", () => import("./estimate.ts")],
  ["submit", () => import("./submit.ts")],
  ["status", () => import("./status.ts")],
  ["report", () => import("./report.ts")],
  ["prune", () => import("./prune.ts")],
]);

const isHelp = (word: string) => word === "--help" || word === "-h";

async function load(name: string): Promise<Command> {
  const loader = COMMANDS.get(name);
  if (loader) return (await loader()).command;
  const meant = /\.ya?ml$/i.test(name) ? `run ${name}` : nearest(name, COMMANDS.keys());
  const fix = meant ? `Did you mean ${meant}?` : "See firebreak --help.";
  throw new InputError(`"${name}" is not a command. ${fix}`);
}

async function main([name = "help", ...words]: string[]): Promise<number> {
  if (name === "--version" || name === "-V") console.log(manifest.version);
  else if (name === "help" || isHelp(name)) {
    if (words.length > 0) return await main([words[0], "--help"]);
    const rows = [...COMMANDS.keys()].map(async (name) => [name, (await load(name)).summary]);
    console.log(overview(await Promise.all(rows)));
  } else {
    const command = await load(name);
    if (!words.some(isHelp)) return await command.run(parseArguments(name, command, words));
    console.log(commandHelp(name, command));
  }
  return 0;
}

try {
  Deno.exitCode = await main(Deno.args);
} catch (error) {
  console.error(Deno.env.get("FIREBREAK_DEBUG") ? error : messageOf(error));
  Deno.exitCode = error instanceof InputError ? 2 : 1;
}
