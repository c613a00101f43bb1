import { dirname, join, resolve } from "node:path";
import { InputError } from "../common/mod.ts";
import { DiskFullError, isDiskFull } from "./disk_full.ts";
import { checkKey, checkPrefix } from "./keys.ts";
import type { Store, StoreEntry } from "./store.ts";
import { sweep, temporaryIn } from "./temporary.ts";
import { writeWithFolders } from "./whole.ts";

const { AlreadyExists, IsADirectory, NotADirectory, NotFound, PermissionDenied } = Deno.errors;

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
    try {
      return await Deno.readFile(this.#path(key));
    } catch (error) {
      if (isAbsence(error)) return undefined;
      throw error;
    }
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
      try {
        const { size, mtime } = await Deno.stat(this.#path(key));
        entries.push({ key, bytes: size, writtenAt: mtime?.getTime() ?? Date.now() });
      } catch (error) {
        if (!isAbsence(error)) throw error;
      }
    }
    return entries;
  }

  async delete(key: string): Promise<void> {
    await removeFile(this.#path(key));
    await this.#removeEmpty(dirname(key));
  }

  /** Removes the hidden files that killed writers left below a prefix, and returns their sizes. */
  async sweep(prefix: string, dryRun = false): Promise<number[]> {
    const folder = join(this.location, checkPrefix(prefix));
    const sizes = [await sweep(folder, dryRun)];
    try {
      for await (const { name, isDirectory } of Deno.readDir(folder)) {
        if (!isDirectory || name.startsWith(".")) continue;
        sizes.push(await this.sweep(`${prefix}${name}/`, dryRun));
      }
    } catch (error) {
      if (!isAbsence(error)) throw error;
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

  async #walk(prefix: string): Promise<string[]> {
    const keys: string[][] = [];
    try {
      for await (const { name, isDirectory } of Deno.readDir(join(this.location, prefix))) {
        if (name.startsWith(".")) continue;
        keys.push(isDirectory ? await this.#walk(`${prefix}${name}/`) : [prefix + name]);
      }
    } catch (error) {
      if (!isAbsence(error)) throw error;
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
      if (isDiskFull(error)) {
        const fix =
          "Free some space, as with firebreak prune --keep-days 0, or choose another store.";
        throw new DiskFullError(`the store ${this.location}`, fix, error);
      }
      if (!(error instanceof PermissionDenied || error instanceof NotADirectory)) throw error;
      throw new InputError(
        `Cannot write to the store ${this.location}. Choose a writable folder.`,
        {
          cause: error,
        },
      );
    } finally {
      await removeFile(draft);
    }
  }
}

function isAbsence(error: unknown): boolean {
  return [NotFound, NotADirectory, IsADirectory].some((kind) => error instanceof kind);
}

async function removeFile(path: string): Promise<void> {
  try {
    await Deno.remove(path);
  } catch (error) {
    if (!isAbsence(error)) throw error;
  }
}
