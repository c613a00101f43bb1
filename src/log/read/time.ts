/** Times as exports write them. Each is read on its own, so that no row changes another. @module */

const NUMBER = /^-?\d+(\.\d+)?(e\+?\d+)?$/i;
const ISO = new RegExp(
  String.raw`^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?` +
    String.raw` ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?(?: UTC)?)?$`,
  "i",
);
/** Twitter's first API: `Wed Oct 10 20:19:24 +0000 2018`. */
const TWITTER = /^\w{3} (\w{3}) (\d\d) (\d\d:\d\d:\d\d) ([+-]\d{4}) (\d{4})$/;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d\d(\d\d)?\b/;
/** 10^11 seconds is in the year 5138, and 10^11 milliseconds in 1973. */
const LATEST = 1e11;
const ADVICE = "Write it as 2015-07-01, as 2015-07-01T14:30:00Z, or as a Unix time.";

/**
 * Seconds since 1970, or the end of a sentence that says what is wrong. A time is in UTC unless it
 * is marked.
 *
 * ```ts
 * parseTime("1970-01-02T01:00+01:00"); // 86400
 * ```
 */
export function parseTime(text: string): number | string {
  if (NUMBER.test(text) && Math.abs(Number(text)) < LATEST * 1e9) return unixSeconds(Number(text));
  const fields = ISO.exec(text) ?? ISO.exec(text.replace(TWITTER, twitterAsIso));
  if (!fields) {
    const fault = YEAR_LAST.test(text)
      ? "is ambiguous, as countries differ on whether the day or the month comes first"
      : "is not a time";
    return `${fault}. ${ADVICE}`;
  }
  const [year, month, day, hour, minute, second, , zoneHour, zoneMinute] = fields.slice(1)
    .map((field = "0") => Number(field.replace(",", ".")));
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  if (midnight.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second >= 61) {
    return `is not in the calendar. ${ADVICE}`;
  }
  const zone = (fields[7] === "-" ? -1 : 1) * (60 * zoneHour + zoneMinute);
  return midnight.getTime() / 1000 + 60 * (60 * hour + minute - zone) + second;
}

/** A Unix time in seconds, milliseconds, microseconds or nanoseconds, told apart by its size. */
export function unixSeconds(time: number): number {
  let unit = 1;
  while (Math.abs(time) >= LATEST * unit) unit *= 1000;
  return time / unit;
}

/** A warning if all the times of the file `name` could be a spreadsheet's days, 1954 to 2119. */
export function serialDayNotes(times: Float64Array, name: string): string[] {
  if (!times.every((time) => time >= 20_000 && time < 80_000)) return [];
  return [
    `${name}: warning: times such as ${times[0]} were read as seconds of 1 January 1970. If they ` +
    "are a spreadsheet's days, format them as 2015-07-01 14:30:00 and export the file again.",
  ];
}

/** A time as ISO text, to the millisecond, and only the date if it is midnight. */
export function formatTime(seconds: number): string {
  return new Date(Math.round(1000 * seconds)).toISOString()
    .replace(".000Z", "Z").replace("T00:00:00Z", "");
}

function twitterAsIso(_: string, ...[month, day, clock, zone, year]: string[]): string {
  return `${year}-${MONTHS.indexOf(month) + 1}-${day}T${clock}${zone}`;
}
