/**
 * The next window, as weights on the log's own cascades.
 *
 * Method. A post's marks forecast the shares that acting on its account would remove. Some of those
 * will come as they did before, through the accounts above the post: the learnt `recurrence` says
 * how many. They *hang* below those accounts, which could stop them too. The rest are the account's
 * *own*. What hangs below a post is already in that post's forecast, so it is taken out of it, and a
 * share that several accounts would stop is counted once.
 *
 * Complexity. O(marks before the window).
 *
 * @module
 */
import { type Act, underAction } from "../acts.ts";
import { countBefore } from "../timeline.ts";
import type { Learnt } from "./learn.ts";
import { faded, HALF_LIVES, isDamped, KINDS, type Marks } from "./marks.ts";

/** To spare a fade for each mark, ages go in bands. Each ends this many times later than the last. */
const BAND = 1.1, FIRST_BAND = 300;
const SETS_OF_KINDS = 1 << KINDS;

/** The shares to expect in one window. The arrays are good only until the next forecast. */
export interface Forecast {
  readonly marks: Pick<Marks, "userOf" | "accountOf"> & {
    readonly posts: Pick<Marks["posts"], "account" | "up">;
  };
  /** All of them, also those that no account can be blamed for yet. */
  readonly total: number;
  /** For each post so far, the shares that its account or any above it would stop. */
  readonly hanging: Float64Array;
  /** For each account, the shares that only it would stop, and all those that it would. */
  readonly own: Float64Array;
  readonly alone: Float64Array;
}

/**
 * Makes forecasts for any moments and weights. Each reads only what is known at its moment, and expects nothing
 * of the accounts that are under action then.
 */
export function forecaster(
  marks: Marks,
  acts: readonly Act<number>[] = [],
): (now: number, learnt: Learnt) => Forecast {
  const { time, posts, accountOf } = marks;
  const [hanging, below] = [0, 1].map(() => new Float64Array(posts.up.length));
  const [own, alone] = [0, 1].map(() => new Float64Array(marks.userOf.length));
  const sums = { hanging, below, own, alone };
  let [worths, latest]: [Worths[], Learnt?] = [[]];

  return (now, learnt) => {
    if (learnt !== latest) [worths, latest] = [[], learnt];
    const acted = underAction(acts, now),
      isActed = acted.size > 0 ? new Uint8Array(own.length) : undefined;
    for (const user of acted) isActed![accountOf[user]] = 1;
    const count = countBefore(posts.time, now);
    for (const values of [hanging, below]) values.fill(0, 0, count);
    for (const values of [own, alone]) values.fill(0);
    let total = learnt.totalWeights.at(-1)!;
    let [end, young, old] = [countBefore(time, now), 0, FIRST_BAND];
    for (let band = 0; end > 0; band++, young = old, old *= BAND) {
      const first = countBefore(time, now - old), age = (young + old) / 2;
      if (first === end) continue;
      worths[band] ??= [worthsAt(learnt.weights, age), worthsAt(learnt.totalWeights, age)];
      total += addBand(marks, [first, end], worths[band], now, hanging, isActed);
      end = first;
    }
    divide(posts, count, learnt.recurrence, sums);
    if (isActed) mute(posts, count, isActed, sums);
    return { marks, total, hanging: hanging.subarray(0, count), own, alone };
  };
}

/** What the marks of one band are worth to their posts, and to the total. */
type Worths = readonly [Float64Array, Float64Array];
/** A forecast in the making. `below` is, for each post, all that hangs on the posts under it. */
type Sums = Readonly<Record<"hanging" | "below" | "own" | "alone", Float64Array>>;

/** Adds the forecast of some marks to their posts, and returns what they add to the total. */
function addBand(
  { time, began, post, kinds, damping, delay, posts: { account } }: Marks,
  [first, end]: readonly [number, number],
  [worth, inAll]: Worths,
  now: number,
  hanging: Float64Array,
  isActed?: Uint8Array,
): number {
  const isAllKnown = time[end - 1] + delay <= now;
  let total = 0;
  for (let entry = first; entry < end; entry++) {
    if (!isAllKnown && began[entry] + delay > now) continue;
    const at = 2 * kinds[entry], on = post[entry], damped = damping[entry];
    hanging[on] += worth[at] + worth[at + 1] * damped;
    if (isActed === undefined || !isActed[account[on]]) total += inAll[at] + inAll[at + 1] * damped;
  }
  return total;
}

/** From the newest post back, so that each is settled before the one above it. */
function divide(
  { up, account }: Marks["posts"],
  count: number,
  recurrence: number,
  { hanging, below, own, alone }: Sums,
): void {
  for (let at = count - 1; at >= 0; at--) {
    const above = up[at], under = below[at], left = hanging[at] > under ? hanging[at] - under : 0;
    const hangs = hanging[at] = above < 0 ? 0 : recurrence * left;
    own[account[at]] += left - hangs;
    alone[account[at]] += left + under;
    if (above >= 0) below[above] += hangs + under;
  }
}

/** Takes away all that the accounts under action stop, also from what others would stop. */
function mute(
  { up, account }: Marks["posts"],
  count: number,
  isActed: Uint8Array,
  { hanging, below, own, alone }: Sums,
): void {
  const isStopped = new Uint8Array(count);
  for (let at = 0; at < count; at++) {
    isStopped[at] = isActed[account[at]] || (up[at] < 0 ? 0 : isStopped[up[at]]);
    below[at] = hanging[at] = isStopped[at] ? 0 : hanging[at];
  }
  own.forEach((shares, one) => alone[one] = own[one] = isActed[one] ? 0 : shares);
  for (let at = count - 1; at >= 0; at--) {
    alone[account[at]] += below[at];
    if (up[at] >= 0) below[up[at]] += below[at];
  }
}

/** For each set of kinds, what a mark of some age adds: a constant, then a multiple of its damping. */
function worthsAt(weights: readonly number[], age: number): Float64Array {
  const worths = new Float64Array(2 * SETS_OF_KINDS), lives = HALF_LIVES.length;
  for (let kind = 0; kind < KINDS; kind++) {
    const worth = HALF_LIVES
      .reduce(
        (sum, halfLife, life) => sum + weights[kind * lives + life] * faded(age, halfLife),
        0,
      );
    for (let set = 0; set < SETS_OF_KINDS; set++) {
      if (set >> kind & 1) worths[2 * set + Number(isDamped(kind))] += worth;
    }
  }
  return worths;
}
