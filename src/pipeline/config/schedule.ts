/**
 * Cron expressions, in the dialect of EventBridge Scheduler.
 *
 * It differs from Unix cron in three ways: a sixth field for the year; a `?` in exactly one of the
 * two day fields; and weekdays that count from 1 for Sunday, where Unix counts from 0.
 *
 * @module
 */
import { InputError } from "../../common/mod.ts";

interface Field {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** Names for `least`, `least + 1`, and so on. */
  readonly names?: readonly string[];
  /** EventBridge's forms for "last", "nearest weekday" and "nth". */
  readonly special?: RegExp;
}

const WEEKDAYS = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];
const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");

const FIELDS: readonly Field[] = [
  { name: "minute", least: 0, most: 59 },
  { name: "hour", least: 0, most: 23 },
  { name: "day of the month", least: 1, most: 31, special: /^(\?|LW?|([1-9]|[12]\d|3[01])W)$/ },
  { name: "month", least: 1, most: 12, names: MONTHS },
  {
    name: "day of the week",
    least: 1,
    most: 7,
    names: WEEKDAYS,
    special: new RegExp(`^(\\?|L|([1-7]|${WEEKDAYS.join("|")})(L|#[1-5]))$`),
  },
  { name: "year", least: 1970, most: 2199 },
];
const UNIX_WEEKDAY: Field = { name: "day of the week", least: 0, most: 7, names: WEEKDAYS };

/** Of a schedule expression. */
const MOST_CHARACTERS = 256;

const SHORTHANDS: Readonly<Record<string, string>> = {
  "@HOURLY": "0 * * * *",
  "@DAILY": "0 0 * * *",
  "@WEEKLY": "0 0 * * 0",
  "@MONTHLY": "0 0 1 * *",
  "@YEARLY": "0 0 1 1 *",
};

/**
 * The schedule expression for five Unix fields, for EventBridge's own six (with or without
 * `cron(…)`), or for a shorthand such as `@daily`.
 *
 * ```ts
 * toEventBridgeCron("30 6 * * 1-5"); // "cron(30 6 ? * MON,TUE,WED,THU,FRI *)"
 * ```
 *
 * @throws {InputError} if EventBridge would refuse it, or could not keep its meaning.
 */
export function toEventBridgeCron(text: string): string {
  const bare = text.trim().toUpperCase().replace(/^CRON\(\s*(.*?)\s*\)$/, "$1");
  const given = (SHORTHANDS[bare] ?? bare).split(/\s+/);
  if (given.length !== 5 && given.length !== 6) {
    throw new InputError(
      `"${text}" is not a cron expression. Give five fields (minute, hour, day of the month, ` +
        `month, day of the week), such as "0 6 * * MON", or EventBridge's six.`,
    );
  }
  const fields = given.length === 5 ? fromUnix(given) : given;
  const [, , days, months] = fields.map((field, i) =>
    FIELDS[i].special?.test(field) ? undefined : valuesOf(field, FIELDS[i])
  );
  if ((fields[2] === "?") === (fields[4] === "?")) {
    throw new InputError(
      `With six fields, exactly one of the day of the month and the day of the week must be "?", ` +
        `as in "0 6 ? * MON *", but the cron expression is "${text}".`,
    );
  }
  const longestMonth = Math.max(...months!.map((m) => new Date(Date.UTC(2000, m, 0)).getUTCDate()));
  if (days?.every((day) => day > longestMonth)) {
    throw new InputError(`"${text}" never fires: none of its months has day ${days[0]}.`);
  }
  const expression = [fields, fields.map((field, i) => shortened(field, FIELDS[i]))]
    .map((form) => `cron(${form.join(" ")})`).find(({ length }) => length <= MOST_CHARACTERS);
  if (expression) return expression;
  throw new InputError(
    `"${text}" needs more than the ${MOST_CHARACTERS} characters that EventBridge allows. ` +
      "Name fewer separate times.",
  );
}

/** A list with each run of values as a range, if that is shorter. */
function shortened(text: string, field: Field): string {
  if (!text.includes(",")) return text;
  const values = valuesOf(text, field);
  const ranges = values.filter((value) => !values.includes(value - 1)).map((first) => {
    const last = values.find((value) => value >= first && !values.includes(value + 1));
    return last === first ? first : `${first}-${last}`;
  }).join(",");
  return ranges.length < text.length ? ranges : text;
}

/**
 * A time zone as the IANA database spells it, which is all that EventBridge takes.
 *
 * ```ts
 * toEventBridgeZone("europe/paris"); // "Europe/Paris"
 * ```
 *
 * @throws {InputError} for an offset, such as `+02:00`
 */
export function toEventBridgeZone(text: string): string {
  const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: text }).resolvedOptions();
  if (/^[A-Z]/.test(timeZone)) return timeZone;
  throw new InputError(`The timezone must be a name, such as Europe/Paris, but is "${text}".`);
}

/** Six fields with the meaning of five. Weekdays become names, which both dialects agree on. */
function fromUnix([minute, hour, day, month, weekday]: string[]): string[] {
  const any = (field: string) => field === "*" || field === "?";
  const plain = (text: string, field: Field) =>
    text.includes("/") ? valuesOf(text, field).join(",") : text;
  const time = [plain(minute, FIELDS[0]), plain(hour, FIELDS[1])];
  const months = plain(month, FIELDS[3]);
  if (any(weekday)) return [...time, any(day) ? "*" : plain(day, FIELDS[2]), months, "?", "*"];
  if (!any(day)) {
    throw new InputError(
      `EventBridge cannot fire on both a day of the month (${day}) and a day of the week ` +
        `(${weekday}). Make one of them "*".`,
    );
  }
  const chosen = valuesOf(weekday, UNIX_WEEKDAY).map((value) => value % 7);
  return [...time, "?", months, WEEKDAYS.filter((_, i) => chosen.includes(i)).join(","), "*"];
}

/** The values that a field such as `1-5,10/2` stands for. A range may wrap around. */
function valuesOf(text: string, field: Field): number[] {
  const { name, least, most, names } = field;
  const refuse = () =>
    new InputError(
      `The cron expression's ${name} must be from ${least} to ${most}` +
        `${names ? ` or ${names[0]} to ${names.at(-1)}` : ""} (or *, a list, a range or a step), ` +
        `but is "${text}".`,
    );
  const read = (word: string) => {
    const value = /^\d+$/.test(word) ? Number(word) : least + (names?.indexOf(word) ?? -1);
    if (value < least || value > most) throw refuse();
    return value;
  };
  const size = most - least + 1;
  const values = text.split(",").flatMap((item) => {
    const match = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/([1-9]\d*))?$/.exec(item);
    if (!match) throw refuse();
    const [, from, to, step] = match;
    const first = from ? read(from) : least;
    const last = to ? read(to) : from && !step ? first : most;
    const stride = Number(step ?? 1);
    if (stride > size) throw refuse();
    const length = Math.floor((last - first + size) % size / stride) + 1;
    return Array.from({ length }, (_, k) => least + (first - least + k * stride) % size);
  });
  return [...new Set(values)].sort((a, b) => a - b);
}
