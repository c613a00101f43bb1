/**
 * The copy of an input in a store. It is a folder with one file, the list of the input's files. Each
 * of those stands in pieces under the hash of its content, where every later copy finds it.
 *
 * @module
 */
import { createHash } from "node:crypto";
import { InputError } from "../common/mod.ts";
import { ByteQueue } from "../text/mod.ts";
import type { Part, Source } from "./source.ts";
import type { Store } from "./store.ts";

/** The name of the list. */
export const COPY_LIST = "_firebreak_parts.json";
const FORMAT_VERSION = 1;
const PIECE_BYTES = 2 ** 25;
/** Starts the version of a file that is in pieces. */
const IN_PIECES = "sha256:";

interface List {
  readonly formatVersion: number;
  readonly files: readonly { name: string; bytes: number; hash: string }[];
}

/** Copies the files that the store lacks below `prefix`, and returns the key of the copy. */
export async function writeCopy(
  store: Store,
  prefix: string,
  input: { name: string; files: readonly Part[]; open(file: Part): AsyncIterable<Uint8Array> },
): Promise<string> {
  const files = [];
  for (const file of input.files) {
    const hash = await hashOf(input.open(file)), folder = `${prefix}${hash}/`;
    files.push({ name: file.name, bytes: file.bytes, hash });
    const stored = new Set(await store.list(folder));
    const keys = piecesOf(file).map((piece) => folder + piece);
    if (keys.every((key) => stored.has(key))) continue;
    await using queue = new ByteQueue(input.open(file));
    for (const key of keys) {
      // Looking past the last piece ends the stream, which fails if the file has changed.
      await queue.peek(PIECE_BYTES + 1);
      const piece = await queue.take(PIECE_BYTES);
      if (!stored.has(key)) await store.put(key, piece);
    }
  }
  const list: List = { formatVersion: FORMAT_VERSION, files };
  const bytes = new TextEncoder().encode(JSON.stringify(list));
  const key = `${prefix}${await hashOf([bytes])}/${input.name.replace(/^\.|\\/g, "_")}`;
  if ((await store.list(`${key}/`)).length === 0) await store.put(`${key}/${COPY_LIST}`, bytes);
  return key;
}

/** The files of the copy whose list is at `location`. */
export async function filesOfCopy(source: Source, location: string): Promise<Part[]> {
  const list: List = JSON.parse(new TextDecoder().decode(await source.read(location)));
  if (list.formatVersion > FORMAT_VERSION) {
    throw new InputError(`${location} was written by a later release. Upgrade, and deploy again.`);
  }
  const prefix = location.replace(/([^/\\]+[/\\]){2}[^/\\]+$/, "");
  return list.files.map(({ name, bytes, hash }) => ({
    name,
    location: prefix + hash,
    bytes,
    version: IN_PIECES + hash,
  }));
}

/** Whether a file is one of a copy. */
export function isInPieces({ version }: Part): boolean {
  return version.startsWith(IN_PIECES);
}

/** The names of a file's pieces, in its folder. */
export function piecesOf({ bytes }: Part): string[] {
  return Array.from({ length: Math.ceil(bytes / PIECE_BYTES) }, (_, at) => `piece-${at}`);
}

async function hashOf(chunks: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex").slice(0, 32);
}
