import type { Invocation, Usage } from "../src/pipeline/mod.ts";
import type { Store } from "../src/store/mod.ts";

/** All that an engine gives a function, beside the event. */
export interface Context {
  readonly store: Store;
  /** Reads a user's file, given its location. Only the coordinator does. */
  readInput(location: string): Promise<Uint8Array>;
  readonly engine: Usage["engine"];
  /** The memory that is paid for. */
  readonly memoryMb: number;
  /** When to have stopped by, on the clock of `performance.now()`; may be `Infinity`. */
  readonly deadline: number;
  /** Time that was billed before the event arrived. */
  readonly startupSeconds: number;
  /** The earlier tries of this event, which were billed as state transitions. Default: 0. */
  readonly retries?: number;
  log(entry: { readonly message: string } & Record<string, unknown>): void;
}

/** A context whose use is measured. */
export interface Call extends Context {
  /** Runs something, and counts its time as the work itself. */
  work<Result>(task: () => Promise<Result>): Promise<Result>;
  /** What this invocation has used so far. */
  meter(): Invocation;
}
