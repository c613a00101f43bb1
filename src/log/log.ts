/** A share log in compact, canonical form. @module */
import { groupBy, type Grouping } from "../common/mod.ts";
import { canonicalOrder } from "../graph/mod.ts";
import { counted } from "../text/mod.ts";

/** A log as its file has it: in any order, with repeats. Stories and users go by their places. */
export interface Rows {
  /** Distinct ids, in any order. Some may have no row. */
  readonly users: readonly string[];
  readonly stories: readonly string[];
  /** If the log names its users: each one's name, or an empty text. */
  readonly names?: readonly string[];
  readonly story: Int32Array;
  /** Seconds since 1970. */
  readonly time: Float64Array;
  readonly user: Int32Array;
  /** −1 for none. */
  readonly parent: Int32Array;
  /** If the log has labels: {@linkcode HARMFUL}, {@linkcode BENIGN}, or 0 for another or none. */
  readonly label?: Uint8Array;
}

export const HARMFUL = 1, BENIGN = 2;

/**
 * Who shared each story, and from whom. A *share* is one user's post of one story, however many
 * rows tell of it. Stories are in order of their start and then of id, and a story's shares in
 * order of time and then of user, so the same rows in any order give equal arrays.
 */
export interface Log {
  /** Ids in canonical order, as a graph's are. */
  readonly users: readonly string[];
  /** The stories' ids, which a log that an earlier release stored lacks. */
  readonly stories?: readonly string[];
  /** Story s has the shares from `firstShare[s]` up to `firstShare[s + 1]`. */
  readonly firstShare: Int32Array;
  /** Each share's user. */
  readonly user: Int32Array;
  /** When that user first shared the story, or was first named as a parent in it. */
  readonly time: Float64Array;
  /** 1 for the shares that start their story. A chain of links leads from these to every other. */
  readonly starts: Uint8Array;
  /** Share i was passed on to the shares `links[firstLink[i]]` up to `links[firstLink[i + 1]]`. */
  readonly firstLink: Int32Array;
  readonly links: Int32Array;
  /** Whether links are parents that rows name, and not guesses from a network. */
  readonly hasParents: boolean;
}

/** How many stories a log has. */
export function storiesOf({ firstShare }: Pick<Log, "firstShare">): number {
  return firstShare.length - 1;
}

/** When each of `rows.stories` starts; infinite if it has no row. */
export function startTimes({ stories, story, time }: Rows): Float64Array {
  const starts = new Float64Array(stories.length).fill(Infinity);
  for (let row = 0; row < time.length; row++) {
    starts[story[row]] = Math.min(starts[story[row]], time[row]);
  }
  return starts;
}

/** The rows that pass a test. */
export function filterRows(rows: Rows, keeps: (row: number) => boolean): Rows {
  const kept = new Int32Array(rows.time.length);
  let count = 0;
  for (let row = 0; row < kept.length; row++) if (keeps(row)) kept[count++] = row;
  const places = kept.subarray(0, count);
  const time = new Float64Array(count).map((_, at) => rows.time[places[at]]);
  const [story, user, parent] = [rows.story, rows.user, rows.parent]
    .map((column) => places.map((row) => column[row]));
  const label = rows.label && new Uint8Array(count).map((_, at) => rows.label![places[at]]);
  return { ...rows, story, time, user, parent, label };
}

/**
 * The log of some rows. A user starts a story if a row of theirs has no parent, or if they are
 * named as a parent before any row of their own. O(rows × log of the largest story).
 *
 * @param firstOnly whether only the rows at a share's own time say where it came from. Later rows
 * then change nothing about it, so the log up to any moment is the log of the rows before it.
 */
