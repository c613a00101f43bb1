/**
 * What only a whole column of times can settle. Is 03/04/2024 in March? Is 45365 a count of seconds
 * or a spreadsheet's day? Such a *doubt* gives a row two times. Each piece counts the signs, and
 * the join chooses one side for the whole log.
 *
 * @module
 */
import { InputError } from "../../common/mod.ts";
import { errorAt, isMissing, quote, type TableRow } from "../../text/mod.ts";
import { inZone } from "./calendar.ts";
import type { Field } from "./field.ts";
import { type LogOptions, setting } from "./options.ts";
import type { Columns } from "./rows.ts";
import {
  AMBIGUOUS,
  compactTime,
  isNumber,
  isoTime,
  numberTime,
  TIME_ADVICE,
  type TwoWays,
  UNKNOWN_ZONE,
  writtenTime,
} from "./time.ts";

/** A row's doubt is stored as its place here. */
const DOUBTS = ["day-first", "spreadsheet", "compact", "snowflake"] as const;
type Doubt = typeof DOUBTS[number];

/**
 * What a time may show: a doubt; that it is a number with no doubt; which of day and month must
 * come first; that it ends as a snowflake id does; that it was rounded; or that it may be a clock.
 */
type Sign = Doubt | "unix" | "dayLeads" | "monthLeads" | "lowSequence" | "rounded" | "clock";
/** How many rows showed each sign, and the first of them. */
export type TimeFacts = Partial<Record<Sign, { count: number; at: string; text: string }>>;

/** A spreadsheet's numbers for 1970, and for the years 1990 and 2050. */
const [UNIX_DAY, FIRST_DAY, LAST_DAY] = [25_569, 32_874, 54_789];
/** A tweet's id is milliseconds since this moment, then 10 bits for a machine and 12 for a count. */
const SNOWFLAKE_EPOCH = 1_288_834_974_657;
const ONLY_CLOCK = /^\d\d?:\d\d(?!.*\d{4}-|.*\d\/\d)/;

/** Reads the times of one piece. */
export class TimeReader {
  readonly facts: TimeFacts = {};
  /** For the last row: its doubt's place in `DOUBTS`, or −1, and its time on the other side. */
  doubt = -1;
  otherTime = 0;
  readonly #hasDate: boolean;

  constructor(readonly time: Field, readonly date: Field, readonly options: LogOptions) {
    this.#hasDate = date.exists && !time.places.includes(date.only);
  }

  /** Seconds since 1970, or why the row has none. */
  read(row: TableRow): number | { fault: string } {
    const { time, options } = this;
    this.doubt = -1;
    const number = time.only >= 0 ? row.decimal(time.only) : undefined;
    if (number !== undefined) return this.#number(number, row);
    let text = time.text(row);
    const iso = isoTime(text, options.timeZone);
    if (!Number.isNaN(iso)) return iso;
    if (text === "" || isMissing(text)) return { fault: "" };
    if (ONLY_CLOCK.test(text)) text = `${this.date.text(row).replace(/[T ]00:00.*/, "")} ${text}`;
    const pointed = text.replace(/^(\d{5,}|\d(?=,\d+E)),(?=\d)/, "$1.");
    if (isNumber(pointed)) {
      if (/^\d\.\d{1,5}E\+\d\d$/.test(pointed)) this.#saw("rounded", row);
      return this.#number(Number(pointed), row, pointed);
    }
    const read = writtenTime(text, options.timeZone);
    if (typeof read === "number") return read;
    if (typeof read === "object") return this.#twoWays(read, row);
    const fault = `the time ${quote(text.trim())} ${read}.`;
    if (read !== UNKNOWN_ZONE) return { fault: `${fault} ${TIME_ADVICE}` };
    const fix = setting(options, "timeZone", "America/Chicago");
    throw errorAt(row.name, row.line, `${fault} Say which is meant, as with ${fix}.`);
  }

  #number(number: number, row: TableRow, digits = ""): number {
    const { timeFormat: format, timeZone: zone } = this.options;
    const time = numberTime(number, zone);
    if (this.#hasDate && number < 240_000 && format !== "unix") this.#saw("clock", row);
    // One number that can only be a Unix time settles them all.
    if (format === "unix" || (this.facts.unix && format === undefined)) return time;
    const isDay = format === "spreadsheet"
      ? number < 1e6
      : number >= FIRST_DAY && number < LAST_DAY;
    const compact = number === time ? compactTime(number, zone) : NaN;
    if (isDay) {
      this.#doubts("spreadsheet", inZone(Math.round(86_400 * (number - UNIX_DAY)), zone), row);
    } else if (!Number.isNaN(compact)) this.#doubts("compact", compact, row);
    else if (/^\d{17,19}$/.test(digits)) {
      const id = BigInt(digits);
      if (id % 4096n < 256n && id % 1000n !== 0n) this.#saw("lowSequence", row);
      this.#doubts("snowflake", (Number(id >> 22n) + SNOWFLAKE_EPOCH) / 1000, row);
    } else this.#saw("unix", row);
    return time;
  }

