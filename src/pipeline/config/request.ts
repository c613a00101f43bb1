import { InputError } from "../../common/mod.ts";
import type { Store } from "../../store/mod.ts";
import { putRecord, readRecord } from "../records/mod.ts";
import type { Request } from "./load.ts";
import { upgradeConfig } from "./schema.ts";

/** Stores what a run is to do, for the coordinator to find. */
export function saveRequest(store: Store, key: string, request: Request): Promise<void> {
  return putRecord(store, key, request);
}

/** The request at a key. */
export async function readRequest(store: Store, key: string): Promise<Request> {
  const request = await readRecord<Request>(store, key);
  // A schedule keeps its request across upgrades.
  if (request) return { ...request, config: upgradeConfig(request.config) };
  throw new InputError(`${store.location} has no request at ${key}. Submit or deploy it again.`);
}

/** A pipeline's name, cut down to what file names and AWS's execution names allow. */
export function slugOf(name: string): string {
  return name.replace(/[^A-Za-z0-9]+/g, "-").slice(0, 40).replace(/^-|-$/g, "") || "experiment";
}

/** A new run's id, which sorts by time within a pipeline. */
export function newRunId(name: string): string {
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  return `${slugOf(name)}-${time}-${crypto.randomUUID().slice(0, 6)}`;
}
