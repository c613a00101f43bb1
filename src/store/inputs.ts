/** A user's input, local or in S3: a file or a folder, whole or part by part. @module */
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import pLimit from "p-limit";
import { InputError } from "../common/mod.ts";
import {
  checkSize,
  chooseParts,
  emptyPartNotes,
  liveFiles,
  packFolder,
  printable,
} from "../text/mod.ts";
import { COPY_LIST, filesOfCopy, isInPieces, piecesOf, writeCopy } from "./copy.ts";
import { DISK } from "./disk_source.ts";
import { parseS3 } from "./s3_location.ts";
import type { Part, Source } from "./source.ts";
import type { Store } from "./store.ts";

const FILES_AT_ONCE = 8;

/** A file's bytes, or a folder's data files as the one archive that the readers take. @throws {InputError} */
export async function readLocation(location: string): Promise<Uint8Array> {
  using source = await sourceOf(location);
  const bytes = await source.find(location);
  if (bytes?.length) return bytes;
  const files = await dataFiles(source, location);
  if (bytes && isOneFile(files)) return bytes;
  checkSize(files.reduce((sum, { bytes }) => sum + bytes, 0), location);
  const read = async (file: Part) => ({
    name: file.name,
    bytes: await (isInPieces(file) ? buffer(chunksOf(file)) : source.read(file.location)),
  });
  const all = await pLimit(FILES_AT_ONCE).map(files, read);
  return isOneFile(files) ? all[0].bytes : await packFolder(all);
}

/**
 * The parts of a log, in order, with none of them fetched: the file itself, or every data file of a
 * folder. An empty one among others is left out, with a warning.
 *
 * @throws {InputError}
 */
export async function listParts(
  location: string,
  { member }: { readonly member?: string } = {},
): Promise<{ parts: Part[]; notes: string[] }> {
  using source = await sourceOf(location);
  const name = basename(location), files = await dataFiles(source, location);
  if (isOneFile(files)) {
    return { parts: [{ ...files[0], name, ...member === undefined ? {} : { member } }], notes: [] };
  }
  const all = chooseParts(files, name, member)
    .map((file) => ({ ...file, name: `${name}/${printable(file.name)}` }));
  const parts = all.filter(({ bytes }) => bytes > 0);
  if (parts.length === 0) return { parts: all.slice(0, 1), notes: [] };
  const empty = all.filter(({ bytes }) => bytes === 0);
  return { parts, notes: emptyPartNotes(empty.map(({ name }) => name)) };
}

/** A part's bytes. Reading them fails with an {@linkcode InputError} if it has another version. */
export function openPart(part: Part): Promise<AsyncIterable<Uint8Array>> {
  return Promise.resolve(chunksOf(part));
}

/**
 * Copies an input of any size below a prefix of a store, and returns the copy's location. A file
 * that an earlier copy had is not sent again, and keeps its location and version.
 */
export async function storeCopy(store: Store, prefix: string, location: string): Promise<string> {
  using source = await sourceOf(location);
  const files = (await dataFiles(source, location)).sort((a, b) => a.name < b.name ? -1 : 1);
  const key = await writeCopy(store, prefix, { name: basename(location), files, open: chunksOf });
  return `${store.location}/${key}`;
}

/** Only S3 loads the AWS SDK. */
async function sourceOf(location: string): Promise<Source> {
  return parseS3(location) ? new (await import("./s3_source.ts")).S3Source() : DISK;
}

async function dataFiles(source: Source, location: string): Promise<Part[]> {
  const all = await source.list(location);
  if (isOneFile(all)) return all;
  if (all[0]?.name === COPY_LIST) return await filesOfCopy(source, all[0].location);
  const files = await liveFiles(all, location, (file) => source.read(file.location));
  if (files.length > 0) return files;
  throw new InputError(`${location} is a folder with no data file in it. Check the path.`);
}

function isOneFile(files: readonly Part[]): boolean {
  return files[0]?.name === "";
}

async function* chunksOf(part: Part): AsyncGenerator<Uint8Array> {
  using source = await sourceOf(part.location);
  if (!isInPieces(part)) return yield* source.stream(part);
  for (const piece of piecesOf(part)) yield await source.read(`${part.location}/${piece}`);
}