  #twoWays({ monthFirst, dayFirst }: TwoWays, row: TableRow): number {
    if (Number.isNaN(monthFirst)) {
      this.#saw("dayLeads", row);
      return dayFirst;
    }
    if (Number.isNaN(dayFirst)) this.#saw("monthLeads", row);
    else if (dayFirst !== monthFirst) this.#doubts("day-first", dayFirst, row);
    return monthFirst;
  }

  #doubts(doubt: Doubt, otherTime: number, row: TableRow): void {
    this.doubt = DOUBTS.indexOf(doubt);
    this.otherTime = otherTime;
    this.#saw(doubt, row);
  }

  #saw(sign: Sign, row: TableRow): void {
    (this.facts[sign] ??= { count: 0, at: `${row.name}:${row.line}`, text: this.time.text(row) })
      .count++;
  }
}

/**
 * Gives each doubtful row its time, and returns notes on that.
 *
 * @param column the name of the column of times
 * @throws {InputError} if the order of day and month is unsettled, or is not the same throughout
 */
export function settleTimes(
  { time, doubt, otherTime }: Columns,
  parts: readonly TimeFacts[],
  column: string,
  options: LogOptions,
): string[] {
  const { timeFormat: format } = options;
  const count = (sign: Sign) => parts.reduce((sum, part) => sum + (part[sign]?.count ?? 0), 0);
  const first = (sign: Sign) => parts.find((part) => part[sign])?.[sign];
  const told = (sign: Sign, mark = "") =>
    `${first(sign)!.at}: ${mark}the time ${quote(first(sign)!.text)}`;
  const fix = (format: string) => setting(options, "timeFormat", format);

  const [byDay, byMonth] = [first("dayLeads"), first("monthLeads")];
  const isDayFirst = !!byDay || format === "day-first";
  if (isDayFirst && (byMonth || format === "month-first")) {
    const [odd, leader] = byMonth ? ["monthLeads", "month"] as const : ["dayLeads", "day"] as const;
    const against = byDay && byMonth ? `${quote(byDay.text)} at ${byDay.at}` : fix(format!);
    throw new InputError(
      `${told(odd)} has its ${leader} first, unlike ${against}. Write all dates in one way.`,
    );
  }
  if (first("day-first") && !isDayFirst && !byMonth && format !== "month-first") {
    throw new InputError(
      `${told("day-first")} ${AMBIGUOUS}, and no other row settles that. Add ` +
        `${fix("day-first")}, or month-first.`,
    );
  }

  const notes = [], chosen = new Set<Doubt>(isDayFirst ? ["day-first"] : []);
  const seen = DOUBTS.slice(1).filter(first), [only] = seen;
  if (seen.includes(format as Doubt)) chosen.add(format as Doubt);
  else if (seen.length === 1 && !first("unix") && !/^(unix|spr|com|sno)/.test(format ?? "")) {
    // One nanosecond in 16 ends as most snowflake ids do.
    const isId = 2 * count("lowSequence") > count(only) ||
      /(^|[^a-z]|tweet)id(_str)?$/i.test(column);
    if (only !== "snowflake" || isId) {
      chosen.add(only);
      const what = { spreadsheet: "a spreadsheet's days", snowflake: "the ids of tweets" };
      notes.push(
        `${told(only)} and the others were read as ${
          what[only as never] ?? "the digits of dates"
        }. ` +
          `If they count from 1970, add ${fix("unix")}.`,
      );
    }
  }
  const warnings = {
    rounded: "was rounded by a spreadsheet, which loses the order of the shares. Export the file " +
      "again with its times as text.",
    clock: "was read as seconds, and the column of dates was not used. If it is a time of day, " +
      `write it as 14:30:00; if not, add ${fix("unix")}.`,
  };
  for (const sign of ["rounded", "clock"] as const) {
    if (first(sign)) notes.push(`${told(sign, "warning: ")} ${warnings[sign]}`);
  }
  for (let row = 0; doubt && row < doubt.length; row++) {
    if (chosen.has(DOUBTS[doubt[row]])) time[row] = otherTime![row];
  }
  return notes;
}
