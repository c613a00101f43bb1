/** Whether a log makes sense, whatever its layout. Each check stops, or gives warnings. @module */
import { InputError } from "../../common/mod.ts";
import { counted, quote, quoteAll, roundedIdNotes, suspectIdNotes } from "../../text/mod.ts";
import { type Rows, usersIn } from "../log.ts";
import type { Role } from "./layouts.ts";
import { type LogOptions, setting } from "./options.ts";
import { refuseRounded } from "./rounded.ts";
import { folded, twinsAmong } from "./spelling.ts";
import { formatTime } from "./time.ts";

/** What the checks look at. */
export interface Reading {
  readonly rows: Rows;
  readonly columns: Readonly<Record<Role, readonly string[]>>;
  /** Whether a story is a post and its reshares. In a sample of a platform, most are of one row. */
  readonly followsPosts: boolean;
  /** The fraction of the rows that had their own address for a story. */
  readonly ownLinks: number;
  /** Whether these are the whole log, or enough of it to judge by. */
  readonly isFairSample: boolean;
  readonly options: LogOptions;
}

/** A story's rows, as users' places. `named` has each row's parent, if it has one. */
interface Story {
  readonly id: string;
  readonly users: Set<number>;
  readonly named: Set<number>;
  hasStart: boolean;
}

/** Stories are sampled, to about this many rows. */
const SAMPLE = 50_000;
/** Fewer stories than this can all have one user by chance. */
const FEW_STORIES = 5;
const NEARLY_ALL = 0.98;
const [YEAR_1973, YEAR_1990, YEAR_1995] = [1e8, 631_152_000, 788_918_400];
const DAY = 86_400;

/** Warnings on a log. One pass over its rows and ids, and then a sample. @throws {InputError} */
export function senseNotes(reading: Reading): string[] {
  const { rows, options } = reading, { name } = options, isUsed = usersIn(rows);
  const hasRows = new Uint8Array(rows.stories.length);
  for (let row = 0; row < rows.story.length; row++) hasRows[rows.story[row]] = 1;
  const users = rows.users.filter((_, place) => isUsed[place]);
  const stories = rows.stories.filter((_, place) => hasRows[place]);
  const sample = reading.isFairSample ? sampleOf(rows) : [];
  const ignoring = (ids: string[]) =>
    `add ${
      setting(options, "ignore", options.fixIn === "flags" ? quote(`${ids}`) : quoteAll(ids))
    }`;
  return [
    ...storyNotes(reading, sample),
    ...parentNotes(reading, sample, ignoring),
    ...timeNotes(reading),
    ...twinNotes(users, "user", options),
    ...twinNotes(stories.filter((id) => !id.includes("/")), "story", options),
    ...suspectIdNotes(users, name, ignoring),
    ...roundedIdNotes(stories, name),
  ];
}

function sampleOf({ stories, story, user, parent }: Rows): Story[] {
  const step = Math.ceil(story.length / SAMPLE), sample = new Map<number, Story>();
  for (let row = 0, taken = 0; row < story.length && taken < 4 * SAMPLE; row++) {
    if (story[row] % step !== 0) continue;
    const one = sample.get(story[row]) ??
      { id: stories[story[row]], users: new Set(), named: new Set(), hasStart: false };
    sample.set(story[row], one);
    one.users.add(user[row]);
    if (parent[row] < 0) one.hasStart = true;
    else one.named.add(parent[row]);
    taken++;
  }
  return [...sample.values()];
}

/** Stories should be shared by more than their own row. */
function storyNotes({ columns, followsPosts, ownLinks, options }: Reading, sample: Story[]) {
  const { name } = options, fix = setting(options, "story", "NAME");
  const isReshared = sample.some(({ named }) => named.size > 0);
  const lone = sample.filter(({ users }) => users.size === 1);
  if (followsPosts || lone.length <= NEARLY_ALL * sample.length) return [];
  const example = quote(lone[0].id);
  if (ownLinks > 0.5 && isReshared) {
    throw new InputError(
      `${name}: each row has a story of its own, as ${example} is the row's own address, and no ` +
        `column names the post that it reshares. Export that column too, and add ` +
        `${setting(options, "parentPost", "NAME")}; or name what the rows share, with ${fix}.`,
    );
  }
  if (sample.length < FEW_STORIES) return [];
  return [
    `${name}: warning: nearly every row has a story of its own, such as ${example}, so ` +
    `${quoteAll(columns.story)} may not be what is shared. To take another column, add ${fix}.`,
  ];
}

