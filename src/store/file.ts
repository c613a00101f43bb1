import { dirname, join, resolve } from "node:path";
import { InputError } from "../common/mod.ts";
import { DiskFullError, isDiskFull } from "./disk_full.ts";
import { checkKey, checkPrefix } from "./keys.ts";
import type { Store, StoreEntry } from "./store.ts";
import { sweep, temporaryIn } from "./temporary.ts";
import { writeWithFolders } from "./whole.ts";

const { AlreadyExists, IsADirectory, NotADirectory, NotFound, PermissionDenied } = Deno.errors;
const ABSENCES = [NotFound, NotADirectory, IsADirectory];
const MAKE_ROOM =
  "Free some space, as with firebreak prune --keep-days 0, or choose another store.";

/**
 * A store in a folder, one plain file per key.
 *
 * An object is written whole under a hidden name and then given its key: by a rename to replace,
 * or by a hard link, which fails if the name is taken, to create. A killed process can leave a
 * hidden file behind, for `sweep` to remove, but never a part of an object.
 */
export class FileStore implements Store {
  readonly location: string;

  /** The folder is made by the first write. */
  constructor(folder: string) {
    this.location = resolve(folder);
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    return await unlessAbsent(Deno.readFile(this.#path(key)));
  }

  create(key: string, bytes: Uint8Array): Promise<boolean> {
    return this.#write(key, bytes, async (draft, path) => {
      try {
        await Deno.link(draft, path);
      } catch (error) {
        if (error instanceof AlreadyExists) return false;
        if (isDiskFull(error)) throw error;
        // FAT and some shared folders have no hard links. There two writers in the same instant
        // may both win, and the object is still whole.
        if (await this.get(key)) return false;
        await Deno.rename(draft, path);
      }
      return true;
    });
  }

  put(key: string, bytes: Uint8Array): Promise<void> {
    return this.#write(key, bytes, Deno.rename);
  }

  async list(prefix: string): Promise<string[]> {
    return (await this.#walk(checkPrefix(prefix))).sort();
  }

  async entries(prefix: string): Promise<StoreEntry[]> {
    const entries: StoreEntry[] = [];
    for (const key of await this.list(prefix)) {
      const info = await unlessAbsent(Deno.stat(this.#path(key)));
      if (!info) continue;
      entries.push({ key, bytes: info.size, writtenAt: info.mtime?.getTime() ?? Date.now() });
    }
    return entries;
  }

  async delete(key: string): Promise<void> {
    await unlessAbsent(Deno.remove(this.#path(key)));
    await this.#removeEmpty(dirname(key));
  }

  /** Removes the hidden files that killed writers left below a prefix, and returns their sizes. */
  async sweep(prefix: string, dryRun = false): Promise<number[]> {
    const sizes = [await sweep(join(this.location, checkPrefix(prefix)), dryRun)];
    for (const { name, isDirectory } of await this.#children(prefix)) {
      if (isDirectory) sizes.push(await this.sweep(`${prefix}${name}/`, dryRun));
    }
    if (!dryRun && sizes[0].length > 0) await this.#removeEmpty(prefix.slice(0, -1));
    return sizes.flat();
  }

  /** Removes a folder and those above it, as far as they are empty. Removing any other fails. */
  async #removeEmpty(start: string): Promise<void> {
    for (let folder = start; folder !== "."; folder = dirname(folder)) {
      if (!await Deno.remove(this.#path(folder)).then(() => true, () => false)) break;
    }
  }

  #path(key: string): string {
    return join(this.location, checkKey(key));
  }

  /** What is in a prefix's folder and not hidden. */
  async #children(prefix: string): Promise<Deno.DirEntry[]> {
    const all = await unlessAbsent(Array.fromAsync(Deno.readDir(join(this.location, prefix))));
    return all?.filter(({ name }) => !name.startsWith(".")) ?? [];
  }

  async #walk(prefix: string): Promise<string[]> {
    const keys: string[][] = [];
    for (const { name, isDirectory } of await this.#children(prefix)) {
      keys.push(isDirectory ? await this.#walk(`${prefix}${name}/`) : [prefix + name]);
    }
    return keys.flat();
  }

  async #write<T>(
    key: string,
    bytes: Uint8Array,
    publish: (draft: string, path: string) => Promise<T>,
  ): Promise<T> {
    const path = this.#path(key);
    const draft = temporaryIn(dirname(path));
    try {
      await writeWithFolders(draft, bytes);
      return await publish(draft, path);
    } catch (error) {
      const place = `the store ${this.location}`;
      if (isDiskFull(error)) throw new DiskFullError(place, MAKE_ROOM, error);
      if (!(error instanceof PermissionDenied || error instanceof NotADirectory)) throw error;
      throw new InputError(`Cannot write to ${place}. Choose a writable folder.`, { cause: error });
    } finally {
      await unlessAbsent(Deno.remove(draft));
    }
  }
}

/** What an operation on a path gave, or undefined if there is no such file or folder. */
async function unlessAbsent<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (!ABSENCES.some((kind) => error instanceof kind)) throw error;
  }
}
