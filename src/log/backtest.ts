/** The period of a log on which plans are tried that have not seen it. @module */
import { InputError } from "../common/mod.ts";
import type { Known } from "./known.ts";
import { filterRows, type Log, type Rows, startTimes, storiesInWords, storiesOf } from "./log.ts";
import { formatTime } from "./read/mod.ts";

/** A period starts at a time, or with the last `holdOut` of the stories. Times are in seconds. */
export interface PeriodChoice {
  readonly from?: number;
  readonly holdOut?: number;
  readonly to?: number;
}

/** From a moment up to another, in seconds since 1970. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** The fraction of the stories that is held out by default, and the fewest that it takes. */
const DEFAULT_BACKTEST = { holdOut: 0.3, stories: 20 } as const;

/**
 * The period to backtest on, in the log `name`. It is set by the harmful stories, and by default ends
 * with the log.
 *
 * @throws {InputError} if it would have no row before it, or none in it
 */
export function periodOf(known: Known, choice: PeriodChoice, name: string): Period {
  const { harmful: rows, benign, end } = known;
  const { to = end, holdOut = DEFAULT_BACKTEST.holdOut } = choice;
  const starts = startTimes(rows).filter((start) => start < to).sort();
  const [first, last] = [starts[0], starts.at(-1)!];
  if (starts.length === 0) {
    throw new InputError(
      `backtest.to is ${formatTime(to)}, which is before every story of ${name}. Give a later ` +
        "time.",
    );
  }
  if (choice.from === undefined) {
    const stories = starts.length + new Set(benign?.story).size;
    if (choice.holdOut === undefined && stories < DEFAULT_BACKTEST.stories) {
      throw new InputError(
        `${name} has ${storiesInWords(stories)}. A backtest is run by default on ` +
          `${DEFAULT_BACKTEST.stories} or more; backtest: { holdOut: 0.3 } asks for one.`,
      );
    }
    if (first < last) return { from: heldOutFrom(starts, holdOut), to };
    throw new InputError(
      `${name}: every story starts at one time, so none can be held out to backtest. Add later ` +
        "stories, or set backtest: false.",
    );
  }
  const { from } = choice;
  if (from > first && rows.time.some((time) => time >= from && time < to)) return { from, to };
  if (from > first && rows.time.some((time) => time >= to)) {
    throw new InputError(
      `${name} has no harmful share between ${formatTime(from)} and ${formatTime(to)}. Give the ` +
        "backtest a longer period.",
    );
  }
  throw outside(from, starts, name);
}

/**
 * The rows of the stories that start in a period, up to its end.
 *
 * @param name that of a log which must have some
 * @throws {InputError}
 */
export function startingIn(rows: Rows, { from, to }: Period, name?: string): Rows {
  const starts = startTimes(rows);
  const later = filterRows(rows, (row) => starts[rows.story[row]] >= from && rows.time[row] < to);
  if (later.time.length > 0 || name === undefined) return later;
  throw outside(from, starts.filter((start) => start < to).sort(), name);
}

/** How many stories have a share in a period, whoever's it is. */
export function storiesDuring(log: Log, { from, to }: Period): number {
  let count = 0;
  for (let story = 0; story < storiesOf(log); story++) {
    const times = log.time.subarray(log.firstShare[story], log.firstShare[story + 1]);
    if (times.some((time) => time >= from && time < to)) count++;
  }
  return count;
}

function outside(from: number, starts: Float64Array, name: string): InputError {
  return new InputError(
    `backtest.from is ${formatTime(from)}, but the stories of ${name} start between ` +
      `${formatTime(starts[0])} and ${formatTime(starts.at(-1)!)}. Give a time between those.`,
  );
}

/** The start of the first story that is held out. At least one story is on each side. */
function heldOutFrom(sorted: Float64Array, holdOut: number): number {
  const start = sorted[sorted.length - Math.max(1, Math.round(holdOut * sorted.length))];
  return sorted.find((time) => time >= start && time > sorted[0])!;
}
