/**
 * What each invocation of a run used.
 *
 * Every invocation that ends writes one record, whose name repeats its shard and all that it is
 * billed for. So one listing tells a run's progress and its cost, however many shards it has. An
 * invocation that is killed or throttled leaves no record, and counts as a retry of the next.
 *
 * @module
 */
import type { Store } from "../../store/mod.ts";
import type { PriceOverrides } from "../config/mod.ts";
import { concurrently, KEYS, orCorrupt, putRecord, readRecord } from "../records/mod.ts";
import type { PipelineEvent } from "../rounds/mod.ts";
import type { Meter, Usage } from "./meter.ts";
import { dollars, NO_REQUESTS } from "./prices.ts";

/** For a shard: its start in the map, the task, the choice and the end. Others have about as many. */
export const TRANSITIONS_PER_INVOCATION = 4;

/** One invocation's meter. */
export interface Invocation extends Omit<Meter, "invocations"> {
  readonly stage: PipelineEvent["stage"];
}

/** What a record's name tells. */
export interface Entry extends Pick<Invocation, "gbSeconds" | "requests" | "retries"> {
  /** The shard that the invocation finished, if it finished one. */
  readonly finished?: { readonly round: number; readonly index: number };
}

const NAME =
  /\/(?:round(\d+)-shard(\d+)-)?gbms(\d+)-get(\d+)-put(\d+)-list(\d+)-(?:retry(\d+)-)?[\w-]+\.json$/;

/** Records an invocation. */
export function saveInvocation(
  store: Store,
  run: string,
  invocation: Invocation,
  finished?: Entry["finished"],
): Promise<void> {
  const { gbSeconds, retries, requests: { get, put, list } } = invocation;
  const shard = finished ? `round${finished.round}-shard${finished.index}-` : "";
  const gbms = Math.ceil(1000 * gbSeconds);
  const billed = `gbms${gbms}-get${get}-put${put}-list${list}-retry${retries}`;
  const key = `${KEYS.usage(run)}${shard}${billed}-${crypto.randomUUID()}.json`;
  return putRecord(store, key, invocation);
}

/** A run's invocations in full, at a request for each. */
export async function readInvocations(store: Store, run: string): Promise<Invocation[]> {
  const keys = await store.list(KEYS.usage(run));
  const records = await concurrently(keys, (key) => orCorrupt(readRecord<Invocation>(store, key)));
  return records.filter((record) => typeof record === "object");
}

/** A run's invocations in brief, from one listing. */
export async function readLedger(store: Store, run: string): Promise<Entry[]> {
  return (await store.list(KEYS.usage(run))).flatMap((key) => {
    const fields = NAME.exec(key);
    if (!fields) return [];
    const [round, index, gbms, get, put, list, retries] = fields.slice(1).map(Number);
    const finished = Number.isNaN(round) ? undefined : { round, index };
    const requests = { get, put, list, delete: 0 };
    return [{ finished, gbSeconds: gbms / 1000, requests, retries: retries || 0 }];
  });
}

/**
 * The dollars that some invocations cost. A local run is priced by its GB-seconds alone: it cuts
 * its shards a hundred times finer than AWS would, so its other counts say nothing about AWS.
 */
export function spentOn(
  entries: readonly Entry[],
  engine: Usage["engine"],
  prices?: PriceOverrides,
): number {
  return entries.reduce((sum, { gbSeconds, requests, retries }) => {
    const rest = engine === "aws"
      ? { invocations: 1, requests, stateTransitions: TRANSITIONS_PER_INVOCATION + retries }
      : { invocations: 0, requests: NO_REQUESTS, stateTransitions: 0 };
    return sum + dollars({ gbSeconds, ...rest }, prices);
  }, 0);
}
