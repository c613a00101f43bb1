import type { Log } from "../log.ts";

/** A rule of thumb that puts a log's accounts in order. */
export interface Ranking {
  /** One sentence, for the report. */
  readonly about: string;
  /** The accounts that are worth acting on, best first. */
  rank(log: Log): number[];
}
