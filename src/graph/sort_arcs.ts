/**
 * Rows sorted by tail and then by head.
 *
 * A counting sort straight into place would miss the cache on every write. So rows are first dealt
 * into a few hundred bands of tails, each of which is then sorted within the cache: by counting its
 * tails, and then each tail's heads by comparison. O(rows × log of the largest degree).
 *
 * @module
 */
import type { NumberedArcs } from "./graph.ts";

/** Tail u has the heads from `offsets[u]` up to `offsets[u + 1]`, which came from those `rows`. */
export interface SortedArcs {
  readonly offsets: Int32Array;
  readonly heads: Int32Array;
  /** Kept only if there are columns. */
  readonly rows?: Int32Array;
  readonly selfLoops: number;
}

const BAND_BITS = 8;
const RUN = 4096;
/** Up to this many heads are sorted by insertion. */
const FEW = 32;

/** Sorts rows, and renumbers their users so that user i is the caller's `order[i]`. */
export function sortArcs(arcs: NumberedArcs, order: Int32Array, directed: boolean): SortedArcs {
  const users = order.length;
  const shift = Math.min(16, Math.max(0, 32 - Math.clz32(users) - BAND_BITS));
  const { bands, tails, heads, rows, selfLoops } = deal(arcs, order, directed, shift);
  const offsets = new Int32Array(users + 1);
  /** A key is a head and its row in one number, so that the two are sorted together. */
  const scale = rows ? arcs.from.length : 1;
  let keys = new Float64Array(0);
  for (let band = 0; band + 1 < bands.length; band++) {
    const start = bands[band], size = bands[band + 1] - start, first = band << shift;
    const ends = new Int32Array(Math.min(1 << shift, users - first) + 1);
    if (keys.length < size) keys = new Float64Array(size + (size >> 3));
    for (let at = start; at < start + size; at++) ends[tails[at] + 1]++;
    for (let tail = 1; tail < ends.length; tail++) ends[tail] += ends[tail - 1];
    for (let at = start; at < start + size; at++) {
      keys[ends[tails[at]]++] = rows ? heads[at] * scale + rows[at] : heads[at];
    }
    for (let tail = 0; tail + 1 < ends.length; tail++) {
      sortRange(keys, tail > 0 ? ends[tail - 1] : 0, ends[tail]);
      offsets[first + tail + 1] = start + ends[tail];
    }
    for (let at = 0; at < size; at++) {
      heads[start + at] = rows ? keys[at] / scale : keys[at];
      if (rows) rows[start + at] = keys[at] - heads[start + at] * scale;
    }
  }
  return { offsets, heads, rows, selfLoops };
}

/** Band b holds the entries from `bands[b]` up to `bands[b + 1]`. Its tails count from its first. */
function deal(arcs: NumberedArcs, order: Int32Array, directed: boolean, shift: number) {
  const { from, to, mutual } = arcs;
  const rank = new Int32Array(order.length);
  for (let user = 0; user < order.length; user++) rank[order[user]] = user;
  const bands = new Int32Array((order.length >> shift) + 2);
  const [sources, targets] = [new Int32Array(RUN), new Int32Array(RUN)];
  /** Renumbers a run of rows. In a loop of their own, these reads wait for memory together. */
  function renumber(users: Int32Array, start: number, into: Int32Array): number {
    const count = Math.min(RUN, users.length - start);
    for (let at = 0; at < count; at++) into[at] = rank[users[start + at]];
    return count;
  }
  let selfLoops = 0;
  for (let start = 0; start < from.length; start += RUN) {
    const count = renumber(from, start, sources);
    if (!directed || mutual) renumber(to, start, targets);
    for (let at = 0, row = start; at < count; at++, row++) {
      if (from[row] === to[row]) selfLoops++;
      else {
        bands[(sources[at] >> shift) + 1]++;
        if (!directed || mutual?.[row]) bands[(targets[at] >> shift) + 1]++;
      }
    }
  }
  for (let band = 1; band < bands.length; band++) bands[band] += bands[band - 1];

  const size = bands[bands.length - 1], next = bands.slice(), mask = (1 << shift) - 1;
  const tails = new Uint16Array(size), heads = new Int32Array(size);
  const rows = Object.keys(arcs.columns ?? {}).length ? new Int32Array(size) : undefined;
  function put(tail: number, head: number, row: number): void {
    const at = next[tail >> shift]++;
    tails[at] = tail & mask;
    heads[at] = head;
    if (rows) rows[at] = row;
  }
  for (let start = 0; start < from.length; start += RUN) {
    const count = renumber(from, start, sources);
    renumber(to, start, targets);
    for (let at = 0, row = start; at < count; at++, row++) {
      if (sources[at] === targets[at]) continue;
      put(sources[at], targets[at], row);
      if (!directed || mutual?.[row]) put(targets[at], sources[at], row);
    }
  }
  return { bands, tails, heads, rows, selfLoops };
}

function sortRange(keys: Float64Array, start: number, end: number): void {
  if (end - start > FEW) return void keys.subarray(start, end).sort();
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    let at = next;
    for (; at > start && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
    keys[at] = key;
  }
}
