/** Finds what a run has left to do, from the store alone. @module */
import type { Store } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { concurrently, KEYS, orCorrupt, readRecord } from "../records/mod.ts";
import {
  type Finished,
  followCell,
  type Job,
  Partials,
  type Stage,
  STAGES,
  type Waiting,
} from "../tasks/mod.ts";
import { type Failure, type Round, shardsByKey } from "./rounds.ts";

/** Enough for every stage and several repairs. A store that keeps corrupting ends the run. */
const MOST_ROUNDS = 16;

/** What a shard records of its tasks that threw: the error, by the task's key. */
export type ShardErrors = Readonly<Record<string, string>>;

/** Where a run stands. */
export interface Survey {
  readonly finished: readonly Finished[];
  readonly waiting: readonly Waiting[];
  readonly failures: readonly Failure[];
  /** The earliest stage that some cell waits for, with its jobs; absent when none waits. */
  readonly next?: { readonly stage: Stage; readonly jobs: readonly Job[] };
}

/**
 * Follows every cell. A task of the round that just ended has failed if it left no partial, and
 * its cell is dropped. One that left a corrupt partial is simply due again.
 *
 * @param known as for {@linkcode Partials.list}
 */
export async function survey(
  store: Store,
  manifest: Manifest,
  ended?: { readonly run: string; readonly round: Round },
  known?: Map<string, object>,
): Promise<Survey> {
  const earlier = ended?.round.failures ?? [];
  const dropped = new Set(earlier.map((failure) => failure.cell));
  const partials = await Partials.list(store, manifest.graph, known);
  const states = await concurrently(
    manifest.cells.filter((cell) => !dropped.has(cell.id)),
    (cell) => followCell(manifest, cell, partials),
  );
  const unfinished = states.filter((state) => "jobs" in state);
  const fresh = ended ? await failuresOf(store, ended, unfinished, partials.corrupt) : [];
  for (const failure of fresh) dropped.add(failure.cell);
  const waiting = unfinished.filter(({ cell }) => !dropped.has(cell.id));
  return {
    finished: states.filter((state) => "plan" in state),
    waiting,
    failures: [...earlier, ...fresh],
    next: nextOf(waiting),
  };
}

async function failuresOf(
  store: Store,
  { run, round }: { run: string; round: Round },
  unfinished: readonly Waiting[],
  corrupt: ReadonlySet<string>,
): Promise<Failure[]> {
  const suspects = unfinished.filter(({ stage }) => stage === round.stage);
  if (suspects.length === 0) return [];
  const shards = await shardsByKey(store, run, round);
  const isLost = ({ key }: Job) =>
    shards.has(key) && (!corrupt.has(key) || round.round >= MOST_ROUNDS);
  const failures = await concurrently(suspects, async ({ cell, stage, jobs }) => {
    const job = jobs.find(isLost);
    if (!job) return [];
    const shard = shards.get(job.key)!;
    const record = readRecord<ShardErrors>(store, KEYS.failure(run, round.round, shard));
    const errors = await orCorrupt(record);
    const silent = corrupt.has(job.key)
      ? "its partial is corrupt each time it is written"
      : "the shard ended without a result or an error, as when it runs out of memory or time";
    const error = (typeof errors === "object" && errors[job.key]) || silent;
    return [{ cell: cell.id, stage, shard, task: job.label, error }];
  });
  return failures.flat();
}

function nextOf(waiting: readonly Waiting[]): Survey["next"] {
  const stage = STAGES.find((stage) => waiting.some((cell) => cell.stage === stage));
  if (!stage) return undefined;
  const due = waiting.flatMap((cell) => cell.stage === stage ? cell.jobs : []);
  return { stage, jobs: [...new Map(due.map((job) => [job.key, job])).values()] };
}

/** One sentence for each of the first few failures. */
export function describeFailures(failures: readonly Failure[], most = 5): string {
  const lines = failures.slice(0, most).map(({ stage, shard, task, error }) =>
    `${stage} shard ${shard} failed at ${task}: ${error.slice(0, 500)}`
  );
  const more = failures.length > most ? [`… and ${failures.length - most} more cells.`] : [];
  return [...lines, ...more].join("\n");
}
