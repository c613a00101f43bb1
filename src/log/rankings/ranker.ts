/**
 * Some rankings of a log's listable accounts, at one moment after another.
 *
 * Method. Each slice but the last leaves what its counts gain from one moment to the next. The last
 * is counted straight into the standings, which take those gains at each moment too.
 *
 * Complexity. O(shares) for each ranking, and O(accounts) for each of its moments.
 *
 * @module
 */
import { highest } from "../../solve/mod.ts";
import type { Sliced } from "../slices.ts";
import { arrivals, type Timeline } from "../timeline.ts";
import type { Credit, Ranking } from "./ranking.ts";
import { reshares } from "./reshares.ts";
import { strikes } from "./strikes.ts";

/** What a ranking counts. */
export interface Rule {
  readonly ranking: Ranking;
  /** In seconds. Absent to count every share. */
  readonly lookback?: number;
  /** The fewest strikes that are acted on. */
  readonly strikes?: number;
}

/** When to rank, and whom. Times are in seconds. */
export interface RankOptions {
  /** Rising. */
  readonly moments: readonly number[];
  readonly delay: number;
  /** How many accounts can be listed. */
  readonly listable: number;
  /** Makes a moment's list from a ranking, which gives its first `count` users that pass a test. */
  pick(
    first: (count: number, mayList?: (user: number) => boolean) => number[],
    now: number,
  ): number[];
}

/** A slice, and the number of each of its users in the whole log. */
type Slice = { readonly line: Timeline; readonly numberOf: Int32Array };

/** No user has this many reshares, so a score times this outranks any number of them. */
const MANY = 2 ** 26;

/**
 * For each rule and moment, the list that is picked. Ties, at a score of 0 too, go to the user who was
 * reshared most in all, and then to the first. Until some share is known to have been passed on,
 * users are ranked by their own shares.
 */
export async function rank(
  slices: Sliced<Slice>,
  rules: readonly Rule[],
  options: RankOptions,
): Promise<number[][][]> {
  const { moments, listable, pick } = options;
  // One more user stands for all who cannot be listed.
  const users = listable + 1, counted = [{ ranking: reshares }, ...rules];
  const gains = counted.map(() => moments.map(() => new Gains(users)));
  for (const load of slices.slice(0, -1)) {
    const countUpTo = counting(await load(), counted, options);
    moments.forEach((now, at) => countUpTo(now, gains.map((own) => own[at].add)));
  }

  const ever = new Int32Array(users), standings = rules.map((rule) => new Standings(rule, ever));
  let isPassedOn = false;
  const creditEver: Credit = (user, amount) => {
    ever[user] += amount;
    isPassedOn = true;
    for (const own of standings) own.update(user);
  };
  const credits = [creditEver, ...standings.map(({ credit }) => credit)];
  const countUpTo = counting(await slices.at(-1)!(), counted, options);
  const [lists, early]: [number[][][], number[]] = [rules.map(() => []), []];
  moments.forEach((now, at) => {
    credits.forEach((credit, rule) => gains[rule][at].payTo(credit));
    countUpTo(now, credits);
    if (!isPassedOn) early.push(now);
    standings.forEach((own, rule) => {
      lists[rule][at] = pick(
        (count, mayList = () => true) =>
          own.first(count, (user) => user < listable && mayList(user)),
        now,
      );
    });
  });

  const blind = [...rules.keys()].filter((rule) => !rules[rule].ranking.countsOwnShares);
  if (early.length === 0 || blind.length === 0) return lists;
  const instead = blind.map((rule) => ({ ...rules[rule], ranking: strikes, strikes: 1 }));
  const found = await rank(slices, instead, { ...options, moments: early });
  blind.forEach((rule, at) => lists[rule] = found[at].concat(lists[rule].slice(early.length)));
  return lists;
}

/** Each call counts a slice on to a later moment, and gives each rule's changes to its credit. */
function counting(
  { line, numberOf }: Slice,
  rules: readonly Rule[],
  { delay, listable }: RankOptions,
): (now: number, credits: readonly Credit[]) => void {
  const { time } = line, user = line.user.map((one) => Math.min(numberOf[one], listable));
  const newAt = arrivals(line, delay);
  let credit: Credit;
  const states = rules.map(({ ranking, lookback = Infinity }) => ({
    count: ranking.counter({ ...line, user }, (one, amount, size) => credit(one, amount, size)),
    isCounted: new Uint8Array(user.length),
    lookback,
    oldest: 0,
  }));
  return (now, credits) => {
    const fresh = newAt(now);
    states.forEach((state, rule) => {
      const { count, isCounted } = state, since = now - state.lookback;
      credit = credits[rule];
      for (const share of fresh) if (time[share] >= since) count(share, isCounted[share] = 1);
      for (; time[state.oldest] < since; state.oldest++) {
        if (isCounted[state.oldest]) count(state.oldest, -1);
      }
    });
  };
}

/** Changes of a ranking's counts, summed. */
class Gains {
  #plain?: Int32Array;
  /** By size × users + user. */
  readonly #sized = new Map<number, number>();

  constructor(readonly users: number) {}

  readonly add: Credit = (user, amount, size) => {
    if (size === undefined) {
      return void ((this.#plain ??= new Int32Array(this.users))[user] += amount);
    }
    const key = size * this.users + user, sum = (this.#sized.get(key) ?? 0) + amount;
    if (sum === 0) this.#sized.delete(key);
    else this.#sized.set(key, sum);
  };

  payTo(credit: Credit): void {
    const { users } = this;
    this.#plain?.forEach((amount, user) => amount !== 0 && credit(user, amount));
    this.#sized.forEach((amount, key) => credit(key % users, amount, Math.floor(key / users)));
  }
}

/** One ranking's scores. */
class Standings {
  /** Takes a change of the counts. */
  readonly credit: Credit;
  readonly #scores: Int32Array;
  readonly #least: number;
  // The users who could be listed so far, and their merits side by side, since each moment reads all.
  readonly #met: number[] = [];
  readonly #merits: number[] = [];
  readonly #placeOf: Int32Array;

  /** @param ever each user's reshares in all */
  constructor({ ranking, strikes = 1 }: Rule, readonly ever: Int32Array) {
    this.#scores = new Int32Array(ever.length);
    this.#placeOf = new Int32Array(ever.length).fill(-1);
    this.#least = ranking.countsOwnShares ? strikes : 0;
    const score: Credit = (user, amount) => {
      this.#scores[user] += amount;
      this.update(user);
    };
    this.credit = ranking.scorer?.(score) ?? score;
  }

  update(user: number): void {
    const score = this.#scores[user], isEnough = score >= this.#least, placeOf = this.#placeOf;
    if (isEnough && placeOf[user] < 0) placeOf[user] = this.#met.push(user) - 1;
    if (placeOf[user] < 0) return;
    this.#merits[placeOf[user]] = isEnough ? score * MANY + this.ever[user] : 0;
  }

  first(count: number, mayList: (user: number) => boolean): number[] {
    const [met, merits, placeOf] = [this.#met, this.#merits, this.#placeOf];
    // `highest` gives a tie to the one that was met first, so all that tie with its last are sorted.
    const last = highest(
      { first: 0, end: met.length },
      count,
      (at, floor) => merits[at] > floor && mayList(met[at]) ? merits[at] : 0,
    ).at(-1);
    const bar = last === undefined ? Infinity : merits[last];
    return met.filter((user, at) => merits[at] >= bar && mayList(user))
      .sort((a, b) => merits[placeOf[b]] - merits[placeOf[a]] || a - b).slice(0, count);
  }
}
