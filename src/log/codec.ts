/**
 * A log as bytes, little-endian: `FBLG`, the version, and the lengths of the arrays (int32); then
 * `time`, `firstShare`, `user`, `firstLink`, `links` and `starts`; then `[hasParents, users]` as
 * JSON in UTF-8.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import type { Log } from "./log.ts";

const MAGIC = 0x474c4246;
const VERSION = 1;
const HEADER_WORDS = 6;

/** Equal logs give equal bytes. */
export function encodeLog(log: Log): Uint8Array {
  const { time, firstShare, user, firstLink, links, starts } = log;
  const text = new TextEncoder().encode(JSON.stringify([log.hasParents, log.users]));
  const sizes = [firstShare.length, user.length, links.length, text.length];
  const arrays = [
    Int32Array.of(MAGIC, VERSION, ...sizes),
    time,
    firstShare,
    user,
    firstLink,
    links,
  ];
  return Buffer.concat(
    [...arrays, starts, text].map((array) =>
      new Uint8Array(array.buffer, array.byteOffset, array.byteLength)
    ),
  );
}

/** Undoes {@linkcode encodeLog}. */
export function decodeLog(bytes: Uint8Array): Log {
  let at = 0;
  const take = (length: number) => new Uint8Array(bytes.subarray(at, at += length)).buffer;
  const words = (count: number) => new Int32Array(take(4 * count));
  const [magic, version, storyEnds, shares, linkCount, textBytes] = words(HEADER_WORDS);
  if (magic !== MAGIC) throw new Error("Not a stored log: it does not start with FBLG.");
  if (version !== VERSION) {
    throw new Error(`The stored log has format version ${version}; only ${VERSION} can be read.`);
  }
  const time = new Float64Array(take(8 * shares));
  const [firstShare, user, firstLink, links] = [storyEnds, shares, shares + 1, linkCount].map(
    words,
  );
  const starts = new Uint8Array(take(shares));
  const [hasParents, users] = JSON.parse(new TextDecoder().decode(take(textBytes)));
  return { users, firstShare, user, time, starts, firstLink, links, hasParents };
}
