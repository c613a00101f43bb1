/**
 * A rooted graph in which news starts at the root, and an arc may have a *gate*: an action that
 * closes it. Of the arcs on the paths to any one node, no two have the same gate. Cut costs and
 * dominator gains rely on that.
 */
export interface GateGraph {
  /** The targets at each node. */
  readonly weight: Int32Array | Float64Array;
  /** The arcs out of node v are `offsets[v]` up to `offsets[v + 1]`. */
  readonly offsets: Int32Array;
  /** The node that each arc enters, counted from the root. */
  readonly heads: Int32Array;
  /** The action that closes each arc, or `NO_ACTION`. */
  readonly gates: Int32Array;
}

/** Places grouped by a key: those of key k are `places[offsets[k]]` up to `places[offsets[k + 1]]`. */
export interface Grouping {
  readonly offsets: Int32Array;
  readonly places: Int32Array;
}

/** Groups places by their key, from 0 up to `count`, and leaves out negative keys. Stable, O(n). */
export function groupBy(keys: Int32Array, count: number): Grouping {
  const offsets = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) offsets[keys[at] + 1]++;
  for (let key = 0; key < count; key++) offsets[key + 1] += offsets[key];
  const next = offsets.slice(0, count);
  const places = new Int32Array(offsets[count]);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) places[next[keys[at]]++] = at;
  return { offsets, places };
}

/** The array if it has room for `length` items, or else a copy with room for `growth` times that. */
export function withRoom<T extends Int32Array | Uint8Array | Float64Array>(
  items: T,
  length: number,
  growth = 2,
): T {
  if (length <= items.length) return items;
  const larger = new (items.constructor as new (length: number) => T)(Math.ceil(growth * length));
  larger.set(items);
  return larger;
}
