/** The shape of `usage.json`. @module */
import type { Engine } from "../rounds/mod.ts";

/** What a stage, or a whole run, used. */
export interface Meter {
  readonly invocations: number;
  /** Tries that Step Functions had to repeat, as when Lambda throttled them. */
  readonly retries: number;
  /** Summed over invocations, start-up included. */
  readonly seconds: number;
  /** The part of `seconds` spent on the work itself: inputs, tasks and results. */
  readonly workSeconds: number;
  readonly gbSeconds: number;
  /** The largest resident size of any process. */
  readonly peakMemoryMb: number;
  readonly requests: Readonly<Record<"get" | "put" | "list" | "delete", number>>;
}

/** `usage.json`. */
export interface Usage extends Meter {
  readonly formatVersion: 1;
  readonly run: string;
  readonly engine: Engine;
  readonly wallSeconds: number;
  /** Tasks computed by this run, and tasks found in the store, by stage. */
  readonly tasks: Readonly<Record<string, { computed: number; cached: number }>>;
  readonly cacheHits: number;
  /** At AWS's prices. For a local run, only what its GB-seconds would have cost there. */
  readonly dollars: number;
  readonly stages: Readonly<Record<string, Meter>>;
}
