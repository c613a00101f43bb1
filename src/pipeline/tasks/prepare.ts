/** All that comes before a run has cells: its log is read, and then its request is frozen. @module */
import { readLocation, type Store } from "../../store/mod.ts";
import type { Request } from "../config/mod.ts";
import { type Intake, type ListedLog, listLog } from "../inputs/mod.ts";
import { freeze, type Manifest } from "../manifest/mod.ts";
import { putRecord } from "../records/mod.ts";
import { type Job, kindOf } from "./kinds/mod.ts";
import { type Reader, Reading } from "./reading.ts";

/** By default the log is read as it is now, in this thread. */
export interface Preparing extends Partial<Reader>, Partial<Pick<Intake, "readInput">> {
  readonly listed?: ListedLog;
}

/** A request's manifest. @throws {InputError} */
export async function prepare(
  request: Request,
  store: Store,
  how: Preparing = {},
): Promise<Manifest> {
  const intake = { request, store, readInput: how.readInput ?? readLocation, notes: [] };
  const listed = how.listed ?? await listLog(request, store);
  if (!listed) return await freeze(intake);
  const make = (jobs: readonly Job[]) => runHere(store, jobs);
  const reading = new Reading(intake, listed, { make, attempt: crypto.randomUUID(), ...how });
  return { ...await freeze(intake, await reading.read()), reading: reading.keys };
}

/** Runs jobs here, and stores their partials. */
export async function runHere(store: Store, jobs: readonly Job[]): Promise<object[]> {
  const partials: object[] = [];
  for (const { task, key } of jobs) {
    partials.push(await kindOf(task).run(store, task, Infinity));
    await putRecord(store, key, partials.at(-1));
  }
  return partials;
}
