/** Finds partials, whether they are stored alone or in packs. @module */
import pLimit from "p-limit";
import type { Store } from "../../store/mod.ts";
import { orCorrupt, partialKeysIn, readRecord, REQUESTS_AT_ONCE } from "./records.ts";
import { folderOf, isPack, type Pack, packPrefix, type ShardId } from "./packs.ts";

interface Packed {
  readonly partial: object;
  /** The key of its pack. */
  readonly pack: string;
}

interface Folder {
  readonly keys: ReadonlySet<string>;
  /** What its packs hold, once a partial has been looked for in them. */
  packed?: Promise<ReadonlyMap<string, Packed>>;
}

/**
 * The partials of a store. A folder is listed when a job first names it, which spares a request for
 * each task that is still to do, and what is written to it later is not seen.
 *
 * A task may have several sound partials, which differ only if the clock stopped a solve. The one
 * that is stored alone stands, or else the one in the first pack by name.
 */
export class Partials {
  readonly #store: Store;
  readonly #known: Map<string, object>;
  readonly #limit = pLimit(REQUESTS_AT_ONCE);
  readonly #folders = new Map<string, Promise<Folder>>();
  /** The pack of each partial that was read from one. */
  readonly #packOf = new Map<string, string>();
  /** The partials and packs that were found damaged. */
  readonly #corrupt = new Set<string>();

  /** @param known sound partials and packs by key, which are not fetched again. It gains others. */
  constructor(store: Store, known: Map<string, object> = new Map()) {
    this.#store = store;
    this.#known = known;
  }

  /** The jobs' partials in order, with undefined for each that is missing or corrupt. */
  read<Partial extends object>(
    jobs: readonly { readonly key: string }[],
  ): Promise<(Partial | undefined)[]> {
    return Promise.all(jobs.map(({ key }) => this.#find(key) as Promise<Partial | undefined>));
  }

  /** The packs that hold those partials, of the ones read so far, whose keys a task mentions. */
  packsFor(task: object): string[] {
    return [...new Set(partialKeysIn(task).flatMap((key) => this.#packOf.get(key) ?? []))];
  }

  /** Whether a shard may have saved a partial that could not be read, because it was damaged. */
  isDamaged(key: string, shard: ShardId): boolean {
    if (this.#corrupt.size === 0) return false;
    const prefix = packPrefix(folderOf(key), shard);
    return this.#corrupt.values().some((other) => other === key || other.startsWith(prefix));
  }

  async #find(key: string): Promise<object | undefined> {
    const folder = await this.#folder(folderOf(key));
    const alone = folder.keys.has(key) ? await this.#fetch(key) : undefined;
    if (alone) return alone;
    const found = (await (folder.packed ??= this.#unpack(folder))).get(key);
    if (found) this.#packOf.set(key, found.pack);
    return found?.partial;
  }

  #folder(prefix: string): Promise<Folder> {
    if (!this.#folders.has(prefix)) {
      this.#folders.set(prefix, this.#store.list(prefix).then((keys) => ({ keys: new Set(keys) })));
    }
    return this.#folders.get(prefix)!;
  }

  async #unpack({ keys }: Folder): Promise<Map<string, Packed>> {
    const names = [...keys].filter(isPack).reverse();
    const packs = await Promise.all(names.map((name) => this.#fetch<Pack>(name)));
    return new Map(
      names.flatMap((pack, index) =>
        Object.entries(packs[index] ?? {}).map(([key, partial]) =>
          [key, { partial, pack }] as const
        )
      ),
    );
  }

  async #fetch<Body extends object>(key: string): Promise<Body | undefined> {
    if (this.#known.has(key)) return this.#known.get(key) as Body;
    const body = await this.#limit(() => orCorrupt(readRecord<Body>(this.#store, key)));
    if (body === "corrupt") this.#corrupt.add(key);
    if (typeof body !== "object") return undefined;
    this.#known.set(key, body);
    return body;
  }
}

/**
 * The partial of another task, or any other record. In a shard, a packed one needs no search if its
 * key stands anywhere in the task that asks.
 *
 * @throws if it is missing or corrupt
 */
export async function readPartial<Body extends object>(store: Store, key: string): Promise<Body> {
  const direct = await orCorrupt(readRecord<Body>(store, key));
  if (typeof direct === "object") return direct;
  const [packed] = await new Partials(store).read<Body>([{ key }]);
  if (packed) return packed;
  throw new Error(`${key} is ${direct ?? "missing"} in ${store.location}`);
}
