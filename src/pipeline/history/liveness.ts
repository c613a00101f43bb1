/**
 * Whether a run that has not ended is alive. An engine that is killed records nothing, so a local
 * one keeps a heartbeat in the store, and any run leaves a record as each invocation ends.
 *
 * @module
 */
import process from "node:process";
import { isRunning, type Store, thisMachine } from "../../store/mod.ts";
import { KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import type { RunRecord } from "../rounds/mod.ts";

const BEAT_MS = 20_000;
/** The silence after which a local run on another machine is shown as dead. It may only sleep. */
const MISSED_BEATS_MS = 6 * BEAT_MS;
/** No run that lives is silent for this long, even if Lambda throttles each of its 200 tries. */
const LONGEST_SILENCE_MS = 6 * 3_600_000;

/** The process that drives a local run. */
interface Heartbeat {
  /** Where `pid` means something; absent if the process may not know. */
  readonly machine?: string;
  readonly pid: number;
}

/** Why a run is taken for dead. */
export interface Death {
  readonly message: string;
  /** False if it may only be asleep, or cut off from its store. */
  readonly isCertain: boolean;
}

/** Shows that this process drives a run, until the result is disposed of. */
export async function keepAlive(store: Store, run: string): Promise<AsyncDisposable> {
  const heartbeat: Heartbeat = { machine: thisMachine(), pid: process.pid };
  const beat = () => putRecord(store, KEYS.heartbeat(run), heartbeat);
  let last = beat();
  await last;
  // A beat that is lost harms only `status`.
  const timer = setInterval(() => last = beat().catch(() => {}), BEAT_MS);
  return {
    async [Symbol.asyncDispose]() {
      clearInterval(timer);
      await last;
    },
  };
}

/** Undefined if a run that has not ended still shows signs of life. */
export async function deathOf(
  store: Store,
  { run, startedAt }: Pick<RunRecord, "run" | "startedAt">,
): Promise<Death | undefined> {
  const now = Date.now();
  const read = await orCorrupt(readRecord<Heartbeat>(store, KEYS.heartbeat(run)));
  const heartbeat = read === "corrupt" ? undefined : read;
  const isHere = heartbeat?.machine !== undefined && heartbeat.machine === thisMachine();
  if (isHere && !isRunning(heartbeat.pid)) {
    return { message: `Its process, ${heartbeat.pid}, is gone.`, isCertain: true };
  }
  const lastSign = (await store.entries(KEYS.work(run)))
    .reduce((latest, { writtenAt }) => Math.max(latest, writtenAt), Date.parse(startedAt));
  const isCertain = now - lastSign > LONGEST_SILENCE_MS;
  // A process here that misses its beats is busy. Only after hours is its number taken for another's.
  if (!isCertain && (isHere || !heartbeat || now - lastSign <= MISSED_BEATS_MS)) return undefined;
  const since = new Date(lastSign).toISOString().replace(/\.\d+/, "");
  return { message: `It has shown no sign of life since ${since}.`, isCertain };
}
