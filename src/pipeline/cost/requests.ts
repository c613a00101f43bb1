/** The requests to S3 that some rounds are expected to make, counted as the functions make them. @module */
import { LIST_PAGE, type Requests } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { hashOf, partialKeysIn } from "../records/mod.ts";
import { SAVE_SECONDS, SHARDS_PER_PAGE } from "../rounds/mod.ts";
import type { Job } from "../tasks/mod.ts";

/** The shards of each round that is still to come. */
export type Rounds = readonly (readonly (readonly Job[])[])[];

/** What is known of a run beyond its rounds. */
export interface Known {
  /** The partials and packs that a survey of it reads now. */
  readonly stored: number;
  /** Its cells that will be compared with an earlier run's, and of those, the ones still to solve. */
  readonly compared: number;
  readonly rescored: number;
}

/** Besides partials and models: the records of a run, its stored inputs, and each meter. */
const FIXED = {
  /** Its round, its page, three traces of an earlier attempt, and the graph and its partition. */
  shard: { get: 7, put: 1, list: 0 },
  /** The manifest and two rounds. It writes the next round. */
  reducer: { get: 3, put: 2, list: 0 },
  /** Freezing the inputs, and the outputs that are not plans. */
  run: { get: 12, put: 14, list: 3 },
} as const;

/** The report reads back this many plans at most. */
const PLANS_IN_REPORT = 50;

/** The requests of a whole run, in which every shard starts cold and the reducer stays warm. */
export function expectedRequests(manifest: Manifest, rounds: Rounds, known: Known): Requests {
  const { cells, config } = manifest;
  const shards = rounds.flat();
  const reducers = Math.max(1, rounds.length);
  const fixed = (kind: keyof typeof FIXED.run) =>
    FIXED.run[kind] + reducers * FIXED.reducer[kind] + shards.length * FIXED.shard[kind];
  const sum = <Item>(items: readonly Item[], of: (item: Item, index: number) => number) =>
    items.reduce((total, item, index) => total + of(item, index), 0);

  const saves = shards.flatMap(savesOf);
  const saveOf = new Map(saves.flatMap((save) => save.map(({ key }) => [key, save] as const)));
  const referred = (jobs: readonly Job[]) => {
    const keys = jobs.flatMap(({ task }) => partialKeysIn(task));
    const packs = keys.map((key) => saveOf.get(key) ?? []).filter(({ length }) => length > 1);
    // A pack is fetched once. A partial that is stored alone is fetched by each task.
    return new Set(packs).size + keys.length - packs.length;
  };
  // A model is built from a stored list of sources, by the coordinator and the reducer too.
  const models = (problems: readonly object[]) => new Set(problems.map(hashOf)).size;
  const inShards = sum(
    shards,
    (jobs) => referred(jobs) + models(jobs.map(({ task }) => task.problem)),
  );
  const inCells = models(cells.map(({ problem }) => problem));
  const surveyed = 2 * known.stored + saves.length;
  const meters = shards.length + reducers;

  const stages = new Set(shards.map(([{ task }]) => task.stage)).size;
  const ledgerPages = config.maxCost === undefined ? 0 : Math.ceil(shards.length / 2 / LIST_PAGE);
  return {
    get: fixed("get") + inShards + inCells + surveyed + meters +
      Math.min(cells.length, PLANS_IN_REPORT) + known.compared + known.rescored,
    put: fixed("put") + saves.length + cells.length + known.rescored +
      sum(rounds, ({ length }) => Math.ceil(length / SHARDS_PER_PAGE)),
    list: fixed("list") + (1 + reducers) * Math.max(1, stages) + Math.floor(surveyed / LIST_PAGE) +
      ledgerPages * shards.length,
    delete: 0,
  };
}

/** A shard's jobs, grouped as it would save them if each took its expected time. */
function savesOf(jobs: readonly Job[]): Job[][] {
  const saves: Job[][] = [];
  let unsaved = Infinity;
  for (const job of jobs) {
    if (unsaved + job.seconds >= SAVE_SECONDS) {
      saves.push([]);
      unsaved = 0;
    }
    saves.at(-1)!.push(job);
    unsaved += job.seconds;
  }
  return saves;
}
