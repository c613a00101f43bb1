/** Zones and the names of months, from Temporal and Intl. @module */

const OFFSETS: [hours: number, names: string][] = [
  [0, "Z UT UTC GMT WET"],
  [1, "CET MEZ BST WEST WAT"],
  [2, "CEST MESZ EET SAST CAT"],
  [3, "EEST MSK EAT"],
  [5, "PKT"],
  [7, "WIB ICT"],
  [8, "HKT SGT AWST"],
  [9, "JST KST"],
  [9.5, "ACST"],
  [10, "AEST"],
  [10.5, "ACDT"],
  [11, "AEDT"],
  [12, "NZST"],
  [13, "NZDT"],
  [-3, "BRT ART ADT"],
  [-4, "EDT"],
  [-5, "EST CDT"],
  [-6, "MDT"],
  [-7, "MST PDT"],
  [-8, "PST AKDT"],
  [-9, "AKST"],
  [-10, "HST"],
];

/** Seconds ahead of UTC, or a zone. `CST`, `IST` and `AST` are left out, as each has several. */
export const ABBREVIATIONS: ReadonlyMap<string, number | string> = new Map<string, number | string>(
  [
    ...OFFSETS.flatMap(([hours, names]) =>
      names.split(" ").map((name) => [name, 3600 * hours] as const)
    ),
    ["ET", "America/New_York"],
    ["CT", "America/Chicago"],
    ["MT", "America/Denver"],
    ["PT", "America/Los_Angeles"],
  ],
);

/** Clocks are changed on a quarter of an hour, so one offset holds throughout each. */
const QUARTER = 900;
const offsets = new Map<string, Map<number, number>>();

/** Whether a name such as `Europe/Berlin`, or an offset such as `+02:00`, is that of a zone. */
export function isZone(name: string): boolean {
  if (offsets.has(name)) return true;
  try {
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name);
    return true;
  } catch {
    return false;
  }
}

/** The moment at which a zone's clocks show `local`. Of two such moments, the first. */
export function inZone(local: number, zone?: string): number {
  if (zone === undefined || Number.isNaN(local)) return local;
  if (!offsets.has(zone)) offsets.set(zone, new Map());
  const known = offsets.get(zone)!, start = Math.floor(local / QUARTER) * QUARTER;
  if (!known.has(start)) {
    const moment = Temporal.Instant.fromEpochMilliseconds(1000 * start).toZonedDateTimeISO("UTC")
      .toPlainDateTime().toZonedDateTime(zone);
    known.set(start, start - moment.epochMilliseconds / 1000);
  }
  return local - known.get(start)!;
}

const LANGUAGES = ["en", "de", "es", "fr", "id", "it", "nl", "pt", "ru", "tr"];
const months = new Map([["sept", 9]]);
let languagesRead = 0;

/** The number of a month, by its long or short name; else 0. Languages are loaded as needed. */
export function monthOf(word: string): number {
  const name = word.toLowerCase();
  while (!months.has(name) && languagesRead < LANGUAGES.length) {
    const language = LANGUAGES[languagesRead++];
    for (const month of ["long", "short"] as const) {
      const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
      for (let number = 1; number <= 12; number++) {
        const { value } = format.formatToParts(Date.UTC(2000, number - 1))
          .find(({ type }) => type === "month")!;
        months.set(value.toLowerCase().replace(".", ""), number);
      }
    }
  }
  return months.get(name) ?? 0;
}
