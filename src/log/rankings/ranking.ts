import type { Timeline } from "../timeline.ts";

/** Counts a share in, with a sign of 1, or out again, with −1, once it is too old. */
export type Counter = (share: number, sign: number) => void;

/** Adds to a user's count. A ranking with a `scorer` keeps one count for each `size`. */
export type Credit = (user: number, amount: number, size?: number) => void;

/** A rule of thumb that gives each account a whole score. The highest come first. */
export interface Ranking {
  /** One sentence, for the report. */
  readonly about: string;
  /** Whether it counts an account's own shares, of which the config's `strikes` are needed. */
  readonly countsOwnShares?: boolean;
  /** Counts one slice of a log. The counts must add up over stories. */
  counter(line: Timeline, credit: Credit): Counter;
  /** Takes changes of the counts, in any order, and credits those of the scores. Default: the same. */
  scorer?(credit: Credit): Credit;
}
