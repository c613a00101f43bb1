/** Whether the process that left something behind still lives. @module */
import { readlinkSync } from "node:fs";
import { hostname } from "node:os";
import process from "node:process";

/** Containers can share a host's name and not its processes, so on Linux the namespace counts. */
export function thisMachine(): string | undefined {
  try {
    return hostname() + (process.platform === "linux" ? readlinkSync("/proc/self/ns/pid") : "");
  } catch {
    return undefined;
  }
}

/** Whether this machine has a process of that number. */
export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as { code?: string }).code !== "ESRCH";
  }
}
