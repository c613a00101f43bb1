/** One time, as exports write it. @module */
import { ABBREVIATIONS, inZone, isZone, monthOf } from "./calendar.ts";

/** What `timeFormat` may say. All but `unix` and `month-first` name the other side of a doubt. */
export const TIME_FORMATS = [
  ...["unix", "month-first", "day-first", "spreadsheet", "compact", "snowflake"] as const,
] as const;
export type TimeFormat = typeof TIME_FORMATS[number];

/** A date with its year last, in seconds, read both ways. NaN is not in the calendar. */
export interface TwoWays {
  readonly monthFirst: number;
  readonly dayFirst: number;
}

const NUMBER = /^-?\d+(\.\d+)?(e\+?\d+)?$/i;
const ISO = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|\+00:00)?$/;
const BASIC = /^(\d{4})(\d\d)(\d\d)[T_ -]?(\d\d):?(\d\d):?(\d\d)?/;
const COMPACT = /^(199\d|20[0-4]\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(\d\d)?(\d{3})?$/;
const CLOCK =
  /(?:(?<=\d)T|(?<!\d))(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?!\d) ?(?:([ap])\.? ?m\b\.?)?/i;
/** It follows a clock, a word or a blank, unlike the dashes of a date. */
const OFFSET = /(?:UTC|GMT|(?<=^|[ |]))([+-])(\d\d?)(?::?(\d\d))?(?![\d/.-])/i;
const ZONE = /\[?\b([A-Z][A-Za-z]+(?:\/[A-Z][\w+-]+)+)\]?/;
const FILLER =
  /^((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|at|of|de|um|à|st|nd|rd|th)$/i;
/** 10^11 seconds is in the year 5138, and 10^11 milliseconds in 1973. */
const LATEST = 1e11;
export const TIME_ADVICE = "Write it as 2015-07-01, as 2015-07-01T14:30:00Z, or as a Unix time.";
export const AMBIGUOUS =
  "is ambiguous, as countries differ on whether the day or the month comes first";
export const UNKNOWN_ZONE = "names a zone that is unknown, or that several places use";
const [NO_TIME, NO_DATE] = ["is not a time", "is not in the calendar"];

/**
 * Seconds since 1970, or the end of a sentence that says what is wrong. A time is in UTC unless it
 * is marked. With no column to settle it, a date whose day and month are numbers starts with its year.
 *
 * ```ts
 * parseTime("1970-01-02T01:00+01:00"); // 86400
 * ```
 */
export function parseTime(text: string): number | string {
  const time = isNumber(text) ? numberTime(Number(text)) : writtenTime(text);
  if (typeof time === "number") return time;
  return `${typeof time === "string" ? time : AMBIGUOUS}. ${TIME_ADVICE}`;
}

/** Whether a time is a number, of a size that some unit explains. */
export function isNumber(text: string): boolean {
  return NUMBER.test(text) && Math.abs(Number(text)) < LATEST * 1e9;
}

/**
 * A Unix time in seconds, milliseconds, microseconds or nanoseconds, told apart by its size; or the
 * digits of a date and a clock, which as a Unix time would be in 1976 or past 2600.
 */
export function numberTime(time: number, zone?: string): number {
  if (Math.abs(time) < LATEST) return time;
  const mayBeCompact = time < 2.05e11 || (time > 1.99e13 && time < 2.05e13) ||
    (time > 1.99e16 && time < 2.05e16);
  const compact = mayBeCompact ? compactTime(time, zone) : NaN;
  if (!Number.isNaN(compact)) return compact;
  let unit = 1;
  while (Math.abs(time) >= LATEST * unit) unit *= 1000;
  return time / unit;
}

/** `20240314`, with as much of a clock as follows; NaN for any other number. */
export function compactTime(digits: number, zone?: string): number {
  const fields = COMPACT.exec(String(digits))?.slice(1).map((field = "0") => Number(field));
  if (!fields) return NaN;
  const [year, month, day, hour, minute, second, milli] = fields;
  return inZone(secondsOf(year, month, day, hour, minute, second + milli / 1000), zone);
}

/** The last date that `isoTime` met. */
const lastDay = { digits: 0, midnight: NaN };

/** The commonest form, several times as fast as {@linkcode writtenTime}; NaN for any other. */
export function isoTime(text: string, zone?: string): number {
  if (!ISO.test(text)) return NaN;
  const pair = (at: number) => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 48;
  const year = 100 * pair(0) + pair(2), digits = 10_000 * year + 100 * pair(5) + pair(8);
  if (digits !== lastDay.digits) {
    Object.assign(lastDay, { digits, midnight: secondsOf(year, pair(5), pair(8), 0, 0, 0) });
  }
  const second = text[19] === "." ? parseFloat(text.slice(17)) : pair(17);
  const time = lastDay.midnight + 60 * (60 * pair(11) + pair(14)) + second;
  return text.endsWith("Z") || text.endsWith("+00:00") ? time : inZone(time, zone);
}

/** A time that is no number. A text says what is wrong. @param zone for one that names none */
export function writtenTime(text: string, zone?: string): number | TwoWays | string {
  // The clock, the offset and the zone are taken out in turn. A bar stands where each was.
  let rest = text.normalize("NFKC").replace(/\(.*\)$/, "").replace("\u2212", "-")
    .replace(/(?<=\d,? )(\d\d?)\.(\d\d)\.(\d\d)(?!\d)/, "$1:$2:$3")
    .replace(BASIC, (_, y, m, d, h, min, s = "00") => `${y}-${m}-${d} ${h}:${min}:${s}`);
  const take = (pattern: RegExp) => {
    const match = pattern.exec(rest);
    if (match) rest = rest.replace(pattern, "|");
    return match?.slice(1) ?? [];
  };
  const [hours = "0", minutes = "0", seconds = "0", half] = take(CLOCK), [named] = take(ZONE);
  const [sign, offsetHours, offsetMinutes = "0"] = take(OFFSET);
  let offset = sign ? Number(`${sign}60`) * (60 * +offsetHours + +offsetMinutes) : undefined;
  const numbers: string[] = [];
  let [month, isZoneKnown] = [0, !named || isZone(named)];
  for (const word of rest.replace(/[年月日]/g, " ").match(/\d+|\p{L}+/gu) ?? []) {
    const meaning = ABBREVIATIONS.get(word.toUpperCase());
    if (/^\d/.test(word)) numbers.push(word);
    else if (typeof meaning === "number") offset ??= meaning;
    else if (meaning) zone = meaning;
    else if (FILLER.test(word)) continue;
    else if (!month && monthOf(word)) month = monthOf(word);
    else if (/^[A-Z]{2,4}T$/.test(word)) isZoneKnown &&= !!zone;
    else return NO_TIME;
  }
  if (numbers.length !== (month ? 2 : 3) || (half && +hours > 12)) return NO_TIME;
  if (!isZoneKnown && offset === undefined) return UNKNOWN_ZONE;
  const hour = half ? +hours % 12 + (/p/i.test(half) ? 12 : 0) : +hours;
  const on = (year: string, month: number, day: number) => {
    const whole = year.length === 4 ? +year : year.length === 2 ? (+year + 30) % 100 + 1970 : NaN;
    const time = secondsOf(whole, month, day, hour, +minutes, +seconds.replace(",", "."));
    return offset === undefined ? inZone(time, named ?? zone) : time - offset;
  };
  const [a, b, c] = numbers, isYearFirst = a.length === 4;
  if (month || isYearFirst) {
    const time = !month ? on(a, +b, +c) : isYearFirst ? on(a, month, +b) : on(b, month, +a);
    return Number.isNaN(time) ? NO_DATE : time;
  }
  // 24-03-14 may well start with its year.
  if (/^\d\d-\d\d-\d\d\b/.test(rest)) return "is ambiguous, as its year has only two digits";
  const both = { monthFirst: on(c, +a, +b), dayFirst: on(c, +b, +a) };
  return Number.isNaN(both.monthFirst) && Number.isNaN(both.dayFirst) ? NO_DATE : both;
}

/** A time as ISO text, to the millisecond, and only the date if it is midnight. */
export function formatTime(seconds: number): string {
  return new Date(Math.round(1000 * seconds)).toISOString()
    .replace(".000Z", "Z").replace("T00:00:00Z", "");
}

/** A date and a clock in UTC; NaN if there is no such time. */
function secondsOf(...[year, month, day, hour, minute, second]: number[]): number {
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  const isReal = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  if (!isReal || hour > 24 || minute > 59 || second >= 61) return NaN;
  return midnight.getTime() / 1000 + 60 * (60 * hour + minute) + second;
}
