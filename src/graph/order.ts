import { compareIds } from "./graph.ts";

const ASCII = 128;
/** Groups this small are quicker to sort by comparison. */
const SMALL = 24;
/** The digits that one key holds, at seven bits each. */
const KEY_DIGITS = 4;

/**
 * The places of `ids`, sorted by {@linkcode compareIds}.
 *
 * A most-significant-digit radix sort, whose first digit is the length. Fetching an id misses the
 * cache, so it is fetched once for every four digits that are needed to tell it apart, where a
 * comparison sort would fetch it log n times.
 */
export function canonicalOrder(ids: readonly string[]): Int32Array {
  const order = new Int32Array(ids.length).map((_, place) => place);
  const [keys, spareKeys, spareOrder] = [0, 1, 2].map(() => new Int32Array(ids.length));
  const ends = new Int32Array(ASCII);
  const compare = (a: number, b: number) => compareIds(ids[a], ids[b]);

  /** Packs a group's next digits into its keys. False if one is too large for a bucket. */
  function fetchKeys(start: number, end: number, depth: number): boolean {
    for (let i = start; i < end; i++) {
      const id = ids[order[i]];
      let key = 0;
      for (let at = depth; at < depth + KEY_DIGITS; at++) {
        const digit = at === 0 ? id.length : at > id.length ? 0 : id.charCodeAt(at - 1);
        if (digit >= ASCII || depth > id.length) return false;
        key = key << 7 | digit;
      }
      keys[i] = key;
    }
    return true;
  }

  function insertionSort(start: number, end: number): void {
    for (let next = start + 1; next < end; next++) {
      const key = keys[next], place = order[next];
      let at = next;
      for (; at > start && (keys[at - 1] - key || compare(order[at - 1], place)) > 0; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = place;
    }
  }

  const groups = [[0, ids.length, 0]];
  for (let group; (group = groups.pop());) {
    const [start, end, depth] = group;
    if (depth % KEY_DIGITS === 0 && !fetchKeys(start, end, depth)) {
      order.subarray(start, end).sort(compare);
    } else if (end - start <= SMALL) insertionSort(start, end);
    else {
      const shift = 7 * (KEY_DIGITS - 1 - depth % KEY_DIGITS);
      ends.fill(0);
      for (let i = start; i < end; i++) ends[keys[i] >> shift & ASCII - 1]++;
      for (let digit = 0, at = start; digit < ASCII; digit++) {
        const size = ends[digit];
        if (size > 1) groups.push([at, at + size, depth + 1]);
        ends[digit] = at;
        at += size;
      }
      for (let i = start; i < end; i++) {
        const at = ends[keys[i] >> shift & ASCII - 1]++;
        spareKeys[at] = keys[i];
        spareOrder[at] = order[i];
      }
      keys.set(spareKeys.subarray(start, end), start);
      order.set(spareOrder.subarray(start, end), start);
    }
  }
  return order;
}
