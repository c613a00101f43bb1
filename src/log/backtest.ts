/** Splitting a log in time, so that a plan can be tried on stories that it has not seen. @module */
import { InputError } from "../common/mod.ts";
import { counted, quote } from "../text/mod.ts";
import { filterRows, type Rows, startTimes } from "./log.ts";
import { formatTime, parseTime } from "./read/mod.ts";

/**
 * Where to split: at a time, before the last fraction of the stories, or nowhere. `true` is the
 * default split, which `undefined` asks for only if the log allows it.
 */
export type BacktestChoice =
  | { readonly from: string | number }
  | { readonly holdOut: number }
  | boolean
  | undefined;

/** By default, this fraction of the stories is held out, if there are at least so many. */
const DEFAULT_BACKTEST = { holdOut: 0.3, stories: 20 } as const;

/** A log split in two. The later rows of a story that starts before `from` are in neither. */
export interface Split {
  /** Seconds since 1970. */
  readonly from: number;
  /** The rows before `from`. */
  readonly earlier: Rows;
  /** The rows of the stories that start at or after it. */
  readonly later: Rows;
}

/**
 * The split of the log `name`. Where the default cannot be had, a sentence that says why.
 *
 * @throws {InputError} if a split that was asked for leaves either side empty
 */
export function splitRows(
  rows: Rows,
  choice: Exclude<BacktestChoice, false>,
  name: string,
): Split | string {
  const starts = startTimes(rows);
  const sorted = starts.filter(Number.isFinite).sort();
  if (typeof choice !== "object" && sorted.length < DEFAULT_BACKTEST.stories) {
    const reason =
      `${name} has ${storiesInWords(sorted.length)}. A backtest is run by default on ` +
      `${DEFAULT_BACKTEST.stories} or more; backtest: { holdOut: 0.3 } asks for one.`;
    if (!choice) return reason;
    throw new InputError(reason);
  }
  const [first, last] = [sorted[0], sorted.at(-1)!];
  if (first === last) {
    const reason = `${name}: every story starts at one time, so none can be held out to backtest.`;
    if (!choice) return reason;
    throw new InputError(`${reason} Add later stories, or set backtest: false.`);
  }
  const split = typeof choice === "object" ? choice : DEFAULT_BACKTEST;
  const from = "from" in split ? timeOf(split.from) : heldOutFrom(sorted, split.holdOut);
  if (from <= first || from > last) {
    throw new InputError(
      `backtest.from is ${formatTime(from)}, but the stories of ${name} start between ` +
        `${formatTime(first)} and ${formatTime(last)}. Give a time between those.`,
    );
  }
  return {
    from,
    earlier: filterRows(rows, (row) => rows.time[row] < from),
    later: filterRows(rows, (row) => starts[rows.story[row]] >= from),
  };
}

/** `1 story`, `2,000 stories`. */
export function storiesInWords(count: number): string {
  return counted(count, "story").replace(/ys$/, "ies");
}

function timeOf(from: string | number): number {
  const time = parseTime(String(from));
  if (typeof time === "number") return time;
  throw new InputError(`backtest.from, ${quote(String(from))}, ${time}`);
}

/** The start of the first story that is held out. At least one story is on each side. */
function heldOutFrom(sorted: Float64Array, holdOut: number): number {
  const start = sorted[sorted.length - Math.max(1, Math.round(holdOut * sorted.length))];
  return sorted.find((time) => time >= start && time > sorted[0])!;
}
