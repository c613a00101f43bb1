/** A share log in compact, canonical form. @module */
import { groupBy, type Grouping } from "../common/mod.ts";
import { canonicalOrder } from "../graph/mod.ts";
import { counted } from "../text/mod.ts";
import { pick, sortRun } from "./arrays.ts";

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
  if (count === kept.length) return rows;
  const places = kept.subarray(0, count);
  const [story, user, parent] = [rows.story, rows.user, rows.parent].map((all) =>
    pick(all, places)
  );
  const [time, label] = [pick(rows.time, places), rows.label && pick(rows.label, places)];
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
  // The rows story by story. A story's users get places in it as they are met, which are then sorted.
  const [sharer, source] = [pick(rows.user, order), pick(rows.parent, order)];
  const when = pick(rows.time, order),
    story = new Story(numberOf),
    { firstSeen, firstOwn, shareOf } = story;
  let [shares, links] = [0, 0];

  for (let number = 0; number + 1 < firstRow.length; number++) {
    const first = firstRow[number], end = firstRow[number + 1];
    story.begin();
    for (let row = first; row < end; row++) {
      const one = sharer[row] = story.see(sharer[row], when[row]);
      if (source[row] >= 0) source[row] = story.see(source[row], when[row]);
      if (source[row] !== one) firstOwn[one] = Math.min(firstOwn[one], when[row]);
    }
    for (const one of story.inOrder()) {
      user[shares] = story.user[one];
      time[shares] = firstSeen[one];
      starts[shares] = +(firstSeen[one] < firstOwn[one]);
      shareOf[one] = shares++;
    }
    for (let row = first; row < end; row++) {
      const share = shareOf[sharer[row]];
      if (firstOnly && when[row] > time[share]) continue;
      if (source[row] < 0) starts[share] = 1;
      else if (source[row] !== sharer[row]) {
        from[links] = shareOf[source[row]];
        to[links++] = share;
      }
    }
    firstShare[number + 1] = shares;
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

/** The users of one story at a time, by their places in it. Those are small, and so stay in the cache. */
class Story {
  /** Each one's number in the log, and their share's. */
  readonly user: Int32Array;
  readonly shareOf: Int32Array;
  /** When a row first names each, and when they first have a row that is not from themselves. */
  readonly firstSeen: Float64Array;
  readonly firstOwn: Float64Array;
  readonly #order: Int32Array;
  /** For each of `rows.users`, their last place, counted from 1 through all the stories. */
  readonly #placeOf: Int32Array;
  #before = 0;
  #size = 0;

  constructor(readonly numberOf: Int32Array) {
    const { length } = numberOf;
    [this.user, this.shareOf, this.#order, this.#placeOf] = [0, 1, 2, 3].map(() =>
      new Int32Array(length)
    );
    [this.firstSeen, this.firstOwn] = [0, 1].map(() => new Float64Array(length));
  }

  begin(): void {
    this.#before += this.#size;
    this.#size = 0;
  }

  /** Notes that a row names one of `rows.users`, and gives their place. */
  see(one: number, at: number): number {
    if (this.#placeOf[one] <= this.#before) {
      const place = this.#order[this.#size] = this.#size++;
      this.#placeOf[one] = this.#before + this.#size;
      this.user[place] = this.numberOf[one];
      this.firstSeen[place] = this.firstOwn[place] = Infinity;
    }
    const place = this.#placeOf[one] - this.#before - 1;
    this.firstSeen[place] = Math.min(this.firstSeen[place], at);
    return place;
  }

  /** The places, by time and then by user. */
  inOrder(): Int32Array {
    sortRun(this.#order, 0, this.#size, this.firstSeen, this.user);
    return this.#order.subarray(0, this.#size);
  }
}

/** Links from pairs of shares, in rising order and without repeats. */
function packLinks(shares: number, from: Int32Array, to: Int32Array) {
  const { offsets: firstLink, places } = groupBy(from, shares);
  const links = pick(to, places);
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
    ...groupBy(pick(numberOf, rows.story), stories.length),
    stories: stories.map((story) => rows.stories[story]),
  };
}

/** Users who name only each other as parents, at one time, have no start. The first becomes one. */
function breakLoops(log: Log): Log {
  const { starts, firstLink, links } = log;
  const reached = new Uint8Array(starts.length);
  const stack: number[] = [];
  const spreadFrom = (start: number) => {
    reached[start] = starts[start] = 1;
    for (let share: number | undefined = start; share !== undefined; share = stack.pop()) {
      for (let link = firstLink[share]; link < firstLink[share + 1]; link++) {
        if (!reached[links[link]]) stack.push(links[link]);
        reached[links[link]] = 1;
      }
    }
  };
  for (let share = 0; share < starts.length; share++) {
    if (starts[share] && !reached[share]) spreadFrom(share);
  }
  for (let share = 0; share < starts.length; share++) {
    if (!reached[share] && firstLink[share] < firstLink[share + 1]) spreadFrom(share);
  }
  return log;
}

/** `1 story`, `2,000 stories`. */
export function storiesInWords(count: number): string {
  return counted(count, "story").replace(/ys$/, "ies");
}
