/** Parents that are posts, and stories that are found by following them. @module */
import { groupBy } from "../../common/mod.ts";
import type { RowBuffer } from "./rows.ts";

/** Shows `visit` the rows of each story. O(rows). */
export function forEachStory(rows: RowBuffer, visit: (own: Int32Array, story: number) => void) {
  const { size } = rows.tables.stories;
  const { offsets, places } = groupBy(rows.columns.story.subarray(0, rows.length), size);
  for (let story = 0; story < size; story++) {
    visit(places.subarray(offsets[story], offsets[story + 1]), story);
  }
}

/** How many more parents are a post of their story than are one of its users. */
export function leadOfPosts(rows: RowBuffer): number {
  const { user, parent, post, parentAsPost } = rows.columns;
  if (!post || !parentAsPost) return 0;
  const [users, posts] = [rows.tables.users, rows.tables.posts]
    .map(({ size }) => new Int32Array(size).fill(-1));
  let lead = 0;
  forEachStory(rows, (own, story) => {
    for (const row of own) {
      if (user[row] >= 0) users[user[row]] = story;
      if (post[row] >= 0) posts[post[row]] = story;
    }
    for (const row of own) {
      if (parentAsPost[row] < 0 || parent[row] < 0) continue;
      lead += +(posts[parentAsPost[row]] === story) - +(users[parent[row]] === story);
    }
  });
  return lead;
}

/** Takes the parents that might be posts to be posts. */
export function takeParentsAsPosts(rows: RowBuffer): void {
  const { parent, parentAsPost, parentName } = rows.columns, parentPost = rows.need("parentPost");
  for (let row = 0; parentAsPost && row < rows.length; row++) {
    if (parentAsPost[row] < 0) continue;
    parentPost[row] = parentAsPost[row];
    parent[row] = -1;
    if (parentName) parentName[row] = -1;
  }
}

/** Puts each row in the story of the first post in its chain of reshares. O(rows). */
export function followPosts({ columns: { story, post, parentPost }, length, tables }: RowBuffer) {
  if (!post || !parentPost) return;
  const rowOf = new Int32Array(tables.posts.size).fill(-1), isDone = new Uint8Array(length);
  // Of two rows for one post, the one that tells more.
  for (let row = 0; row < length; row++) {
    if (post[row] >= 0 && (rowOf[post[row]] < 0 || parentPost[row] >= 0)) rowOf[post[row]] = row;
  }
  for (let start = 0; start < length; start++) {
    const chain = [];
    let row = start;
    for (; !isDone[row]; row = rowOf[parentPost[row]]) {
      isDone[row] = 1;
      chain.push(row);
      if (parentPost[row] < 0 || rowOf[parentPost[row]] < 0) break;
    }
    for (const below of chain) story[below] = story[row];
  }
}

/** A clock may be this many seconds wrong, in its zone, before a reshare is said to be too early. */
const SLACK = 3600;

/**
 * Gives each row that names a post, and no parent, the user of that post in its story.
 *
 * @returns the rows that stay without a parent, those that are dated before their post, and the
 * stories that lack a post
 */
export function resolvePosts(rows: RowBuffer) {
  const { story: storyOf, time, user, parent, post, parentPost } = rows.columns;
  const found = { unknown: [] as number[], early: [] as number[], lacking: new Set<number>() };
  if (!parentPost) return found;
  const rowOf = new Int32Array(rows.tables.posts.size).fill(-1);
  forEachStory(rows, (own, story) => {
    for (const row of own) if (post && post[row] >= 0) rowOf[post[row]] = row;
    for (const row of own) {
      if (parentPost[row] < 0 || parentPost[row] === post?.[row]) continue;
      const source = rowOf[parentPost[row]], isThere = source >= 0 && storyOf[source] === story;
      if (isThere && time[row] < time[source] - SLACK) found.early.push(row);
      if (!isThere) found.lacking.add(story);
      if (parent[row] >= 0) continue;
      if (isThere) parent[row] = user[source];
      else found.unknown.push(row);
    }
  });
  return found;
}

/** Adds a row for each parent who is named before any row of their own, from the story's origin. */
export function addRelays(rows: RowBuffer): void {
  const { time, user, parent, origin } = rows.columns;
  if (!origin) return;
  const since = new Float64Array(rows.tables.users.size), relayed: number[] = [];
  forEachStory(rows, (own) => {
    const named = Array.from(own).filter((row) => origin[row] >= 0 && parent[row] >= 0)
      .sort((a, b) => time[a] - time[b] || origin[a] - origin[b]);
    for (const row of named) since[parent[row]] = Infinity;
    for (const row of own) since[user[row]] = Math.min(since[user[row]], time[row]);
    for (const row of named) {
      if (since[parent[row]] <= time[row]) continue;
      since[parent[row]] = time[row];
      relayed.push(row);
    }
  });
  const first = rows.extend(relayed.length), { columns } = rows;
  relayed.forEach((row, at) => {
    columns.story[first + at] = columns.story[row];
    columns.time[first + at] = columns.time[row];
    columns.user[first + at] = columns.parent[row];
    columns.parent[first + at] = columns.origin![row];
    if (columns.label) columns.label[first + at] = columns.label[row];
  });
}
