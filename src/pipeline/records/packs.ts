/**
 * A write to S3 costs as much as 0.2 s of a function, which is longer than most tasks take. So a
 * shard saves its small partials together, in a pack: one record that maps their keys to them.
 *
 * A pack lies in the folder of its partials, and is named after its shard and numbered from 0. So a
 * shard that is tried again finds what it saved without a listing, and a damaged pack still tells
 * whose it was. Packs are never changed.
 *
 * @module
 */
import type { Store } from "../../store/mod.ts";
import { hashOf } from "./hash.ts";
import { Recent } from "./recent.ts";
import {
  concurrently,
  encodeRecord,
  needRecord,
  orCorrupt,
  putRecord,
  readRecord,
  settleRecord,
} from "./records.ts";

/** Partials, by key. */
export type Pack = Readonly<Record<string, object>>;

/** One shard of one round of one run. */
export interface ShardId {
  readonly run: string;
  readonly round: number;
  readonly index: number;
}

/** A larger partial is stored alone, because a survey reads every pack of a folder. */
const LARGEST_PACKED = 32 * 2 ** 10;
const FULL_PACK = 2 ** 20;
/** How many packs a shard keeps in memory for the tasks that refer to them. */
const PACKS_KEPT = 32;

/** The prefix that a partial shares with the others of its stage and graph. */
export function folderOf(key: string): string {
  return key.slice(0, key.lastIndexOf("/") + 1);
}

/** Whether a key under `tasks/` is a pack's. */
export function isPack(key: string): boolean {
  return key.startsWith("pack-", folderOf(key).length);
}

/** What the keys of a shard's packs in a folder start with. */
export function packPrefix(folder: string, { run, round, index }: ShardId): string {
  return `${folder}pack-${hashOf([run, round, index])}-`;
}

/** Holds a shard's partials until it is told to save them. */
export class PackWriter {
  readonly #store: Store;
  readonly #shard: ShardId;
  /** By folder, how many of this shard's packs are known to exist. */
  readonly #counts = new Map<string, number>();
  #held: { key: string; partial: object; size: number }[] = [];
  #size = 0;

  constructor(store: Store, shard: ShardId) {
    this.#store = store;
    this.#shard = shard;
  }

  /** Whether it holds enough to save at once. */
  get isFull(): boolean {
    return this.#size >= FULL_PACK;
  }

  /** Of some keys, those that earlier attempts at this shard left in sound packs. */
  async packed(keys: readonly string[]): Promise<Set<string>> {
    const found = new Set<string>();
    for (const folder of new Set(keys.map(folderOf))) {
      for (let pack; (pack = await orCorrupt(readRecord<Pack>(this.#store, this.#next(folder))));) {
        if (pack !== "corrupt") Object.keys(pack).forEach((key) => found.add(key));
        this.#advance(folder);
      }
    }
    return found;
  }

  add(key: string, partial: object): void {
    const size = JSON.stringify(partial).length;
    this.#held.push({ key, partial, size });
    this.#size += size;
  }

  /** Saves all that it holds, and tells `onError` of each partial that could not be saved. */
  async save(onError: (key: string, error: unknown) => void): Promise<void> {
    const groups = Map.groupBy(
      this.#held,
      ({ key, size }) => size > LARGEST_PACKED ? key : folderOf(key),
    );
    [this.#held, this.#size] = [[], 0];
    await concurrently(groups, async ([folder, held]) => {
      try {
        if (held.length === 1) return await this.#saveAlone(held[0].key, held[0].partial);
        await this.#savePack(folder, Object.fromEntries(held.map((one) => [one.key, one.partial])));
      } catch (error) {
        for (const { key } of held) onError(key, error);
      }
    });
  }

  /** The first sound partial stands. */
  async #saveAlone(key: string, partial: object): Promise<void> {
    if (await orCorrupt(settleRecord(this.#store, key, partial)) === "corrupt") {
      await putRecord(this.#store, key, partial);
    }
  }

  /** A number may have been taken by another delivery of the same event. */
  async #savePack(folder: string, pack: Pack): Promise<void> {
    for (let isSaved = false; !isSaved; this.#advance(folder)) {
      const key = this.#next(folder);
      isSaved = await this.#store.create(key, encodeRecord(key, pack));
    }
  }

  #next(folder: string): string {
    return `${packPrefix(folder, this.#shard)}${this.#counts.get(folder) ?? 0}.json`;
  }

  #advance(folder: string): void {
    this.#counts.set(folder, (this.#counts.get(folder) ?? 0) + 1);
  }
}

/**
 * Makes views of a store in which the partials of some packs can be read under their own keys.
 * Tasks that follow each other mostly name the same packs, which are then fetched once.
 */
export function packOpener(store: Store): (packs?: readonly string[]) => Promise<Store> {
  const recent = new Recent<Pack>(PACKS_KEPT);
  return async (keys = []) => {
    const packs: Pack[] = [];
    for (const key of keys) packs.push(await recent.get(key, () => needRecord(store, key)));
    return {
      location: store.location,
      get(key) {
        const pack = packs.find((pack) => key in pack);
        return pack ? Promise.resolve(encodeRecord(key, pack[key])) : store.get(key);
      },
      create: (key, bytes) => store.create(key, bytes),
      put: (key, bytes) => store.put(key, bytes),
      list: (prefix) => store.list(prefix),
      entries: (prefix) => store.entries(prefix),
      delete: (key) => store.delete(key),
    };
  };
}
