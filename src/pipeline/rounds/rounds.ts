/**
 * A round is one step of a run as the store holds it. Its jobs lie in pages named by their hash,
 * so a shard reads little, and two reducers that race cannot mix their pages.
 *
 * @module
 */
import type { Store } from "../../store/mod.ts";
import type { Config } from "../config/mod.ts";
import { concurrently, hashOf, KEYS, needRecord, putRecord, settleRecord } from "../records/mod.ts";
import type { Job, Stage } from "../tasks/mod.ts";
import type { ShardEvent, Step } from "./events.ts";
import { secondsOf } from "./shards.ts";

/** The shards whose jobs are stored together. */
export const SHARDS_PER_PAGE = 32;

/** A job as its shard gets it. */
export interface ShardJob extends Job {
  /** The packs that hold the partials that its task refers to. */
  readonly packs?: readonly string[];
}

/** What a run may spend, and at what prices. */
export type Cap = Pick<Config, "maxCost" | "prices">;

/** A task that no attempt finished. */
export interface Failure {
  readonly cell: string;
  readonly stage: Stage;
  readonly shard: number;
  readonly task: string;
  readonly error: string;
}

/** What a run has come to so far. */
export interface Tally {
  /** Tasks handed to shards, by stage. */
  readonly computed: Readonly<Partial<Record<Stage, number>>>;
  /** The first failure of each cell that has one. */
  readonly failures: readonly Failure[];
  /** The rounds that left a damaged partial. Default: 0. */
  readonly repairs?: number;
}

/** One step of a run. */
export interface Round extends Tally {
  readonly round: number;
  readonly stage: Step["stage"];
  readonly message: string;
  readonly notice?: Step["notice"];
  /** What its shards must keep to. Absent once the run has ended. */
  readonly cap?: Cap;
  /** What each shard is expected to take. */
  readonly seconds: readonly number[];
  readonly pages: readonly string[];
}

/** Stores a round unless it is there already, and returns the one that stands. */
export async function saveRound(
  store: Store,
  run: string,
  head: Omit<Round, "seconds" | "pages">,
  shards: readonly (readonly ShardJob[])[] = [],
): Promise<Round> {
  const length = Math.ceil(shards.length / SHARDS_PER_PAGE);
  const pages = await concurrently(new Array(length).keys(), async (number) => {
    const page = shards.slice(number * SHARDS_PER_PAGE, (number + 1) * SHARDS_PER_PAGE);
    const hash = hashOf(page.map((shard) => shard.map((job) => job.key)));
    await putRecord(store, KEYS.page(run, hash), page);
    return hash;
  });
  const seconds = shards.map((shard) => Number(secondsOf(shard).toPrecision(3)));
  return await settleRecord(store, KEYS.round(run, head.round), { ...head, seconds, pages });
}

/** A round that has been saved. */
export function readRound(store: Store, run: string, round: number): Promise<Round> {
  return needRecord(store, KEYS.round(run, round));
}

/** The jobs of one shard of a round. */
export async function readShard(
  store: Store,
  { run, index }: ShardEvent,
  { pages }: Round,
): Promise<ShardJob[]> {
  const key = KEYS.page(run, pages[Math.floor(index / SHARDS_PER_PAGE)]);
  return (await needRecord<ShardJob[][]>(store, key))[index % SHARDS_PER_PAGE];
}

/** The shard of each job of a round, by the job's key. */
export async function shardsByKey(
  store: Store,
  run: string,
  { pages }: Round,
): Promise<Map<string, number>> {
  const read = await concurrently(
    pages,
    (hash) => needRecord<Job[][]>(store, KEYS.page(run, hash)),
  );
  return new Map(
    read.flat().flatMap((jobs, shard) => jobs.map(({ key }) => [key, shard] as const)),
  );
}

/** What an engine is told of a round. */
export function stepOf(run: string, { round, stage, seconds, message, notice }: Round): Step {
  return { run, round, stage, shards: [...seconds.keys()], message, ...(notice && { notice }) };
}
