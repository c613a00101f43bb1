/**
 * A run's frozen inputs, stored under the hash of their content. A warm function keeps the latest
 * few in memory; as the hash names the content, that is safe across runs and stores.
 *
 * @module
 */
import { decodeGraph, encodeGraph, type Graph, type Partition } from "../../graph/mod.ts";
import {
  decodeLog,
  decodeRows,
  encodeLog,
  encodeRows,
  type Log,
  type Rows,
} from "../../log/mod.ts";
import { CorruptObjectError, type Store } from "../../store/mod.ts";
import {
  cachedRecord,
  hashOf,
  hashOfBytes,
  KEYS,
  needRecord,
  orCorrupt,
  Recent,
} from "../records/mod.ts";

/** A graph that is in the store. */
export interface StoredGraph {
  readonly graph: Graph;
  readonly hash: string;
  /** The change of settings that turns its file's arcs round, in words. */
  readonly turn?: string;
}

const graphs = new Recent<Graph>(1);
const partitions = new Recent<Partition>(1);
const rowsKept = new Recent<Rows>(1);

/** Stores the bytes of a kind of input, and returns their hash. */
export async function saveBytes(store: Store, kind: string, bytes: Uint8Array): Promise<string> {
  const hash = hashOfBytes(bytes);
  // The hash fixes the bytes, so writing over them can only mend them.
  await store.put(KEYS.input(kind, hash), bytes);
  return hash;
}

/** Stores a graph, and returns its hash. */
export async function saveGraph(store: Store, graph: Graph): Promise<string> {
  const hash = await saveBytes(store, "graph", encodeGraph(graph));
  await graphs.get(hash, () => graph);
  return hash;
}

/** The graph with a hash. @throws {CorruptObjectError} if it is damaged or gone */
export function loadGraph(store: Store, hash: string): Promise<Graph> {
  return graphs.get(hash, async () => decodeGraph(await storedBytes(store, "graph", hash)));
}

/** The graph with a hash, if this store holds it intact, whatever is in memory. */
export async function findGraph(store: Store, hash: string): Promise<Graph | undefined> {
  const bytes = await orCorrupt(storedBytes(store, "graph", hash));
  return bytes === "corrupt" ? undefined : await graphs.get(hash, () => decodeGraph(bytes));
}

/** Stores a log, and returns its hash. */
export function saveLog(store: Store, log: Log): Promise<string> {
  return saveBytes(store, "log", encodeLog(log));
}

/** The log with a hash. @throws {CorruptObjectError} if it is damaged or gone */
export async function loadLog(store: Store, hash: string): Promise<Log> {
  return decodeLog(await storedBytes(store, "log", hash));
}

/** Stores a log's rows, and returns their hash. */
export function saveRows(store: Store, rows: Rows): Promise<string> {
  return saveBytes(store, "rows", encodeRows(rows));
}

/** The rows with a hash. @throws {CorruptObjectError} if they are damaged or gone */
export function loadRows(store: Store, hash: string): Promise<Rows> {
  return rowsKept.get(hash, async () => decodeRows(await storedBytes(store, "rows", hash)));
}

/** The bytes of a kind of input that have a hash. @throws {CorruptObjectError} */
export async function storedBytes(store: Store, kind: string, hash: string): Promise<Uint8Array> {
  const key = KEYS.input(kind, hash);
  const bytes = await store.get(key);
  if (bytes && hashOfBytes(bytes) === hash) return bytes;
  throw new CorruptObjectError(key, bytes ? "its checksum does not match" : "it is gone");
}

/** Stores JSON data, and returns its hash. */
export async function saveData(store: Store, data: object): Promise<string> {
  const hash = hashOf(data);
  await cachedRecord(store, KEYS.input("data", hash), () => data);
  return hash;
}

/** The JSON data with a hash. */
export function loadData<Data>(store: Store, hash: string): Promise<Data> {
  return needRecord(store, KEYS.input("data", hash));
}

/** A partition as JSON. */
export interface PartitionData {
  readonly communityOf: number[];
  readonly sizes: number[];
  readonly labels: readonly string[];
}

/** The JSON form of a partition. */
export function partitionData({ communityOf, sizes, labels }: Partition): PartitionData {
  return { communityOf: [...communityOf], sizes: [...sizes], labels };
}

/** The partition of a graph, from the hash of its {@linkcode PartitionData}. */
export function loadPartition(store: Store, graph: string, hash: string): Promise<Partition> {
  return partitions.get(graph + hash, async () => {
    const { communityOf, sizes, labels } = await loadData<PartitionData>(store, hash);
    return { communityOf: Int32Array.from(communityOf), sizes: Int32Array.from(sizes), labels };
  });
}
