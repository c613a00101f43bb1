/** Finds what a run has left to do, from the store alone. @module */
import type { Store } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import {
  concurrently,
  KEYS,
  orCorrupt,
  Partials,
  readRecord,
  type ShardId,
} from "../records/mod.ts";
import {
  type Finished,
  followCell,
  type Job,
  type Stage,
  STAGES,
  type Waiting,
} from "../tasks/mod.ts";
import { type Failure, type Round, type ShardJob, shardsByKey } from "./rounds.ts";

/** A store that keeps damaging partials ends the run. */
const MOST_REPAIRS = 8;
/** So does a run that never settles, well before Step Functions' limit on a history. */
const MOST_ROUNDS = 1000;

export const SILENT_SHARD =
  "the shard ended without a result or an error, as when it runs out of memory or time";

/** What a shard records of its tasks that threw: the error, by the task's key. */
export type ShardErrors = Readonly<Record<string, string>>;

/** Where a run stands. */
export interface Survey {
  /** Publishing empties it. */
  readonly finished: Finished[];
  readonly waiting: readonly Waiting[];
  readonly failures: readonly Failure[];
  /** How many stored objects, partials and packs, it rests on. */
  readonly objects: number;
  /** As in {@linkcode Round}. */
  readonly repairs: number;
  /** The earliest stage that some cell waits for, with its jobs; absent when none waits. */
  readonly next?: { readonly stage: Stage; readonly jobs: readonly ShardJob[] };
}

/**
 * Follows every cell. A task of the round that just ended has failed if it left no partial, and
 * its cell is dropped. One that left a corrupt partial is simply due again.
 *
 * @param known as for {@linkcode Partials}
 */
export async function survey(
  store: Store,
  manifest: Manifest,
  ended?: { readonly run: string; readonly round: Round },
  known: Map<string, object> = new Map(),
): Promise<Survey> {
  const earlier = ended?.round.failures ?? [];
  const dropped = new Set(earlier.map((failure) => failure.cell));
  const partials = new Partials(store, known);
  const states = await concurrently(
    manifest.cells.filter((cell) => !dropped.has(cell.id)),
    (cell) => followCell(manifest, cell, partials),
  );
  const unfinished = states.filter((state) => "jobs" in state);
  const { fresh = [], repairs = 0 } = ended ? await judge(store, ended, unfinished, partials) : {};
  for (const failure of fresh) dropped.add(failure.cell);
  const waiting = unfinished.filter(({ cell }) => !dropped.has(cell.id));
  return {
    finished: states.filter((state) => "plan" in state),
    waiting,
    failures: [...earlier, ...fresh],
    objects: known.size,
    repairs,
    next: nextOf(waiting, partials),
  };
}

/** The cells that a round has failed, and the count of repairs with that round's. */
async function judge(
  store: Store,
  { run, round }: { run: string; round: Round },
  unfinished: readonly Waiting[],
  partials: Partials,
): Promise<{ fresh: Failure[]; repairs: number }> {
  const { stage, repairs = 0 } = round;
  if (round.round >= MOST_ROUNDS) {
    const error = `it was still due after ${MOST_ROUNDS} rounds`;
    const fresh = unfinished.map(({ cell, jobs: [{ task, label }] }) => (
      { cell: cell.id, stage: task.stage, shard: 0, task: label, error }
    ));
    return { fresh, repairs };
  }
  const suspects = unfinished.filter(({ jobs }) => jobs.some(({ task }) => task.stage === stage));
  if (suspects.length === 0) return { fresh: [], repairs };
  const shards = await shardsByKey(store, run, round);
  const isDamaged = ({ key }: Job) =>
    shards.has(key) &&
    partials.isDamaged(key, { run, round: round.round, index: shards.get(key)! });
  const isLost = (job: Job) => shards.has(job.key) && (repairs >= MOST_REPAIRS || !isDamaged(job));
  const failures = await concurrently(suspects, async ({ cell, jobs }) => {
    const job = jobs.find(isLost);
    if (!job) return [];
    const shard = shards.get(job.key)!;
    const silent = isDamaged(job) ? "its partial is corrupt each time it is written" : SILENT_SHARD;
    const error = await errorOf(store, { run, round: round.round, index: shard }, job, silent);
    return [{ cell: cell.id, stage: job.task.stage, shard, task: job.label, error }];
  });
  const isRepair = suspects.some(({ jobs }) => jobs.some(isDamaged));
  return { fresh: failures.flat(), repairs: repairs + Number(isRepair) };
}

/** Why a shard left no partial for a job. @param silent what to say if it recorded no error */
export async function errorOf(
  store: Store,
  { run, round, index }: ShardId,
  { key }: Job,
  silent: string,
): Promise<string> {
  const errors = await orCorrupt(readRecord<ShardErrors>(store, KEYS.failure(run, round, index)));
  return (typeof errors === "object" && errors[key]) || silent;
}

function nextOf(waiting: readonly Waiting[], partials: Partials): Survey["next"] {
  const jobs = new Map(waiting.flatMap(({ jobs }) => jobs.map((job) => [job.key, job])));
  const due = Map.groupBy(jobs.values(), ({ task }): Stage => task.stage);
  const stage = STAGES.find((stage) => due.has(stage));
  return stage &&
    { stage, jobs: due.get(stage)!.map((job) => ({ ...job, packs: partials.packsFor(job.task) })) };
}

/** One sentence for each of the first few failures. */
export function describeFailures(failures: readonly Failure[], most = 5): string {
  const lines = failures.slice(0, most).map(({ stage, shard, task, error }) =>
    `${stage} shard ${shard} failed at ${task}: ${error.slice(0, 500)}`
  );
  const more = failures.length > most ? [`… and ${failures.length - most} more cells.`] : [];
  return [...lines, ...more].join("\n");
}
