/**
 * Compressed adjacency: the arcs out of node i are `offsets[i]` up to `offsets[i + 1]`, in rising
 * order of head, with no repeat and no self-loop. An arc's number is its place in `heads`.
 */
export interface Adjacency {
  readonly offsets: Int32Array;
  readonly heads: Int32Array;
}

/**
 * A social network in canonical form: equal networks give equal arrays, whatever the order of the
 * rows they were read from. An arc u→v means that news flows from u to v.
 */
export interface Graph extends Adjacency {
  /** User ids, in the order of {@linkcode compareIds}. A user's number is its place here. */
  readonly users: readonly string[];
  /** The per-arc columns that the reader was asked for, by name. */
  readonly columns: Readonly<Record<string, Float64Array>>;
}

/** Rows in any order, with repeats and self-loops. `from` and `to` hold places in `users`. */
export interface NumberedArcs {
  /** Distinct ids, in any order. */
  readonly users: readonly string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Each row's value in each column. */
  readonly columns?: Readonly<Record<string, Float64Array>>;
  /** The columns whose repeats are added up. The others take their mean. */
  readonly summed?: readonly string[];
  /** In a mixed network, 1 for the rows that go both ways. */
  readonly mutual?: Uint8Array;
}

/** Communities, numbered by falling size; of two equal ones, that with the first user is first. */
export interface Partition {
  /** Each user's community. */
  readonly communityOf: Int32Array;
  /** Each community's number of users. */
  readonly sizes: Int32Array;
  /** Each community's name: the user's own label, or else its number. */
  readonly labels: readonly string[];
}

/** The canonical order of ids: shorter first, then by code unit, so that 9 comes before 10. */
export function compareIds(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
}

/** The number of the user with this id, or −1. O(log users). */
export function findUser({ users }: Pick<Graph, "users">, id: string): number {
  let [low, high] = [0, users.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareIds(users[middle], id) < 0) low = middle + 1;
    else high = middle;
  }
  return users[low] === id ? low : -1;
}

/** The number of the arc from → to, or −1. O(log degree). */
export function findArc({ offsets, heads }: Adjacency, from: number, to: number): number {
  let low = offsets[from];
  let high = offsets[from + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (heads[middle] < to) low = middle + 1;
    else high = middle;
  }
  return low < offsets[from + 1] && heads[low] === to ? low : -1;
}

/** The node that an arc leaves. O(log nodes). */
export function tailOf({ offsets }: Pick<Adjacency, "offsets">, arc: number): number {
  let low = 0;
  let high = offsets.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] <= arc) low = middle;
    else high = middle;
  }
  return low;
}

/** The node that each arc leaves. O(arcs). */
export function tailsOf({ offsets, heads }: Adjacency): Int32Array {
  const tails = new Int32Array(heads.length);
  for (let node = 0; node + 1 < offsets.length; node++) {
    tails.fill(node, offsets[node], offsets[node + 1]);
  }
  return tails;
}

/** How many arcs enter each node. O(arcs). */
export function inDegrees({ offsets, heads }: Adjacency): Int32Array {
  const degrees = new Int32Array(offsets.length - 1);
  for (let arc = 0; arc < heads.length; arc++) degrees[heads[arc]]++;
  return degrees;
}
