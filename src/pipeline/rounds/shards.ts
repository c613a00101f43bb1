import type { Manifest } from "../manifest/mod.ts";
import type { Job } from "../tasks/mod.ts";
import { MAX_SHARDS } from "./events.ts";
import type { Engine } from "./run.ts";

/** A local worker's start costs nothing, and small shards keep every core busy to the end. */
export const LOCAL_SHARD_SECONDS = 0.25;
/** A shard on Lambda is worth this many cold starts, within a third of an invocation's time. */
const [STARTS_PER_SHARD, MOST_SECONDS] = [150, 300];

/** A shard saves before it starts a job that would take its unsaved work past this. */
export const SAVE_SECONDS = 5;

/** The CPU time of a cold start: Deno, the bundle, the solver and the graph. */
export function startSeconds(arcs: number): number {
  return 0.4 + 1e-7 * arcs;
}

/** All of a manifest that the size of its shards depends on. */
export type Sized = Pick<Manifest, "config"> & { readonly summary: { readonly arcs: number } };

/** Whether the reading of a log is too much for the coordinator to do by itself. */
export function isWorthShards(
  jobs: readonly Job[],
  { shardSeconds = 4 }: Manifest["config"],
): boolean {
  return secondsOf(jobs) > shardSeconds;
}

/** The work that a run's shards are filled to. */
export function shardSecondsOf({ config, summary }: Sized, engine: Engine): number {
  const onLambda = Math.min(STARTS_PER_SHARD * startSeconds(summary.arcs), MOST_SECONDS);
  return config.shardSeconds ?? (engine === "local" ? LOCAL_SHARD_SECONDS : onLambda);
}

/** The seconds that some jobs are expected to take. */
export function secondsOf(jobs: readonly Job[]): number {
  return jobs.reduce((sum, job) => sum + job.seconds, 0);
}

/**
 * Packs jobs into at most {@linkcode MAX_SHARDS} shards of about `seconds` each, slowest first. A
 * job of half that or more has a shard to itself. The rest keep their order, so that the jobs of a
 * shard mostly share a model.
 */
export function packShards(jobs: readonly Job[], seconds: number): Job[][] {
  const shards: Job[][] = [];
  let open: Job[] | undefined;
  let filled = 0;
  for (const job of jobs) {
    if (job.seconds >= seconds / 2) {
      shards.push([job]);
      continue;
    }
    if (!open || filled + job.seconds > seconds) {
      shards.push(open = []);
      filled = 0;
    }
    open.push(job);
    filled += job.seconds;
  }
  if (shards.length > MAX_SHARDS) return packShards(jobs, 1.25 * seconds);
  return shards.map((shard) => ({ shard, seconds: secondsOf(shard) }))
    .sort((a, b) => b.seconds - a.seconds).map(({ shard }) => shard);
}
