/** The record that says who drives a run, and how it ended. @module */
import type { Store } from "../../store/mod.ts";
import { slugOf } from "../config/mod.ts";
import {
  concurrently,
  KEYS,
  needRecord,
  orCorrupt,
  putRecord,
  readRecord,
  settleRecord,
} from "../records/mod.ts";

/** What calls the functions. */
export type Engine = "local" | "aws";

/** `status/<run>.json`. A run whose engine was killed stays `running` until it is found `dead`. */
export interface RunRecord {
  readonly run: string;
  readonly engine: Engine;
  /** The execution that claimed the run. */
  readonly execution?: string;
  readonly state: "running" | "done" | "failed" | "stopped" | "dead";
  /** ISO times. */
  readonly startedAt: string;
  readonly endedAt?: string;
  /** Why it did not finish; else empty. */
  readonly message: string;
}

/** Claims a run. The first claim stands, and is returned. */
export function claimRun(
  store: Store,
  claim: Pick<RunRecord, "run" | "engine" | "execution">,
): Promise<RunRecord> {
  const startedAt = new Date().toISOString();
  return settleRecord(store, KEYS.run(claim.run), {
    ...claim,
    state: "running",
    startedAt,
    message: "",
  });
}

/** The record of a run that has been claimed. */
export function readRun(store: Store, run: string): Promise<RunRecord> {
  return needRecord(store, KEYS.run(run));
}

/** Records how a run ended. */
export async function endRun(
  store: Store,
  run: string,
  end: Pick<RunRecord, "state" | "message">,
): Promise<void> {
  const ended = { ...await readRun(store, run), ...end, endedAt: new Date().toISOString() };
  await putRecord(store, KEYS.run(run), ended);
}

/** Whether a run's id is one that a pipeline's runs get: its slug, and then a time. */
export function isRunOf(slug: string, run: string): boolean {
  return run.startsWith(slug) && /^-\d{4}-\d\d-\d\dT\d{6}Z(-\w+)?$/.test(run.slice(slug.length));
}

/** Ids sort by the second, so the records of a few neighbours settle the order. */
const NEIGHBOURS = 8;

/** The last run of a pipeline that finished every cell, of those that started before `later`. */
export async function findEarlierRun(
  store: Store,
  name: string,
  later?: string,
): Promise<string | undefined> {
  const runs = (await store.list(KEYS.runs)).map((key) =>
    key.slice(KEYS.runs.length, -".json".length)
  );
  const others = runs.filter((run) => run !== later && isRunOf(slugOf(name), run)).reverse();
  if (others.length === 0) return undefined;
  const limit = later && runs.includes(later) ? (await readRun(store, later)).startedAt : undefined;
  while (others.length > 0) {
    const records = await concurrently(
      others.splice(0, NEIGHBOURS),
      (run) => orCorrupt(readRecord<RunRecord>(store, KEYS.run(run))),
    );
    const [found] = records.filter((record) => typeof record === "object")
      .filter(({ state, startedAt }) => state === "done" && (!limit || startedAt < limit))
      .sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
    if (found) return found.run;
  }
}
