/** How runs stand, from the store alone. @module */
import type { Store } from "../../store/mod.ts";
import { readLedger, spentOn } from "../cost/mod.ts";
import { concurrently, KEYS, orCorrupt, readRecord } from "../records/mod.ts";
import { type Failure, readRun, type Round, type RunRecord } from "../rounds/mod.ts";
import { type Stage, STAGES } from "../tasks/mod.ts";
import { deathOf } from "./liveness.ts";

/** How far one round has come. */
export interface RoundStatus {
  readonly stage: Stage;
  readonly tasks: number;
  readonly shards: number;
  readonly shardsDone: number;
  /** The fraction of its expected work that is done, from 0 to 1. */
  readonly share: number;
}

/** The output of `firebreak status RUN --json`. All but the record expires with `work/`. */
export interface RunStatus extends RunRecord {
  readonly rounds: readonly RoundStatus[];
  readonly failures: readonly Failure[];
  /** Spent so far. */
  readonly dollars: number;
}

/** Every run in a store, the newest first. */
export async function listRuns(store: Store): Promise<RunRecord[]> {
  const keys = await store.list(KEYS.runs);
  const records = await concurrently(keys, (key) => orCorrupt(readRecord<RunRecord>(store, key)));
  return records.filter((record) => typeof record === "object")
    .sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
}

/** A run's record, with the state `dead` if its engine has gone without a word. */
export async function judgeRun<Run extends RunRecord>(store: Store, run: Run): Promise<Run> {
  const death = run.state === "running" ? await deathOf(store, run) : undefined;
  if (!death) return run;
  // It may have ended in good order since its record was read.
  const record = await readRun(store, run.run);
  if (record.state !== "running") return { ...run, ...record };
  return { ...run, state: "dead", message: death.message };
}

/** One run's rounds and failures, or undefined if no coordinator has claimed it. */
export async function readStatus(store: Store, run: string): Promise<RunStatus | undefined> {
  const record = await readRecord<RunRecord>(store, KEYS.run(run));
  if (!record) return undefined;
  const all: Round[] = [];
  for (let round; (round = await readRecord<Round>(store, KEYS.round(run, all.length)));) {
    all.push(round);
  }
  const ledger = await readLedger(store, run);
  const finished = Map.groupBy(ledger.flatMap((entry) => entry.finished ?? []), (one) => one.round);
  const rounds = all.flatMap(({ round, stage: step, seconds, computed }): RoundStatus[] => {
    const stage = STAGES.find((stage) => stage === step);
    if (!stage) return [];
    const done = new Set(finished.get(round)?.map(({ index }) => index));
    const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
    const left = sum(seconds.filter((_, index) => !done.has(index)));
    return [{
      stage,
      tasks: computed[stage]! - (all[round - 1]?.computed[stage] ?? 0),
      shards: seconds.length,
      shardsDone: done.size,
      share: left === 0 ? 1 : 1 - left / sum(seconds),
    }];
  });
  const dollars = spentOn(ledger, record.engine, all[0]?.cap?.prices);
  return { ...record, rounds, failures: all.at(-1)?.failures ?? [], dollars };
}
