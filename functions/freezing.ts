/** The coordinator's work before a run has a manifest, which may take some rounds of reading. @module */
import { InputError } from "../src/common/mod.ts";
import {
  checkTaskCount,
  errorOf,
  isWorthShards,
  type Job,
  KEYS,
  type ListedLog,
  type Manifest,
  overspent,
  prepare,
  type Request,
  type Round,
  runHere,
  settleRecord,
  shardsByKey,
  SILENT_SHARD,
} from "../src/pipeline/mod.ts";
import type { Call } from "./context.ts";

/** What a run was asked, with its log's parts as they were then. */
export interface Asked {
  readonly request: Request;
  readonly listed?: ListedLog;
}

/** A run's manifest, or else the jobs that shards must run first; and how many were run on the spot. */
export type Frozen =
  & { readonly ranHere: number }
  & ({ readonly manifest: Manifest } | { readonly due: readonly Job[]; readonly request: Request });

/** Leaves the freezing, until shards have run these jobs. */
class Deferred extends Error {
  constructor(readonly jobs: readonly Job[]) {
    super();
  }
}

/**
 * Freezes a run's inputs, as far as it can without shards.
 *
 * @param previous the round that has just read some of its log
 * @throws {InputError}
 */
export async function freezeRun(
  run: string,
  call: Call,
  asked: Asked,
  previous?: Round,
): Promise<Frozen> {
  const { store, engine, readInput } = call, { request, listed } = asked;
  let ranHere = 0;
  async function make(jobs: readonly Job[]): Promise<object[]> {
    const fault = previous &&
      (await overspent(store, run, engine, request.config) ?? await failureIn(previous, jobs));
    if (fault) throw new InputError(fault);
    if (isWorthShards(jobs, request.config)) throw new Deferred(jobs);
    ranHere += jobs.length;
    return await runHere(store, jobs);
  }
  /** A job that is still due after its round has failed. */
  async function failureIn(round: Round, jobs: readonly Job[]): Promise<string | undefined> {
    const shards = await shardsByKey(store, run, round);
    const job = jobs.find(({ key }) => shards.has(key));
    const shard = job && { run, round: round.round, index: shards.get(job.key)! };
    return shard && await errorOf(store, shard, job, `${job.label} failed: ${SILENT_SHARD}.`);
  }
  try {
    const functionMb = engine === "local" ? undefined : call.memoryMb;
    const how = { listed, readInput, make, attempt: run, functionMb };
    const manifest = await prepare(request, store, how);
    checkTaskCount(manifest);
    return { ranHere, manifest: await settleRecord(store, KEYS.manifest(run), manifest) };
  } catch (error) {
    if (!(error instanceof Deferred)) throw error;
    await settleRecord(store, KEYS.asked(run), asked);
    return { ranHere, due: error.jobs, request };
  }
}
