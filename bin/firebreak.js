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

const args = [packaged("src/cli/main.ts"), ...process.argv.slice(2)];
const child = runDeno(args, { stdio: "inherit" });

for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));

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
