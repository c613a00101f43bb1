import type { Timeline } from "../timeline.ts";

/** Counts a share in, with a sign of 1, or out again, with −1, once it is too old. */
export type Counter = (share: number, sign: number) => void;

/** A rule of thumb that gives each account a whole score. The highest come first. */
export interface Ranking {
  /** One sentence, for the report. */
  readonly about: string;
  /** Whether it counts an account's own shares, of which the config's `strikes` are needed. */
  readonly countsOwnShares?: boolean;
  /** @param credit adds to a user's score */
  counter(line: Timeline, credit: (user: number, amount: number) => void): Counter;
}
