/** Turns what a user types, a path or `s3://…`, into a store or a file's bytes. @module */
import { join } from "node:path";
import { InputError } from "../common/mod.ts";
import { checkSize } from "../text/mod.ts";
import { FileStore } from "./file.ts";
import { readFolder } from "./folder.ts";
import { parseS3 } from "./s3_location.ts";
import type { Store } from "./store.ts";

/** The store in a folder or at `s3://bucket/prefix`. Only the second loads the AWS SDK. */
export async function openStore(location: string): Promise<Store> {
  const place = parseS3(location);
  if (place) return new (await import("./s3.ts")).S3Store(place);
  if ((await Deno.stat(location).catch(() => undefined))?.isFile) {
    throw new InputError(`The store ${location} is a file. Give a folder or s3://BUCKET/PREFIX.`);
  }
  return new FileStore(location);
}

/** A user's input file or folder, local or in S3. @throws {InputError} if it cannot be read. */
export async function readLocation(location: string): Promise<Uint8Array> {
  const place = parseS3(location);
  if (place) return await (await import("./s3.ts")).readS3File(place);
  try {
    const { isDirectory, size } = await Deno.stat(location);
    if (isDirectory) {
      const read = (path: string) => Deno.readFile(join(location, path));
      return await readFolder(location, await filesIn(location), read);
    }
    checkSize(size, location);
    return await Deno.readFile(location);
  } catch (error) {
    const { NotADirectory, NotCapable, NotFound, PermissionDenied } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) {
      throw new InputError(`${location} does not exist. Check the path.`);
    }
    if (error instanceof PermissionDenied || error instanceof NotCapable) {
      throw new InputError(`${location} may not be read. Check its permissions.`);
    }
    throw error;
  }
}

/** The files below a folder, with their sizes. Hidden folders are passed over. */
async function filesIn(folder: string, prefix = ""): Promise<{ key: string; bytes: number }[]> {
  const files = [];
  for await (const { name, isDirectory } of Deno.readDir(join(folder, prefix))) {
    if (name.startsWith(".")) continue;
    const key = prefix + name;
    if (isDirectory) files.push(await filesIn(folder, `${key}/`));
    else files.push([{ key, bytes: (await Deno.stat(join(folder, key))).size }]);
  }
  return files.flat();
}
