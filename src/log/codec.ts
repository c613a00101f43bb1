/**
 * Logs as bytes, little-endian: four letters, the version and four lengths (int32), then arrays, then
 * JSON in UTF-8.
 *
 * - A log is `FBLG`; `time`, `firstShare`, `user`, `firstLink`, `links` and `starts`; and
 *   `[hasParents, users, stories]`, of which the last may be absent.
 * - Its rows are `FBRW`; `time`, `story`, `user`, `parent` and `label`; and `[users, stories, names]`.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import type { Log, Rows } from "./log.ts";

const VERSION = 1;
const HEADER_WORDS = 6;

/** Equal logs give equal bytes. */
export function encodeLog(log: Log): Uint8Array {
  const { time, firstShare, user, firstLink, links, starts } = log;
  const arrays = [time, firstShare, user, firstLink, links, starts];
  const lengths = [firstShare.length, user.length, links.length];
  return encode("FBLG", lengths, arrays, [log.hasParents, log.users, log.stories]);
}

/** Undoes {@linkcode encodeLog}. */
export function decodeLog(bytes: Uint8Array): Log {
  const { lengths: [storyEnds, shares, linkCount], take, words, json } = decode("FBLG", bytes);
  const time = new Float64Array(take(8 * shares));
  const [firstShare, user, firstLink, links] = [storyEnds, shares, shares + 1, linkCount].map(
    words,
  );
  const starts = new Uint8Array(take(shares)), [hasParents, users, stories] = json();
  return {
    users,
    stories: stories ?? undefined,
    firstShare,
    user,
    time,
    starts,
    firstLink,
    links,
    hasParents,
  };
}

export function encodeRows(rows: Rows): Uint8Array {
  const { time, story, user, parent, label = new Uint8Array() } = rows;
  const texts = [rows.users, rows.stories, rows.names];
  return encode("FBRW", [time.length, label.length, 0], [time, story, user, parent, label], texts);
}

/** Undoes {@linkcode encodeRows}. */
export function decodeRows(bytes: Uint8Array): Rows {
  const { lengths: [count, labels], take, words, json } = decode("FBRW", bytes);
  const time = new Float64Array(take(8 * count)),
    [story, user, parent] = [count, count, count].map(words);
  const label = labels > 0 ? new Uint8Array(take(labels)) : undefined,
    [users, stories, names] = json();
  return { users, stories, names: names ?? undefined, story, time, user, parent, label };
}

function encode(letters: string, lengths: number[], arrays: ArrayBufferView[], json: unknown) {
  const [start, text] = [letters, JSON.stringify(json)].map((one) => new TextEncoder().encode(one));
  const all = [start, Int32Array.of(VERSION, ...lengths, text.length), ...arrays, text];
  return Buffer.concat(
    all.map((one) => new Uint8Array(one.buffer, one.byteOffset, one.byteLength)),
  );
}

/** The header's lengths, and functions that read on from it. */
function decode(letters: string, bytes: Uint8Array) {
  let at = 0;
  const take = (length: number) => new Uint8Array(bytes.subarray(at, at += length)).buffer;
  const words = (count: number) => new Int32Array(take(4 * count));
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== letters) {
    throw new Error(`Not a stored log: it does not start with ${letters}.`);
  }
  const [, version, ...lengths] = words(HEADER_WORDS);
  if (version !== VERSION) {
    throw new Error(`The stored log has format version ${version}; only ${VERSION} can be read.`);
  }
  return {
    lengths,
    take,
    words,
    json: () => JSON.parse(new TextDecoder().decode(bytes.subarray(at, at + lengths[3]))),
  };
}
