/**
 * A large log is dealt into *slices* of whole stories. Each is a log with users of its own, and one
 * is in memory at a time. A small log is one slice.
 *
 * @module
 */
import { compareIds } from "../graph/mod.ts";

/** For each slice, a function that loads it in some form. */
export type Sliced<Form> = readonly (() => Form | Promise<Form>)[];

/**
 * Users who cannot be listed go by a hash of their id, into this many *buckets*. What a bucket is
 * forecast bounds what any of its users is, and is about one such part of the whole more than that.
 */
export const BUCKETS = 2 ** 16;

/** How the users of a slice are numbered in the whole log, where the listable accounts come first. */
export interface Numbering {
  /** For each user of the slice: their number as a listable account, or else that of their bucket. */
  readonly numberOf: Int32Array;
  /** For each listable account: its number in the slice, or −1. */
  readonly placeOf: Int32Array;
}

/** O(users + listable). Both are in canonical order. */
export function numberingOf(users: readonly string[], listable: readonly string[]): Numbering {
  const numberOf = new Int32Array(users.length), placeOf = new Int32Array(listable.length).fill(-1);
  for (let user = 0, next = 0; user < users.length; user++) {
    const id = users[user];
    while (next < listable.length && compareIds(listable[next], id) < 0) next++;
    if (listable[next] === id) placeOf[numberOf[user] = next++] = user;
    else numberOf[user] = listable.length + bucketOf(id);
  }
  return { numberOf, placeOf };
}

/** A user's bucket, by FNV-1a, folded. */
export function bucketOf(id: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < id.length; at++) hash = Math.imul(hash ^ id.charCodeAt(at), 0x01000193);
  return (hash ^ hash >>> 16) & BUCKETS - 1;
}
