/** What is left of a run, and what it would cost on AWS. @module */
import type { Store } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { KEYS, orCorrupt, partialKeysIn } from "../records/mod.ts";
import {
  findEarlierRun,
  isWorthShards,
  packShards,
  secondsOf,
  shardSecondsOf,
  startSeconds,
  type Survey,
} from "../rounds/mod.ts";
import { functionOf, type Job, jobsAhead, type Stage, STAGES } from "../tasks/mod.ts";
import { TRANSITIONS_PER_INVOCATION } from "./ledger.ts";
import { type Billable, dollars, dollarsByService } from "./prices.ts";
import { expectedRequests } from "./requests.ts";
import { coordinatorSeconds, reducerSeconds, REQUEST_SECONDS, WARM_UP_SECONDS } from "./seconds.ts";

/** Lambda gives a function one whole core at this size, and a fraction of one below it. */
const WHOLE_CORE_MB = 1769;

/** What one stage has left. */
export interface StageForecast {
  /** Those that are not in the store. */
  readonly tasks: number;
  readonly shards: number;
  /** Of work, on one core. */
  readonly seconds: number;
}

/** The output of `firebreak estimate --json`. */
export interface Forecast extends Billable, StageForecast {
  readonly formatVersion: 1;
  readonly cells: number;
  /** Those whose every task is in the store. */
  readonly cachedCells: number;
  readonly stages: Readonly<Record<Stage, StageForecast>>;
  readonly memoryMb: number;
  readonly dollars: number;
  readonly dollarsByService: ReturnType<typeof dollarsByService>;
}

/**
 * Prices what a survey found undone. Every shard is taken to start cold.
 *
 * @param reading the jobs that come before the manifest, step by step
 */
export async function forecast(
  store: Store,
  manifest: Manifest,
  found: Survey,
  memoryMb: number,
  reading: readonly (readonly Job[])[] = [],
): Promise<Forecast> {
  const { config, cells, summary } = manifest;
  const earlier = await earlierCells(store, config.name);
  const rescored = found.waiting.filter(({ cell }) => earlier.has(cell.id));
  // An earlier plan that differs is scored as the cell's own is, in a round of its own.
  const rescorings = jobsAhead(manifest, rescored).filter(({ task }) => task.stage === "final");
  const sharded = reading.filter((jobs) => isWorthShards(jobs, config));
  const rounds = [...sharded, ...roundsOf(jobsAhead(manifest, found.waiting)), rescorings]
    .filter(({ length }) => length > 0)
    .map((jobs) => packShards(jobs, shardSecondsOf(manifest, "aws")));
  const stages = Object.fromEntries(STAGES.map((stage) => {
    const shards = rounds.flat().filter(([{ task }]) => task.stage === stage);
    // The coordinator reads a small log by itself.
    const jobs = (stage === "read" ? reading : shards).flat();
    return [stage, { tasks: jobs.length, shards: shards.length, seconds: secondsOf(jobs) }];
  })) as Forecast["stages"];
  const total = (field: keyof StageForecast) =>
    STAGES.reduce((sum, stage) => sum + stages[stage][field], 0);
  const [tasks, shards, seconds] = [total("tasks"), total("shards"), total("seconds")];

  const reducers = Math.max(1, rounds.length);
  const invocations = 1 + shards + reducers;
  const requests = expectedRequests(manifest, rounds, {
    stored: found.objects,
    compared: cells.filter(({ id }) => earlier.has(id)).length,
    rescored: rescored.length,
  });
  const solvers = rounds.flat().filter(([{ task }]) => functionOf(task.stage) === "solve").length;
  const coreSeconds = seconds + (2 + shards) * startSeconds(summary.arcs) +
    solvers * WARM_UP_SECONDS + coordinatorSeconds(summary.arcs, cells.length) +
    reducerSeconds(reducers, cells.length);
  const billedSeconds = coreSeconds * Math.max(1, WHOLE_CORE_MB / memoryMb) +
    REQUEST_SECONDS * (requests.get + requests.put);
  const billed: Billable = {
    gbSeconds: (billedSeconds * memoryMb) / 1024,
    invocations,
    requests,
    stateTransitions: TRANSITIONS_PER_INVOCATION * invocations,
  };
  return {
    formatVersion: 1,
    cells: cells.length,
    cachedCells: found.finished.length,
    tasks,
    shards,
    seconds,
    stages,
    memoryMb,
    ...billed,
    dollars: dollars(billed, config.prices),
    dollarsByService: dollarsByService(billed, config.prices),
  };
}

/** Jobs by the round that they would run in: one of their stage, after those that they refer to. */
function roundsOf(jobs: readonly Job[]): Job[][] {
  const depths = new Map<string, number>();
  const rounds = Map.groupBy(jobs, ({ key, task }) => {
    const referred = partialKeysIn(task).map((other) => depths.get(other) ?? 0);
    const depth = referred.reduce((most, own) => Math.max(most, own), 0);
    depths.set(key, depth + 1);
    return `${task.stage} ${depth}`;
  });
  return [...rounds.values()];
}

/** The ids of the cells of the run that this one would be compared with. */
async function earlierCells(store: Store, name: string): Promise<Set<string>> {
  const run = await findEarlierRun(store, name);
  const bytes = run && await orCorrupt(store.get(`${KEYS.outputs(run)}results.json`));
  try {
    const { cells } = JSON.parse(new TextDecoder().decode(bytes as Uint8Array));
    return new Set(cells.map(({ id }: { id: string }) => id));
  } catch {
    return new Set();
  }
}
