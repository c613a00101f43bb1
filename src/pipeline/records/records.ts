/**
 * How the pipeline keeps data in the store: JSON, with a format version and a checksum that also
 * covers the key, so that a damaged object and a copy of another are both caught.
 *
 * @module
 */
import pLimit from "p-limit";
import { InputError } from "../../common/mod.ts";
import { CorruptObjectError, type Store } from "../../store/mod.ts";
import { hashOfBytes } from "./hash.ts";

const FORMAT_VERSION = 1;

/** Requests in flight at once. S3 takes tens of milliseconds over each. */
export const REQUESTS_AT_ONCE = 32;

/** Where everything stands in a store. `graphs/`, `tasks/` and `work/` can always be made again. */
export const KEYS = {
  /** Graphs, partitions, lists of users and what was learnt of them, each under a hash. */
  input: (kind: string, hash: string): string => `graphs/${kind}-${hash}`,
  /** The partials of one stage on one graph. */
  tasks: (stage: string, graph: string): string => `tasks/${stage}/${graph}/`,
  /** The request of a run that is started once. */
  request: (run: string): string => `requests/${run}.json`,
  /** Kept: the run's record and its outputs. */
  runs: "status/",
  run: (run: string): string => `status/${run}.json`,
  outputs: (run: string): string => `runs/${run}/outputs/`,
  /** What a run needs while it lasts. */
  work: (run: string): string => `work/${run}/`,
  heartbeat: (run: string): string => `work/${run}/heartbeat.json`,
  comparison: (run: string): string => `work/${run}/comparison.json`,
  /** Its request and its log's parts, while shards read those. */
  asked: (run: string): string => `work/${run}/asked.json`,
  manifest: (run: string): string => `work/${run}/manifest.json`,
  round: (run: string, round: number): string => `work/${run}/rounds/${round}.json`,
  page: (run: string, hash: string): string => `work/${run}/pages/${hash}.json`,
  failure: (run: string, round: number, index: number): string =>
    `work/${run}/failures/${round}-${index}.json`,
  /** The model of a solve that failed. */
  model: (run: string, hash: string): string => `work/${run}/models/${hash}.lp`,
  usage: (run: string): string => `work/${run}/usage/`,
  /** One for each `prune` that is removing something just now. */
  leases: "leases/",
} as const;

/** The keys of the partials that some JSON data mentions, at any depth. */
export function partialKeysIn(data: unknown): string[] {
  if (typeof data === "string") return data.startsWith("tasks/") ? [data] : [];
  return data && typeof data === "object" ? Object.values(data).flatMap(partialKeysIn) : [];
}

/** The bytes that stand for `body` at `key`. */
export function encodeRecord(key: string, body: unknown): Uint8Array {
  const text = JSON.stringify(body);
  const checksum = hashOfBytes(key + text);
  return new TextEncoder().encode(
    `{"formatVersion":${FORMAT_VERSION},"checksum":"${checksum}","body":${text}}\n`,
  );
}

/** The record at a key, or undefined if there is none. @throws {CorruptObjectError} */
export async function readRecord<Body>(store: Store, key: string): Promise<Body | undefined> {
  const bytes = await store.get(key);
  if (bytes === undefined) return undefined;
  const fields = /^\{"formatVersion":(\d+),"checksum":"(\w+)","body":(.*)\}\n$/s
    .exec(new TextDecoder().decode(bytes));
  if (!fields || hashOfBytes(key + fields[3]) !== fields[2]) {
    throw new CorruptObjectError(key, "its checksum does not match");
  }
  if (Number(fields[1]) !== FORMAT_VERSION) {
    throw new InputError(
      `${key} in ${store.location} has format version ${fields[1]}, and this Firebreak reads ` +
        `version ${FORMAT_VERSION}. Upgrade Firebreak, or use another store.`,
    );
  }
  return JSON.parse(fields[3]);
}

/** A record that must be there. */
export async function needRecord<Body>(store: Store, key: string): Promise<Body> {
  const body = await readRecord<Body>(store, key);
  if (body === undefined) throw new Error(`${key} is not in ${store.location}`);
  return body;
}

/** Writes a record over whatever is there. */
export function putRecord(store: Store, key: string, body: unknown): Promise<void> {
  return store.put(key, encodeRecord(key, body));
}

/** Writes a record unless another writer came first, and returns the one that stands. */
export async function settleRecord<Body>(store: Store, key: string, body: Body): Promise<Body> {
  return await store.create(key, encodeRecord(key, body)) ? body : await needRecord(store, key);
}

/** What a read gave, or `corrupt`. */
export async function orCorrupt<Value>(read: Promise<Value>): Promise<Value | "corrupt"> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof CorruptObjectError) return "corrupt";
    throw error;
  }
}

/** The record at a key. If it is missing or corrupt, it is made and saved first. */
export async function cachedRecord<Body extends object>(
  store: Store,
  key: string,
  make: () => Body | Promise<Body>,
): Promise<Body> {
  const found = await orCorrupt(readRecord<Body>(store, key));
  if (typeof found === "object") return found;
  const body = await make();
  if (found === undefined) return await settleRecord(store, key, body);
  await putRecord(store, key, body);
  return body;
}

/** Maps over items with several requests in flight, keeping their order. */
export function concurrently<Item, Result>(
  items: Iterable<Item>,
  request: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  return pLimit(REQUESTS_AT_ONCE).map(items, request);
}
