/**
 * What each past share says about the next window.
 *
 * A *post* is a share that may be passed on, or whose user may share again. A share leaves *marks* of
 * several kinds, on itself and on the post that it came from. Each mark fades at several half-lives.
 * A *feature* is one kind at one half-life, and a forecast is a weighted sum of the features, as in a
 * Hawkes process.
 *
 * @module
 */
import type { Timeline } from "../timeline.ts";

const HOUR = 3600;

/** In seconds: 1 hour, 6 hours, 1, 7, 30 and 180 days, and never. */
export const HALF_LIVES = [1, 6, 24, 168, 720, 4320, Infinity].map((hours) => HOUR * hours);

/** The kinds of mark, as bits. Each is worth 1, except for the last two. */
const KIND = {
  /** A start. */
  start: 1,
  /** Any share by a user who is known to have shared before. */
  again: 2,
  /** A reshare of a start, and one of a reshare. */
  direct: 4,
  relayed: 8,
  /** A reshare that came over {@linkcode LATE} after its post. */
  late: 16,
  /** The n-th reshare of a start is worth √n − √(n − 1), so that one viral post counts for less. */
  damped: 32,
  /** The same for any post, if its user is known to have had an earlier one reshared. */
  proven: 64,
} as const;

export const KINDS = Object.keys(KIND).length;
/** Feature f is kind ⌊f / half-lives⌋ at half-life f mod half-lives. */
export const FEATURES = KINDS * HALF_LIVES.length;

const LATE = 6 * HOUR;

/** Whether the marks of a kind, counted from 0, are worth their `damping` in place of 1. */
export function isDamped(kind: number): boolean {
  return 1 << kind >= KIND.damped;
}

/** What is left of a mark after so many seconds. */
export function faded(age: number, halfLife: number): number {
  return 2 ** (-age / halfLife);
}

/** A timeline's marks, in order of time. None depends on a share that is known later than its own. */
export interface Marks {
  readonly line: Timeline;
  readonly delay: number;
  /** For each entry: its share's time and story, the post that it marks, and with which kinds. */
  readonly time: Float64Array;
  readonly began: Float64Array;
  readonly post: Int32Array;
  readonly kinds: Uint8Array;
  readonly damping: Float32Array;
  /** For each post: its time, its account, and the post that it came from, which is earlier, or −1. */
  readonly posts: { time: Float64Array; account: Int32Array; up: Int32Array };
  /** An *account* is a user with a post. These are their users, rising; and the reverse, or −1. */
  readonly userOf: Int32Array;
  readonly accountOf: Int32Array;
}

/**
 * O(shares). One pass serves every fit and window with this delay.
 *
 * @param isTarget 1 for each user whose shares leave marks; by default, everyone's do
 */
export function marksOf(line: Timeline, delay: number, isTarget?: Int32Array): Marks {
  const { user, time, began, starts, up } = line, { length } = user;
  const [share, marked] = [0, 1].map(() => new Int32Array(2 * length));
  const [kinds, damping] = [new Uint8Array(2 * length), new Float32Array(2 * length)];
  const [reshares, isProven, isPost] = [0, 1, 2].map(() => new Int32Array(length));
  let count = 0;
  const mark = (by: number, on: number, bits: number, worth = 0) => {
    [share[count], marked[count], kinds[count], damping[count++]] = [by, on, bits, worth];
    isPost[on] = 1;
  };
  const [hasShared, wasReshared] = [0, 1].map(() => knownBefore(line.users));

  for (let at = 0; at < length; at++) {
    const known = Math.max(time[at], began[at] + delay), above = up[at];
    const own = (starts[at] && KIND.start) | (+hasShared(user[at], known) && KIND.again);
    if (above >= 0) isPost[above] = 1;
    if (isTarget?.[user[at]] === 0) continue;
    if (own) mark(at, at, own);
    if (above < 0) continue;
    const n = ++reshares[above];
    if (n === 1) isProven[above] = +wasReshared(user[above], known);
    const bits = (starts[above] ? KIND.direct | KIND.damped : KIND.relayed) |
      (isProven[above] && KIND.proven) | (time[at] - time[above] > LATE ? KIND.late : 0);
    mark(at, above, bits, Math.sqrt(n) - Math.sqrt(n - 1));
  }

  const posts = numbered(isPost), isAccount = new Int32Array(line.users);
  for (const post of posts.items) isAccount[user[post]] = 1;
  const accounts = numbered(isAccount), entries = share.subarray(0, count);
  const pick = (values: Float64Array, places: Int32Array) =>
    new Float64Array(places.length).map((_, at) => values[places[at]]);
  return {
    line,
    delay,
    time: pick(time, entries),
    began: pick(began, entries),
    post: marked.subarray(0, count).map((on) => posts.placeOf[on]),
    kinds: kinds.slice(0, count),
    damping: damping.slice(0, count),
    posts: {
      time: pick(time, posts.items),
      account: posts.items.map((post) => accounts.placeOf[user[post]]),
      up: posts.items.map((post) => up[post] < 0 ? -1 : posts.placeOf[up[post]]),
    },
    userOf: accounts.items,
    accountOf: accounts.placeOf,
  };
}

/** Notes that something is known of a user from some moment, and says whether it was by then. */
function knownBefore(users: number): (user: number, known: number) => boolean {
  const first = new Float64Array(users).fill(Infinity);
  return (user, known) => {
    const wasKnown = first[user] <= known;
    if (!wasKnown) first[user] = known;
    return wasKnown;
  };
}

/** The items that are flagged, and each item's place among those, or −1. */
function numbered(flags: Int32Array): Record<"items" | "placeOf", Int32Array> {
  let count = 0;
  const placeOf = flags.map((flag) => flag ? count++ : -1), items = new Int32Array(count);
  placeOf.forEach((place, item) => place >= 0 && (items[place] = item));
  return { items, placeOf };
}
