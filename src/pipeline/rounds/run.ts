/** The record that says who drives a run, and how it ended. @module */
import type { Store } from "../../store/mod.ts";
import { KEYS, needRecord, putRecord, settleRecord } from "../records/mod.ts";

/** What calls the functions. */
export type Engine = "local" | "aws";

/** `status/<run>.json`. A run whose engine was killed stays `running`. */
export interface RunRecord {
  readonly run: string;
  readonly engine: Engine;
  /** The execution that claimed the run. */
  readonly execution?: string;
  readonly state: "running" | "done" | "failed" | "stopped";
  /** ISO times. */
  readonly startedAt: string;
  readonly endedAt?: string;
  /** Why it failed or stopped; else empty. */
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
