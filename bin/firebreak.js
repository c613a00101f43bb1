#!/usr/bin/env node
/**
 * The `firebreak` command that npm installs: Node starts Deno on the CLI, and passes signals in and
 * the exit code out.
 *
 * @module
 */
import process from "node:process";
import { cannotStart, packaged, runDeno } from "./deno.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

for (const signal of SIGNALS) {
  // On Windows the console gives Ctrl-C to Deno too, and `kill` would end it before it tidies up.
  const isPassed = process.platform !== "win32" || signal !== "SIGINT";
  process.on(signal, () => isPassed && child.kill(signal));
}

const args = [packaged("src/cli/main.ts"), ...process.argv.slice(2)];
const child = runDeno(args, { stdio: "inherit" });

child.on("error", (error) => {
  console.error(cannotStart(error));
  process.exit(1);
});

child.on("exit", (code, signal) => {
  process.exitCode = code ?? 1;
  if (!signal) return;
  // Dying of the same signal tells a shell's loop to stop too.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
