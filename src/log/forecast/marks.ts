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
import { pick } from "../arrays.ts";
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
  const { user, time, began, up } = line;
  const { share, marked, kinds, damping, isPost } = entriesOf(line, delay, isTarget);
  const posts = numbered(isPost), users = pick(user, posts.items);
  const isAccount = new Uint8Array(line.users), above = pick(up, posts.items);
  for (let post = 0; post < users.length; post++) {
    isAccount[users[post]] = 1;
    if (above[post] >= 0) above[post] = posts.placeOf[above[post]];
  }
  const accounts = numbered(isAccount);
  return {
    line,
    delay,
    time: pick(time, share),
    began: pick(began, share),
    post: pick(posts.placeOf, marked),
    kinds,
    damping,
    posts: { time: pick(time, posts.items), account: pick(accounts.placeOf, users), up: above },
    userOf: accounts.items,
    accountOf: accounts.placeOf,
  };
}

/** For each entry, the share that leaves it and the one that it marks; and 1 for the posts. */
function entriesOf(line: Timeline, delay: number, isTarget?: Int32Array) {
  const { user, time, began, starts, up } = line, { length } = user;
  const share = new Int32Array(2 * length), marked = new Int32Array(2 * length);
  const kinds = new Uint8Array(2 * length), damping = new Float32Array(2 * length);
  const reshares = new Int32Array(length);
  const isProven = new Uint8Array(length), isPost = new Uint8Array(length);
  const [shared, reshared] = [new Firsts(line.users), new Firsts(line.users)];
  let count = 0;
  for (let at = 0; at < length; at++) {
    const known = Math.max(time[at], began[at] + delay), above = up[at];
    const own = (starts[at] && KIND.start) | (shared.note(user[at], known) && KIND.again);
    if (above >= 0) isPost[above] = 1;
    if (isTarget?.[user[at]] === 0) continue;
    if (own) {
      isPost[share[count] = marked[count] = at] = 1;
      kinds[count++] = own;
    }
    if (above < 0) continue;
    const n = ++reshares[above];
    if (n === 1) isProven[above] = reshared.note(user[above], known);
    share[count] = at;
    marked[count] = above;
    damping[count] = Math.sqrt(n) - Math.sqrt(n - 1);
    kinds[count++] = (starts[above] ? KIND.direct | KIND.damped : KIND.relayed) |
      (isProven[above] && KIND.proven) | (time[at] - time[above] > LATE ? KIND.late : 0);
  }
  return {
    share: share.subarray(0, count),
    marked: marked.subarray(0, count),
    kinds: kinds.slice(0, count),
    damping: damping.slice(0, count),
    isPost,
  };
}

/** When something was first known of each user. */
class Firsts {
  /** A bit for each. Most users come once, and the bits stay in the cache where the times do not. */
  readonly #isNoted: Int32Array;
  readonly #times: Float64Array;

  constructor(users: number) {
    this.#isNoted = new Int32Array(1 + (users >> 5));
    this.#times = new Float64Array(users);
  }

  /** Notes that it is known from some moment. 1 if it was by then. */
  note(user: number, known: number): number {
    if (this.#isNoted[user >> 5] & 1 << user && this.#times[user] <= known) return 1;
    this.#isNoted[user >> 5] |= 1 << user;
    this.#times[user] = known;
    return 0;
  }
}

/** The items that are flagged, and each item's place among those, or −1. */
function numbered(flags: Uint8Array): Record<"items" | "placeOf", Int32Array> {
  const placeOf = new Int32Array(flags.length), items = new Int32Array(flags.length);
  let count = 0;
  for (let item = 0; item < flags.length; item++) {
    items[count] = item;
    placeOf[item] = flags[item] ? count++ : -1;
  }
  return { items: items.slice(0, count), placeOf };
}
