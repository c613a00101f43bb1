import { messageOf } from "../src/common/mod.ts";
import {
  CAPPED_SECONDS,
  concurrently,
  type Job,
  KEYS,
  loadGraph,
  orCorrupt,
  packOpener,
  PackWriter,
  putRecord,
  readRecord,
  readRound,
  readShard,
  SAVE_SECONDS,
  seemsOverspent,
  type ShardEvent,
  type ShardJob,
  type ShardReply,
} from "../src/pipeline/mod.ts";
import type { Store } from "../src/store/mod.ts";
import type { Call } from "./context.ts";

/**
 * Runs one job, on a store that shows the partials that it refers to. With no partial to show, it
 * was cut short and is due again.
 */
export type JobRunner = (job: Job, store: Store, isFirst: boolean) => Promise<object | undefined>;

/** A job starts only if this many times its expected time is left. */
const HEADROOM = 2;

/**
 * Runs the jobs of a shard that have no sound partial yet, and saves every few seconds. A job that
 * throws does not stop the others: its error is recorded for the reducer, and thrown at the end.
 */
export async function runShard(
  event: ShardEvent,
  call: Call,
  runJob: JobRunner,
): Promise<ShardReply> {
  const { store, deadline } = call;
  const round = await readRound(store, event.run, event.round);
  const { cap = {} } = round;
  if (await seemsOverspent(store, event.run, call.engine, cap)) {
    return { finished: true, isStopped: true };
  }
  const lastStart = performance.now() +
    (cap.maxCost === undefined ? Infinity : 1000 * CAPPED_SECONDS);
  const hasTimeFor = ({ seconds }: Job) =>
    performance.now() < Math.min(lastStart, deadline - 1000 * HEADROOM * seconds);

  const writer = new PackWriter(store, event);
  const jobs = await jobsLeft(store, event, writer, await readShard(store, event, round));
  const errors: Record<string, string> = {};
  const fail = (key: string, error: unknown) => {
    errors[key] = messageOf(error);
    const task = jobs.find((job) => job.key === key)!.label;
    call.log({ level: "ERROR", message: errors[key], task });
  };
  const openPacks = packOpener(store);
  let [isFirst, finished, savedAt] = [true, true, performance.now()];
  for (const job of jobs) {
    // A job holds the thread, so whatever should not wait for its end is saved before it.
    if (writer.isFull || (performance.now() - savedAt) / 1000 + job.seconds >= SAVE_SECONDS) {
      await writer.save(fail);
      savedAt = performance.now();
    }
    // The first job always runs, so that every invocation gets somewhere.
    finished = isFirst || hasTimeFor(job);
    if (!finished) break;
    try {
      if (event.stage !== "read") await loadGraph(store, job.task.problem.graph);
      const view = await openPacks(job.packs);
      const partial = await call.work(() => runJob(job, view, isFirst));
      finished = partial !== undefined;
      if (!partial) break;
      writer.add(job.key, partial);
    } catch (error) {
      fail(job.key, error);
    }
    isFirst = false;
  }
  await writer.save(fail);
  const failed = jobs.find(({ key }) => key in errors);
  if (!failed) return { finished };
  await putRecord(store, KEYS.failure(event.run, event.round, event.index), errors);
  throw new Error(`${failed.label}: ${errors[failed.key]}`);
}

/**
 * The jobs that no earlier attempt saved. They run in order, so with no pack, no error and no
 * partial of the first job, no attempt got anywhere, and the others need no request.
 */
async function jobsLeft(
  store: Store,
  { run, round, index }: ShardEvent,
  writer: PackWriter,
  jobs: ShardJob[],
): Promise<ShardJob[]> {
  const read = (key: string) => orCorrupt(readRecord<object>(store, key));
  const [packed, ...traces] = await Promise.all([
    writer.packed(jobs.map(({ key }) => key)),
    ...[jobs[0].key, KEYS.failure(run, round, index)].map(read),
  ]);
  if (packed.size === 0 && traces.every((trace) => trace === undefined)) return jobs;
  const unpacked = jobs.filter(({ key }) => !packed.has(key));
  const alone = await concurrently(unpacked, ({ key }) => read(key));
  return unpacked.filter((_, job) => typeof alone[job] !== "object");
}
