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
