/** What is left of a run, and what it would cost on AWS. @module */
import { LIST_PAGE } from "../../store/mod.ts";
import type { Manifest } from "../manifest/mod.ts";
import { packShards, secondsOf, shardSecondsOf, type Survey } from "../rounds/mod.ts";
import {
  AUDIT_DRAWS,
  auditJobs,
  coordinatorSeconds,
  finalJobs,
  type Job,
  reducerSeconds,
  REQUEST_SECONDS,
  screenJobs,
  solveJobs,
  type Stage,
  STAGES,
  startSeconds,
  type Waiting,
  WARM_UP_SECONDS,
} from "../tasks/mod.ts";
import { TRANSITIONS_PER_INVOCATION } from "./ledger.ts";
import { type Billable, dollars, dollarsByService } from "./prices.ts";

/** Lambda gives a function one whole core at this size, and a share of one below it. */
const WHOLE_CORE_MB = 1769;
/** What an invocation reads and writes besides partials: its round, its inputs and its meter. */
const [GETS_PER_INVOCATION, PUTS_PER_INVOCATION] = [9, 2];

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

/** Prices what a survey found undone. Every shard is taken to start cold. */
export function forecast(manifest: Manifest, found: Survey, memoryMb: number): Forecast {
  const { config, cells, summary } = manifest;
  const due = Map.groupBy(jobsAhead(manifest, found.waiting), ({ task }) => task.stage);
  const stages = Object.fromEntries(
    STAGES.map((stage) => {
      const jobs = due.get(stage) ?? [];
      const shards = packShards(jobs, shardSecondsOf(manifest, "aws")).length;
      return [stage, { tasks: jobs.length, shards, seconds: secondsOf(jobs) }];
    }),
  ) as Forecast["stages"];
  const total = (field: keyof StageForecast) =>
    STAGES.reduce((sum, stage) => sum + stages[stage][field], 0);
  const [tasks, shards, seconds] = [total("tasks"), total("shards"), total("seconds")];

  // The coordinator reads every stored partial. So does the reducer, which then stays warm.
  const rounds = Math.max(1, due.size);
  const cached = found.finished.reduce((sum, { used }) => sum + used.length, 0);
  const surveyed = 2 * cached + tasks;
  const invocations = 1 + shards + rounds;
  const planned = [...due.values()]
    .flat()
    .reduce((sum, { task }) => sum + ("plans" in task ? task.plans.length : 0), 0);
  const ledgerPages = config.maxCost === undefined ? 0 : Math.ceil(shards / 2 / LIST_PAGE);
  const requests = {
    get: GETS_PER_INVOCATION * invocations + planned + surveyed,
    put: PUTS_PER_INVOCATION * invocations + tasks + cells.length,
    list: STAGES.length * (1 + rounds) + Math.ceil(surveyed / LIST_PAGE) + ledgerPages * shards,
    delete: 0,
  };
  const coreSeconds = seconds +
    (2 + shards) * startSeconds(summary.arcs) +
    stages.solve.shards * WARM_UP_SECONDS + coordinatorSeconds(summary.arcs, cells.length) +
    reducerSeconds(rounds, cells.length);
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

/** The jobs that are due, each once, and those that will follow if every trial's plan differs. */
function jobsAhead(manifest: Manifest, waiting: readonly Waiting[]): Job[] {
  const jobs = waiting.flatMap(({ cell, stage, jobs }) => {
    const { method } = cell.parameters;
    const plan = { key: cell.id, hash: "" };
    const candidates = new Array(solveJobs(manifest, cell).length).fill(plan);
    const later: Record<Stage, () => Job[]> = {
      solve: () => [],
      screen: () => (candidates.length > 1 ? screenJobs(cell, candidates) : []),
      final: () => (method === "exact" ? [] : finalJobs(cell, plan, true)),
      audit: () => AUDIT_DRAWS.flatMap((draws) => auditJobs(manifest, cell, plan, draws)),
    };
    return [...jobs, ...STAGES.slice(STAGES.indexOf(stage) + 1).flatMap((next) => later[next]())];
  });
  return [...new Map(jobs.map((job) => [job.key, job])).values()];
}