export function logOf(rows: Rows, firstOnly = false): Log {
  const { users, numberOf } = numberUsers(rows);
  const { offsets: firstRow, places: order, stories } = rowsByStory(rows);
  const firstShare = new Int32Array(firstRow.length);
  const user = new Int32Array(2 * order.length);
  const time = new Float64Array(user.length);
  const starts = new Uint8Array(user.length);
  const [from, to] = [new Int32Array(order.length), new Int32Array(order.length)];
  let [shares, links] = [0, 0];
  // For each user, as of the last story that they were in.
  const shareOf = new Int32Array(users.length).fill(-1);
  const firstSeen = new Float64Array(users.length);
  const firstOwn = new Float64Array(users.length);

  for (let story = 0; story + 1 < firstRow.length; story++) {
    const first = shares;
    const own = order.subarray(firstRow[story], firstRow[story + 1]);
    const see = (one: number, at: number) => {
      if (shareOf[one] < first) {
        user[shareOf[one] = shares++] = one;
        firstSeen[one] = firstOwn[one] = Infinity;
      }
      firstSeen[one] = Math.min(firstSeen[one], at);
    };
    for (const row of own) {
      const one = numberOf[rows.user[row]], parent = rows.parent[row];
      see(one, rows.time[row]);
      if (parent >= 0) see(numberOf[parent], rows.time[row]);
      if (parent !== rows.user[row]) firstOwn[one] = Math.min(firstOwn[one], rows.time[row]);
    }
    user.subarray(first, shares).sort((a, b) => firstSeen[a] - firstSeen[b] || a - b);
    for (let share = first; share < shares; share++) {
      shareOf[user[share]] = share;
      time[share] = firstSeen[user[share]];
      starts[share] = +(time[share] < firstOwn[user[share]]);
    }
    for (const row of own) {
      const share = shareOf[numberOf[rows.user[row]]], parent = rows.parent[row];
      if (firstOnly && rows.time[row] > time[share]) continue;
      if (parent < 0) starts[share] = 1;
      else if (parent !== rows.user[row]) {
        from[links] = shareOf[numberOf[parent]];
        to[links++] = share;
      }
    }
    firstShare[story + 1] = shares;
  }
  return breakLoops({
    users,
    stories,
    firstShare,
    user: user.slice(0, shares),
    time: time.slice(0, shares),
    starts: starts.slice(0, shares),
    ...packLinks(shares, from.subarray(0, links), to),
    hasParents: links > 0,
  });
}

/** Links from pairs of shares, in rising order and without repeats. */
function packLinks(shares: number, from: Int32Array, to: Int32Array) {
  const { offsets: firstLink, places } = groupBy(from, shares);
  const links = places.map((pair) => to[pair]);
  let kept = 0;
  for (let share = 0, start = 0; share < shares; share++) {
    const end = firstLink[share + 1];
    if (end - start > 1) links.subarray(start, end).sort();
    for (let last = -1; start < end; start++) {
      if (links[start] !== last) links[kept++] = last = links[start];
    }
    firstLink[share + 1] = kept;
  }
  return { firstLink, links: links.slice(0, kept) };
}

/** 1 for each of `rows.users` whom some row names. */
export function usersIn(rows: Rows): Uint8Array {
  const isUsed = new Uint8Array(rows.users.length);
  for (let row = 0; row < rows.user.length; row++) {
    isUsed[rows.user[row]] = 1;
    if (rows.parent[row] >= 0) isUsed[rows.parent[row]] = 1;
  }
  return isUsed;
}

/** Those users in canonical order, and the number of each of `rows.users` among them. */
function numberUsers(rows: Rows): { users: string[]; numberOf: Int32Array } {
  const isUsed = usersIn(rows), users: string[] = [];
  const numberOf = new Int32Array(rows.users.length);
  for (const place of canonicalOrder(rows.users)) {
    if (isUsed[place]) numberOf[place] = users.push(rows.users[place]) - 1;
  }
  return { users, numberOf };
}

function rowsByStory(rows: Rows): Grouping & { stories: string[] } {
  const starts = startTimes(rows);
  const stories = [...canonicalOrder(rows.stories)].filter((story) => starts[story] < Infinity)
    .sort((a, b) => starts[a] - starts[b]);
  const numberOf = new Int32Array(starts.length);
  stories.forEach((story, number) => numberOf[story] = number);
  return {
    ...groupBy(rows.story.map((story) => numberOf[story]), stories.length),
    stories: stories.map((story) => rows.stories[story]),
  };
}

/** Users who name only each other as parents, at one time, have no start. The first becomes one. */
function breakLoops(log: Log): Log {
  const { starts, firstLink, links } = log;
  const reached = new Uint8Array(starts.length);
  const spreadFrom = (start: number) => {
    reached[start] = starts[start] = 1;
    for (let stack = [start], share; (share = stack.pop()) !== undefined;) {
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (!reached[links[link]]) stack.push(links[link]);
        reached[links[link]] = 1;
      }
    }
  };
  starts.forEach((isStart, share) => isStart && !reached[share] && spreadFrom(share));
  for (let share = 0; share < starts.length; share++) {
    if (!reached[share] && firstLink[share] < firstLink[share + 1]) spreadFrom(share);
  }
  return log;
}

/** `1 story`, `2,000 stories`. */
export function storiesInWords(count: number): string {
  return counted(count, "story").replace(/ys$/, "ies");
}
