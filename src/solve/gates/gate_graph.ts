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

/** The gate graph of one scenario. Node 0 is the root, and gates are action ids. */
export interface Scenario extends GateGraph {
  /** The number of nodes. The arrays may be longer. */
  readonly size: number;
  /**
   * The live arcs, and the users who heard the news from another, if the graph has more or fewer
   * arcs and nodes than that. They only tell the solvers how dense cascades are.
   */
  readonly liveArcs?: number;
  readonly told?: number;
}

/** Where scenarios come from: a model of how news spreads, or a log of how it did. */
export interface ScenarioSource {
  readonly count: number;
  /** Scenario k, from 0, and the same whenever it is asked for. It need last only until the next call. */
  draw(k: number): Scenario;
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
