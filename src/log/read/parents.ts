/** Makes each parent a user, where a log gives a post, a name, another spelling or a 0. @module */
import { InputError } from "../../common/mod.ts";
import { counted, quote } from "../../text/mod.ts";
import { type LogOptions, setting } from "./options.ts";
import { addRelays, forEachStory, leadOfPosts, resolvePosts, takeParentsAsPosts } from "./posts.ts";
import { refuseRounded } from "./rounded.ts";
import type { RowBuffer } from "./rows.ts";
import { folded, twinsAmong } from "./spelling.ts";

const ONE = "1".charCodeAt(0);

/** What one piece shows of its parents, so that every hand of a log decides alike. */
export interface ParentFacts {
  /** How many more of them are posts than are users. */
  readonly leadOfPosts: number;
  /** Whether the user 0 or 1 has a row. */
  readonly mayZeroBeUser: boolean;
}

export function parentFacts(rows: RowBuffer): ParentFacts {
  const { user } = rows.columns, { bytes, offsets } = rows.tables.users.packed();
  const isLow = new Uint8Array(offsets.length).map((_, one) =>
    +(offsets[one + 1] === offsets[one] + 1 && (bytes[offsets[one]] | 1) === ONE)
  );
  const mayZeroBeUser = isLow.includes(1) &&
    user.subarray(0, rows.length).some((one) => isLow[one]);
  return { leadOfPosts: leadOfPosts(rows), mayZeroBeUser };
}

/** Clears the marks for no parent, and decides whether the others are posts. Returns notes. */
export function classifyParents(
  rows: RowBuffer,
  users: readonly string[],
  parts: readonly ParentFacts[],
  options: LogOptions,
): string[] {
  const { parent, parentAsPost } = rows.columns, { name, spelling } = options, notes = [];
  const mayZeroBeUser = spelling === "exact" || parts.some((part) => part.mayZeroBeUser);
  const [minusOne, zero] = [users.indexOf("-1"), mayZeroBeUser ? -1 : users.indexOf("0")];
  for (let row = 0; Math.max(minusOne, zero) >= 0 && row < rows.length; row++) {
    if (parent[row] !== minusOne && parent[row] !== zero) continue;
    parent[row] = -1;
    if (parentAsPost) parentAsPost[row] = -1;
  }
  if (zero >= 0) {
    notes.push(
      `${name}: took the parent "0" to mean none. If it is a user, add ` +
        `${setting(options, "spelling", "exact")}.`,
    );
  }
  if (parts.reduce((lead, part) => lead + part.leadOfPosts, leadOfPosts(rows)) > 0) {
    takeParentsAsPosts(rows);
    notes.push(`${name}: the parents are posts, so each stands for the user who made it.`);
  }
  return notes;
}

/**
 * Finds the user behind each parent, once the stories are settled. Returns notes.
 *
 * @param isWhole whether these are all the log's rows
 * @throws {InputError}
 */
export function resolveParents(
  rows: RowBuffer,
  { users, stories }: Record<"users" | "stories", readonly string[]>,
  isWhole: boolean,
  options: LogOptions,
): string[] {
  const { name } = options, { unknown, early, lacking } = resolvePosts(rows), notes = [];
  if (lacking.size > 0) {
    const [absent, known] = [true, false].map((is) =>
      stories.filter((_, at) => lacking.has(at) === is)
    );
    refuseRounded(absent, known, "reshared post", name);
  }
  const some = (found: number[]) => {
    const { user, story } = rows.columns;
    return `${counted(found.length, "row")}, such as that of ${quote(users[user[found[0]]])} in ` +
      `${quote(stories[story[found[0]]])},`;
  };
  if (unknown.length > 0) {
    notes.push(
      `${name}: warning: in ${some(unknown)} the reshared post is not in the log and its author ` +
        "is not given. Each counts as a start. To link them, add those posts.",
    );
  }
  if (early.length > 0) {
    notes.push(
      `${name}: warning: in ${some(early)} the time is before that of the reshared post. If a ` +
        `column says when each row was seen, add ${setting(options, "time", "NAME")}.`,
    );
  }
  addRelays(rows);
  if (options.spelling !== "exact" && !rows.tables.users.allWhole) matchSpellings(rows, users);
  if (!matchNames(rows, users)) return notes;
  const named = `${name}: the parents are names`;
  if (isWhole) {
    return [...notes, `${named}, so each stands for the user who has it, if just one does.`];
  }
  throw new InputError(
    `${named} and the users are ids, and a log of this size is read in slices that cannot match ` +
      `them. Take both from columns of names: add ${setting(options, "user", "NAME")}.`,
  );
}

/** A parent with no row in a story is the user there who differs only by case or an `@`. */
function matchSpellings(rows: RowBuffer, users: readonly string[]): void {
  const { user, parent } = rows.columns;
  const twinsOf = new Map(
    twinsAmong(users, folded).flatMap((twins) => twins.map((one) => [one, twins] as const)),
  );
  if (twinsOf.size === 0) return;
  const lastStory = new Int32Array(users.length).fill(-1);
  forEachStory(rows, (own, story) => {
    for (const row of own) lastStory[user[row]] = story;
    for (const row of own) {
      if (lastStory[parent[row]] === story) continue;
      parent[row] = twinsOf.get(parent[row])?.find((one) => lastStory[one] === story) ??
        parent[row];
    }
  });
}

/** If more parents are users' names than are their ids, each such name stands for its user. */
function matchNames(rows: RowBuffer, users: readonly string[]): boolean {
  const { user, parent, userName } = rows.columns;
  if (!userName || rows.tables.users.allWhole) return false;
  const [hasRow, isParent] = [new Uint8Array(users.length), new Uint8Array(users.length)];
  for (let row = 0; row < rows.length; row++) {
    hasRow[user[row]] = 1;
    if (parent[row] >= 0) isParent[parent[row]] = 1;
  }
  const strangers = [...users.keys()].filter((one) => isParent[one] && !hasRow[one]);
  const byId = isParent.reduce((sum, is) => sum + is, -strangers.length);
  if (strangers.length <= byId) return false;
  // A name that two users have stands for neither.
  const names = rows.tables.names.all().map(folded), userOf = new Map<string, number>();
  for (let row = 0; row < rows.length; row++) {
    const text = names[userName[row]];
    if (text) userOf.set(text, (userOf.get(text) ?? user[row]) === user[row] ? user[row] : -1);
  }
  const meant = new Map(strangers.flatMap((one) => {
    const found = userOf.get(folded(users[one])) ?? -1;
    return found < 0 ? [] : [[one, found]];
  }));
  if (meant.size <= byId) return false;
  for (let row = 0; row < rows.length; row++) parent[row] = meant.get(parent[row]) ?? parent[row];
  return true;
}
