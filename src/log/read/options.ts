/** How to read a log, and how a message tells the user to change that. @module */
import { FILE_LIMITS, type TableOptions } from "../../text/mod.ts";
import { FIELDS, type Layout, type Sources } from "./layouts.ts";
import type { TimeFormat } from "./time.ts";

/** What a log may hold: rows, and bytes after unpacking. */
export const LOG_LIMITS = { rows: 10_000_000, bytes: FILE_LIMITS.graphBytes } as const;

/** How far two spellings of an id are taken for one. See spelling.ts. */
export const SPELLINGS = ["usual", "exact", "loose"] as const;

/** The config's `log.labels`. */
export interface Labels {
  readonly column: string;
  readonly harmful: readonly string[];
  readonly benign?: readonly string[];
}

/** The keys of the config's `log`, and a little more. */
export interface LogOptions
  extends Pick<TableOptions, "name" | "encoding" | "member" | "delimiter"> {
  /** A known layout's name, or a declaration. @default what the columns show */
  readonly layout?: string | Layout;
  /** The columns that their names do not tell. They beat the layout's. */
  readonly columns?: Sources;
  /** Keeps the rows that have, in each of these columns, one of these values, in any case. */
  readonly where?: Readonly<Record<string, readonly string[]>>;
  /** Gives each row a label. */
  readonly labels?: Labels;
  /** Ids that are no users. Their rows are left out, and as parents they are nobody. */
  readonly ignore?: readonly string[];
  /** @default what the whole column shows */
  readonly timeFormat?: TimeFormat;
  /** The zone of the times that name none. @default UTC */
  readonly timeZone?: string;
  /** @default "usual" */
  readonly spelling?: typeof SPELLINGS[number];
  /** The largest fraction of the rows that may be unusable. */
  readonly maxUnusable?: number;
  /** Whether reshares of a quote are in the story of the post that it quotes. @default true */
  readonly followQuotes?: boolean;
  /** What messages call the first line of the bytes, if they are a run of a file's lines. */
  readonly firstLine?: number;
  /** Whether the user has a config to add to, or only flags. @default "config" */
  readonly fixIn?: "config" | "flags";
}

/** The flag that stands for a key: `timeZone` is `time-zone`. */
export function flagOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A setting as the user would write it, for a message. */
export function setting({ fixIn }: Pick<LogOptions, "fixIn">, key: string, value: string): string {
  if (fixIn === "flags") return `--${flagOf(key)} ${value}`;
  const pair = `${key}: ${key === "ignore" ? `[${value}]` : value}`;
  return `${FIELDS.includes(key as never) ? `columns: { ${pair} }` : pair} under log`;
}
