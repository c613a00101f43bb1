/** What a log holds, for a person who wants to check how it was read. @module */
import { counted, quoteAll } from "../text/mod.ts";
import { logOf, storiesInWords, storiesOf } from "./log.ts";
import { formatTime, type LogFile, ROLES } from "./read/mod.ts";

/** The facts of a log, as JSON. */
export interface LogFacts extends Pick<LogFile, "format" | "columns"> {
  readonly rows: number;
  readonly stories: number;
  readonly shares: number;
  readonly users: number;
  /** If not, links can be guessed from a network. */
  readonly hasParents: boolean;
  /** The shares that start their story. */
  readonly starts: number;
  /** The shares of the largest story. */
  readonly largestStory: number;
  /** The first and last times of a share. */
  readonly from: string;
  readonly to: string;
}

/** Counts what a log holds. */
export function describeLog({ rows, format, columns }: LogFile): LogFacts {
  const log = logOf(rows);
  const { firstShare, time } = log;
  const sizes = firstShare.subarray(1).map((end, story) => end - firstShare[story]);
  return {
    format,
    columns,
    rows: rows.time.length,
    stories: storiesOf(log),
    shares: time.length,
    users: log.users.length,
    hasParents: log.hasParents,
    starts: log.starts.reduce((sum, isStart) => sum + isStart, 0),
    largestStory: sizes.reduce((a, b) => Math.max(a, b)),
    from: formatTime(time[0]),
    to: formatTime(time.reduce((a, b) => Math.max(a, b))),
  };
}

/** The same facts as labelled lines. */
export function logFactLines(facts: LogFacts): [label: string, text: string][] {
  const { stories, shares, users, columns, hasParents } = facts;
  const roles = ROLES.filter((role) => columns[role].length > 0);
  return [
    [
      "Share log",
      `${storiesInWords(stories)}, ${counted(shares, "share")}, ${counted(users, "user")}`,
    ],
    ["Read as", `${facts.format}, ${counted(facts.rows, "row")}`],
    ["Columns", roles.map((role) => `${role} from ${quoteAll(columns[role])}`).join("; ")],
    ["Times", `${facts.from} to ${facts.to}`],
    [
      "Parents",
      hasParents
        ? `for all but ${counted(facts.starts, "start")}`
        : "none, so only an account's own shares count, unless a network is given",
    ],
    ["Largest story", counted(facts.largestStory, "share")],
  ];
}
