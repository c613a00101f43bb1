/** What is known of a log at some moment: which rows there are, and which stories are harmful. @module */
import { InputError } from "../common/mod.ts";
import { quote } from "../text/mod.ts";
import {
  BENIGN,
  filterRows,
  HARMFUL,
  type Rows,
  startTimes,
  storiesInWords,
  usersIn,
} from "./log.ts";
import { formatTime } from "./read/mod.ts";
import { withoutRepeats } from "./repeats.ts";

/** The rows before a moment, by their stories' labels. */
export interface Known {
  /** Seconds since 1970. */
  readonly now: number;
  /** Where the log ends: `now`, or the second after its last row if that is earlier. */
  readonly end: number;
  readonly harmful: Rows;
  /** Absent if the log has no labels. */
  readonly benign?: Rows;
  /**
   * The harmful rows, and the benign ones that name a user of those, each with the label of its
   * story and with no row twice. Other users have neither id nor name here, since no plan can list them.
   */
  readonly rows: Rows;
  readonly notes: readonly string[];
}

/**
 * The log `name` as of a moment; by default, the second after its last row. A story has a label if
 * any of its rows does.
 *
 * @throws {InputError} if no harmful story had begun, or a story is both harmful and benign
 */
export function knownAt(all: Rows, name: string, asOf?: number): Known {
  const known = knownIn(all, name, asOf), { now } = known;
  if (known.harmful.time.length > 0) return all.label ? withoutUnlistable(known) : known;
  const isHarmful = (row: number) => !all.label || all.label[row] === HARMFUL;
  const first = all.time.reduce((a, b, row) => isHarmful(row) ? Math.min(a, b) : a, Infinity);
  throw new InputError(
    first === Infinity
      ? `${name}: where leaves no row with a harmful label. Ask for less, or change log.labels.`
      : `asOf is ${formatTime(now)}, but the first harmful story of ${name} starts at ` +
        `${formatTime(first)}. Give a later time, or leave asOf out.`,
  );
}

/** The same for a slice of a log. It may have no harmful row, and any of its users may be listed. */
export function knownIn(all: Rows, name: string, asOf?: number): Known {
  const afterLast = Math.floor(all.time.reduce((a, b) => Math.max(a, b), 0)) + 1;
  const now = asOf ?? afterLast, end = Math.min(now, afterLast);
  const rows = asOf === undefined ? all : filterRows(all, (row) => all.time[row] < now);
  const known = rows.label ? byLabel(rows, name) : { harmful: rows, rows, notes: [] };
  return { ...known, now, end, rows: withoutRepeats(known.rows) };
}

function withoutUnlistable(known: Known): Known {
  const { rows, harmful } = known, mayList = usersIn(harmful);
  const [users, names] = [rows.users, rows.names].map((all) =>
    all?.map((text, one) => mayList[one] ? text : "")
  );
  const isNamed = (row: number) => mayList[rows.user[row]] === 1 || mayList[rows.parent[row]] === 1;
  return { ...known, rows: filterRows({ ...rows, users: users!, names }, isNamed) };
}

function byLabel(rows: Rows, name: string): Omit<Known, "now" | "end"> {
  const labels = new Uint8Array(rows.stories.length);
  rows.label!.forEach((label, row) => labels[rows.story[row]] |= label);
  const torn = labels.indexOf(HARMFUL | BENIGN);
  if (torn >= 0) {
    throw new InputError(
      `${name}: the story ${quote(rows.stories[torn])} has both a harmful and a benign label. ` +
        "Give all of a story's rows its latest label.",
    );
  }
  const [harmful, benign, others] = [HARMFUL, BENIGN, 0]
    .map((label) => filterRows(rows, (row) => labels[rows.story[row]] === label));
  const count = new Set(others.story).size;
  const note = `${name}: left out ${storiesInWords(count)} with another label, or none.`;
  const label = rows.label!.map((_, row) => labels[rows.story[row]]);
  const both = filterRows({ ...rows, label }, (row) => label[row] !== 0);
  return {
    harmful,
    benign,
    rows: both,
    notes: [...count > 0 ? [note] : [], ...lateLabelNotes(rows, name)],
  };
}

/** A label that came later than `delay` would reach a backtest's plan before its time. */
function lateLabelNotes(rows: Rows, name: string): string[] {
  const starts = startTimes(rows);
  const waits = startTimes(filterRows(rows, (row) => rows.label![row] !== 0))
    .map((labelled, story) => labelled - starts[story])
    .filter((wait) => wait > 0 && wait < Infinity);
  if (waits.length === 0) return [];
  const hours = Math.floor(waits.reduce((a, b) => Math.max(a, b)) / 3600) + 1;
  return [
    `${name}: in ${storiesInWords(waits.length)}, only later rows have the label. A backtest ` +
    "takes it as known after delay. If it was not known before those rows, set delay to " +
    `${hours}h or more.`,
  ];
}

/** The rows that a plan at `now` sees: those before it, of the stories that are `delay` old by then. */
export function seenAt(rows: Rows, now: number, delay: number): Rows {
  const starts = startTimes(rows);
  return filterRows(rows, (row) => rows.time[row] < now && starts[rows.story[row]] + delay <= now);
}
