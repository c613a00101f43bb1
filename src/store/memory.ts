import { checkKey, checkPrefix } from "./keys.ts";
import type { Store, StoreEntry } from "./store.ts";

/** A store that lives as long as its process. It copies bytes on the way in and out. */
export class MemoryStore implements Store {
  readonly location = "memory:";
  readonly #objects = new Map<string, { bytes: Uint8Array; writtenAt: number }>();

  get(key: string): Promise<Uint8Array | undefined> {
    return Promise.try(() => this.#objects.get(checkKey(key))?.bytes.slice());
  }

  async create(key: string, bytes: Uint8Array): Promise<boolean> {
    if (this.#objects.has(key)) return false;
    await this.put(key, bytes);
    return true;
  }

  put(key: string, bytes: Uint8Array): Promise<void> {
    const object = { bytes: new Uint8Array(bytes), writtenAt: Date.now() };
    return Promise.try(() => void this.#objects.set(checkKey(key), object));
  }

  list(prefix: string): Promise<string[]> {
    return Promise.try(() => {
      checkPrefix(prefix);
      return [...this.#objects.keys()].filter((key) => key.startsWith(prefix)).sort();
    });
  }

  async entries(prefix: string): Promise<StoreEntry[]> {
    return (await this.list(prefix)).flatMap((key) => {
      const object = this.#objects.get(key);
      return object ? [{ key, bytes: object.bytes.length, writtenAt: object.writtenAt }] : [];
    });
  }

  delete(key: string): Promise<void> {
    return Promise.try(() => void this.#objects.delete(checkKey(key)));
  }
}
