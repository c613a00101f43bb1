/** What the state machine does in the cloud: fan out, retry, reduce, and go on. @module */
import pLimit from "p-limit";
import { InputError } from "../../common/mod.ts";
import {
  type Job,
  LOCAL_SHARD_SECONDS,
  packShards,
  Partials,
  type PipelineEvent,
  readRound,
  saveRound,
  type ShardReply,
  type Stage,
  STAGES,
  type Step,
  stepOf,
} from "../../pipeline/mod.ts";
import type { Store } from "../../store/mod.ts";
import type { Invoker } from "./invoker.ts";

/** How often an event is tried before it counts as failed. */
export const ATTEMPTS = 3;

/** How far a stage has come. */
export interface Progress {
  readonly stage: Stage;
  readonly shardsDone: number;
  readonly shards: number;
  /** The fraction of the stage's expected work that is done, from 0 to 1. */
  readonly share: number;
}

/** What drives a run. */
export interface Driver {
  readonly store: Store;
  readonly invoker: Invoker;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Sends an event, again if it fails. Bad input would only fail again. */
export async function send<Reply extends Step | ShardReply>(
  { invoker, signal }: Driver,
  event: PipelineEvent,
): Promise<Reply> {
  for (let attempt = 1;; attempt++) {
    signal?.throwIfAborted();
    try {
      return await invoker.invoke(event) as Reply;
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InputError || attempt === ATTEMPTS) throw error;
    }
  }
}

/** Runs every shard of a step, and returns the errors of those that failed for good. */
export async function fanOut(driver: Driver, step: Step): Promise<unknown[]> {
  const { run, round, shards } = step;
  const stage = step.stage as Stage;
  const { seconds } = await readRound(driver.store, run, round);
  const total = seconds.reduce((sum, expected) => sum + expected, 0);
  let [shardsDone, secondsDone] = [0, 0];
  const report = () => {
    const share = shardsDone === shards.length ? 1 : secondsDone / total;
    driver.onProgress?.({ stage, shardsDone, shards: shards.length, share });
  };
  if (shards.length > 0) report();
  const errors: unknown[] = [];
  await pLimit(driver.invoker.size).map(shards, async (index) => {
    try {
      while (!(await send<ShardReply>(driver, { stage, run, round, index })).finished);
    } catch (error) {
      driver.signal?.throwIfAborted();
      errors.push(error);
    }
    shardsDone++;
    secondsDone += seconds[index];
    report();
  });
  return errors;
}

/** The partials of some jobs of one stage that belong to no run. Those that are missing are made. */
export async function completeJobs<Partial extends object>(
  driver: Driver,
  jobs: readonly Job[],
): Promise<Partial[]> {
  const { store } = driver;
  const partials = new Partials(store);
  const found = await partials.read<Partial>(jobs);
  const due = jobs.filter((_, job) => !found[job]);
  if (due.length === 0) return found as Partial[];

  const run = `evaluate-${crypto.randomUUID()}`;
  const head = { round: 0, stage: due[0].task.stage, message: "", computed: {}, failures: [] };
  const round = await saveRound(store, run, head, packShards(due, LOCAL_SHARD_SECONDS));
  const errors = await fanOut(driver, stepOf(run, round));
  if (errors.length > 0) throw errors[0];
  const made = await new Partials(store).read<Partial>(jobs);
  if (made.includes(undefined)) throw new Error("A partial is missing or corrupt. Try again.");
  return made as Partial[];
}

/**
 * Takes a run on from a step, through some stages or to its end. The reducer judges the shards, so
 * their errors are dropped.
 */
export async function drive(
  driver: Driver,
  first: Step,
  stages: readonly Stage[] = STAGES,
): Promise<Step> {
  let step = first;
  while (stages.some((stage) => stage === step.stage)) {
    await fanOut(driver, step);
    step = await send<Step>(driver, { stage: "reduce", run: step.run, round: step.round });
  }
  return step;
}
