/** What a log holds, for a person who wants to check how it was read. @module */
import { counted, quote, quoteAll } from "../text/mod.ts";
import { filterRows, logOf, type Rows, storiesInWords, storiesOf } from "./log.ts";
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
  /** The first shares of the story with the most rows. */
  readonly example: {
    readonly story: string;
    readonly shares: readonly { time: string; user: string; parents: string[] }[];
  };
}

const FIRST_SHARES = 4;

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
    example: exampleOf(rows),
  };
}

function exampleOf(rows: Rows): LogFacts["example"] {
  const { stories } = rows, sizes = new Int32Array(stories.length);
  for (const story of rows.story) sizes[story]++;
  const story = sizes.reduce(
    (best, size, one) =>
      size > sizes[best] || (size === sizes[best] && stories[one] < stories[best]) ? one : best,
    0,
  );
  const { users, user, time, firstLink, links } = logOf(
    filterRows(rows, (row) => rows.story[row] === story),
  );
  const ids = Array.from(user, (one) => users[one]);
  const shares = ids.slice(0, FIRST_SHARES).map((id, share) => ({
    time: formatTime(time[share]),
    user: id,
    parents: ids.filter((_, from) =>
      links.subarray(firstLink[from], firstLink[from + 1]).includes(share)
    ),
  }));
  return { story: stories[story], shares };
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
    ["One story", quote(facts.example.story)],
    ...facts.example.shares.map(({ time, user, parents }): [string, string] => [
      "",
      `${time}  ${quote(user)} ${
        parents.length > 0 ? `got it from ${quoteAll(parents)}` : "starts it"
      }`,
    ]),
  ];
}
