/**
 * What engines and functions say to each other. All else is in the store.
 *
 * An engine sends a {@linkcode StartEvent} and gets a {@linkcode Step}. While the step names a
 * stage, it sends one {@linkcode ShardEvent} for each index, then a {@linkcode ReduceEvent} for
 * the next step, even if some shards failed for good. Any event may be delivered twice.
 *
 * @module
 */
import type { Stage } from "../tasks/mod.ts";

/** The most shards in one step, which keeps a step under Step Functions' 256 KiB. */
export const MAX_SHARDS = 10_000;

/** To the coordinator. */
export interface StartEvent {
  readonly stage: "start";
  readonly run: string;
  /** The key of the stored request: the config, and where its files are. */
  readonly request: string;
  /** Who drives the run. A start under another execution's name is answered with `duplicate`. */
  readonly execution?: string;
}

/** To the solve or evaluate function. */
export interface ShardEvent {
  readonly stage: Stage;
  readonly run: string;
  readonly round: number;
  readonly index: number;
}

/** To the reducer, once every shard of a round has ended. */
export interface ReduceEvent {
  readonly stage: "reduce";
  readonly run: string;
  readonly round: number;
}

export type PipelineEvent = StartEvent | ShardEvent | ReduceEvent;

/** The coordinator's and the reducer's reply: what to do next. */
export interface Step {
  readonly run: string;
  /** Counts the steps of a run from 0. A stage may come in several of them. */
  readonly round: number;
  /**
   * A stage to fan out (a stage with nothing to do is skipped), or how the run ended: `done`,
   * `failed` (the other cells are published) or `duplicate` (another execution has this run).
   */
  readonly stage: Stage | "done" | "failed" | "duplicate";
  /** 0, 1, 2, …: the shards to run. */
  readonly shards: readonly number[];
  /** Why the run failed, naming the first few shards; else empty. */
  readonly message: string;
  /** On the last step, if the config has `notify`. */
  readonly notice?: Notice;
}

/** What the engine sends through SNS as a run ends. */
export interface Notice {
  /** The slug of its name, which subscribers can filter by. */
  readonly pipeline: string;
  readonly subject: string;
  readonly message: string;
}

/** A shard's reply. One that failed throws instead, after saving every task that it could. */
export interface ShardReply {
  /** False if it stopped for its deadline: send the same event again. */
  readonly finished: boolean;
  /** True if it ran nothing, because the run has passed its `maxCost`. */
  readonly isStopped?: boolean;
}
