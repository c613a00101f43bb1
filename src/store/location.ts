/** Turns what a user types, a path or `s3://…`, into a store. @module */
import { InputError } from "../common/mod.ts";
import { FileStore } from "./file.ts";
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
