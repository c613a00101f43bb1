/** A user's files on this machine. @module */
import { join } from "node:path";
import { InputError } from "../common/mod.ts";
import { checkSize } from "../text/mod.ts";
import { changed, type Part, type Source } from "./source.ts";

const CHUNK_BYTES = 2 ** 20;

/** The local disk. */
export const DISK: Source = {
  list: (location) => filesAt(location, "").catch(explain(location)),
  read: (location) => Deno.readFile(location).catch(explain(location)),
  async find(location) {
    const { isDirectory, size } = await Deno.stat(location).catch(explain(location));
    checkSize(size, location);
    return isDirectory ? undefined : await DISK.read(location);
  },
  async *stream({ location, version }) {
    using file = await Deno.open(location).catch(explain(location));
    async function check(): Promise<void> {
      const info = await file.stat();
      if (info.isFile && versionOf(info) !== version) throw changed(location);
    }
    await check();
    while (true) {
      const chunk = new Uint8Array(CHUNK_BYTES), size = await file.read(chunk);
      if (size === null) return await check();
      yield chunk.subarray(0, size);
    }
  },
  [Symbol.dispose]() {},
};

/** Hidden files and folders are passed over, but for the names that mark a table as Hudi's. */
async function filesAt(location: string, name: string): Promise<Part[]> {
  const info = await Deno.stat(location);
  if (!info.isDirectory) return [{ name, location, bytes: info.size, version: versionOf(info) }];
  const files: Part[][] = [];
  for await (const entry of Deno.readDir(location)) {
    if (entry.name.startsWith(".") && !entry.name.startsWith(".hoodie")) continue;
    files.push(await filesAt(join(location, entry.name), (name && `${name}/`) + entry.name));
  }
  return files.flat();
}

function versionOf({ size, mtime, ctime }: Deno.FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ctime?.getTime()}`;
}

function explain(location: string): (error: unknown) => never {
  return (error) => {
    const { NotADirectory, NotCapable, NotFound, PermissionDenied } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) {
      throw new InputError(`${location} does not exist. Check the path.`);
    }
    if (error instanceof PermissionDenied || error instanceof NotCapable) {
      throw new InputError(`${location} may not be read. Check its permissions.`);
    }
    throw error;
  };
}