/** Parents should be users. */
function parentNotes(
  { rows, columns, followsPosts, options }: Reading,
  sample: Story[],
  ignoring: (ids: string[]) => string,
): string[] {
  const { name } = options, linked = sample.filter(({ named }) => named.size > 0);
  if (linked.length === 0) return [];
  const hasRow = new Uint8Array(rows.users.length);
  for (let row = 0; row < rows.user.length; row++) hasRow[rows.user[row]] = 1;
  const parents = [...new Set(linked.flatMap(({ named }) => [...named]))];
  const strangers = parents.filter((one) => !hasRow[one]).map((one) => rows.users[one]);
  if (strangers.length === 0) return [];
  const users = rows.users.filter((_, one) => hasRow[one]);
  refuseRounded(strangers, users, "parent", name);

  const isNumber = (id: string) => /^x?\d+$/.test(id);
  const unlike =
    `the parents in ${quoteAll(columns.parent)}, such as ${quote(strangers[0])}, are ` +
    `not among the users in ${quoteAll(columns.user)}, such as ${quote(users[0])}. Both must be ` +
    `the same kind of id: add ${setting(options, "user", "NAME")}. If the parents are posts, add ` +
    `${setting(options, "parentPost", "NAME")} and ${setting(options, "post", "NAME")}.`;
  const noneMatch = strangers.length === parents.length && strangers.length > 1;
  if (noneMatch && users.every(isNumber) && !strangers.some(isNumber)) {
    throw new InputError(`${name}: ${unlike}`);
  }
  // Where a story's first post is in the log, its reshares should name someone in that story.
  const begun = linked.filter(({ hasStart }) => hasStart);
  const adrift = begun.filter(({ users, named }) => users.isDisjointFrom(named));
  const isAdrift = adrift.length > 0.8 * begun.length && (adrift.length > 1 || noneMatch);
  const areNumbers = strangers.every(isNumber) && !users.some(isNumber);
  if (isAdrift || (noneMatch && (areNumbers || (!followsPosts && strangers.length >= 20)))) {
    return [`${name}: warning: ${unlike}`];
  }
  const root = [...linked[0].named]
    .find((one) => !hasRow[one] && sample.every(({ named }) => named.has(one)));
  if (root === undefined || followsPosts || begun.length > 0) return [];
  const id = rows.users[root];
  if (sample.length < FEW_STORIES && !/^(0|root|false|self|no|original)$/i.test(id)) return [];
  return [
    `${name}: warning: ${quote(id)} is a parent in every story, and has no row. If it stands for ` +
    `no parent, ${ignoring([id])}.`,
  ];
}

/** Times should be plausible. A log may also count them from any start, as if from 1970. */
function timeNotes({ rows, options }: Reading): string[] {
  const { time, user, users, story, stories } = rows, tomorrow = Date.now() / 1000 + DAY;
  let [first, last, early, late] = [0, 0, 0, 0];
  for (let row = 0; row < time.length; row++) {
    if (time[row] < time[first]) first = row;
    if (time[row] > time[last]) last = row;
    if (time[row] < YEAR_1990) early++;
    if (time[row] > tomorrow) late++;
  }
  const odd = (count: number, row: number, when: string) =>
    `${options.name}: warning: the time of ${counted(count, "row")} is ${when}, such as ` +
    `${formatTime(time[row])} for ${quote(users[user[row]])} in ${quote(stories[story[row]])}. ` +
    `Correct such times, or add ${setting(options, "time", "NAME")} or ` +
    `${setting(options, "timeFormat", "FORMAT")}.`;
  const isTooEarly = early > 0 && (time[last] > YEAR_1995 || time[first] > YEAR_1973);
  return [
    ...isTooEarly ? [odd(early, first, "before 1990")] : [],
    ...late > 0 ? [odd(late, last, "in the future")] : [],
  ];
}

/** One name should not have two spellings. */
function twinNotes(ids: readonly string[], kind: string, options: LogOptions): string[] {
  const groups = options.spelling === "exact" ? [] : twinsAmong(ids, folded);
  if (groups.length === 0) return [];
  const [a, b] = groups[0].map((place) => quote(ids[place]));
  const more = groups.length > 1 ? `, and so in ${counted(groups.length - 1, "more case")}` : "";
  return [
    `${options.name}: warning: the ${kind} ${a} was read as another than ${b}${more}. If they are ` +
    `one, add ${setting(options, "spelling", "loose")}; if not, exact.`,
  ];
}
