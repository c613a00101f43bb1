/** What the commands that work on this machine share. @module */
import type { LocalOptions } from "../engine/local/mod.ts";
import { type Arguments, countFlag, type Flag } from "./command.ts";
import { progressDisplay } from "./progress.ts";

const MOST_WORKERS = 1024;
/** How long a store is given to record that a run was stopped. */
const GRACE_MS = 5000;

export const WORKERS_FLAG: Flag = {
  value: "N",
  help: "worker threads (default: one for each core)",
};

export const CELL_FLAG: Flag = {
  value: "CELL",
  help: "a cell of the grid: its id, or its place from 1",
};

/**
 * Does some work with progress and notes on stderr. Ctrl-C stops it, which throws `stopped`. A
 * listener would not be heard while this thread computes, so there is one only while workers do.
 */
export async function interruptibly<Result>(
  args: Arguments,
  stopped: string,
  work: (options: LocalOptions) => Promise<Result>,
): Promise<Result> {
  const workers = countFlag(args, "workers", MOST_WORKERS);
  const controller = new AbortController();
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  const stop = () => {
    Deno.unrefTimer(setTimeout(() => Deno.exit(1), GRACE_MS));
    controller.abort(new Error(stopped));
  };
  const whileWorking = () => {
    for (const signal of signals) Deno.addSignalListener(signal, stop);
    return {
      [Symbol.dispose]() {
        // A launcher passes on the signal that the terminal has sent to both, so it comes twice.
        if (controller.signal.aborted) return;
        for (const signal of signals) Deno.removeSignalListener(signal, stop);
      },
    };
  };
  const { signal } = controller;
  try {
    const onProgress = progressDisplay();
    return await work({ workers, signal, whileWorking, onProgress, onNote: console.error });
  } finally {
    if (signal.aborted) {
      if (Deno.stderr.isTerminal()) console.error();
      // A worker that is told to end first finishes its computation, and Deno would wait for it.
      // By this timer the command has had its say.
      setTimeout(() => Deno.exit(), 100);
    }
  }
}
