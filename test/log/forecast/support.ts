/** A small labelled log over time, and what the definitions say of it, straight from its rows. */
import { seededRandom } from "../../../src/graph/mod.ts";
import { formatCsv } from "../../../src/text/mod.ts";

export const HOUR = 3600, DAY = 24 * HOUR, START = Date.UTC(2024, 0, 1) / 1000;

export const iso = (time) => new Date(1000 * time).toISOString().replace(".000Z", "Z");

/**
 * Rows as `{ story, label, time, user, parent }`, in order of time, each story a tree. New users keep
 * joining, with ids among the old ones, and take over as the ones who start stories. Times are whole
 * hours, so many rows tie, or fall on the edge of a window, a delay or a lookback.
 */
export function storyRows(seed, { days = 14, perDay = 5 } = {}) {
  const random = seededRandom(seed), below = (count) => Math.floor(random() * count);
  const idOf = (user) => `u${String(user * 37 % 101).padStart(3, "0")}`;
  const rows = [];
  for (let story = 0; story < days * perDay; story++) {
    const day = Math.floor(story / perDay), joined = 16 + Math.floor(30 * day / days);
    const label = ["false", "true", "false", "unverified", "satire", "true", "false"][story % 7];
    const starter = label === "true" || below(3) === 0 ? below(4) : joined - 1 - below(5);
    const own = [{ time: START + day * DAY + below(24) * HOUR, user: idOf(starter), parent: "" }];
    for (let tries = 2 + below(14); tries > 0; tries--) {
      const from = own[below(2) * below(own.length)], user = idOf(below(1 + below(joined)));
      const time = from.time + [0, 1, 1, 2, 6, 20, 50][below(7)] * HOUR;
      if (own.every((row) => row.user !== user)) own.push({ time, user, parent: from.user });
    }
    rows.push(...own.map((row) => ({ story: `s${story}`, label, ...row })));
  }
  return rows.filter(({ time }) => time < START + days * DAY).sort((a, b) => a.time - b.time);
}

export const LABELS = { column: "label", harmful: ["false", "unverified"], benign: ["true"] };

export const harmfulOf = (rows) => rows.filter(({ label }) => LABELS.harmful.includes(label));
export const benignOf = (rows) => rows.filter(({ label }) => LABELS.benign.includes(label));
export const withoutParents = (rows) => rows.map(({ parent: _, ...row }) => row);

export const csvOfRows = (rows) => formatCsv([Object.keys(rows[0]), ...rows.map(Object.values)]);

function startsOf(rows) {
  const stories = [...Map.groupBy(rows, ({ story }) => story)];
  return new Map(stories.map(([story, own]) => [story, Math.min(...own.map(({ time }) => time))]));
}

/** The rows of the stories that start at `from` or later. */
export function startingFrom(rows, from) {
  const starts = startsOf(rows);
  return rows.filter(({ story }) => starts.get(story) >= from);
}

/** The first users of a ranking at `now`. Ties go by reshares in all, and then by id. */
export function naiveRanking(rows, method, now, count, options = {}) {
  const { delay = 0, lookback = Infinity, strikes = 3 } = options, starts = startsOf(rows);
  const seen = rows.filter(({ story, time }) => time < now && now - starts.get(story) >= delay);
  const recent = seen.filter(({ time }) => now - time <= lookback);
  const scoreOf = (one) => {
    const reshares = recent.filter(({ parent }) => parent === one);
    if (method === "reshares") return reshares.length;
    if (method === "strikes") return recent.filter(({ user }) => user === one).length;
    const sizes = [...Map.groupBy(reshares, ({ story }) => story).values()].map((own) =>
      own.length
    );
    return sizes.sort((a, b) => b - a).filter((size, at) => size > at).length;
  };
  return [...new Set(seen.map(({ user }) => user))].sort()
    .map((user) => [user, scoreOf(user), seen.filter(({ parent }) => parent === user).length])
    .filter(([, score, ever]) => method === "strikes" ? score >= strikes : ever > 0)
    .sort((a, b) => b[1] - a[1] || b[2] - a[2]).slice(0, count).map(([user]) => user);
}

/**
 * The shares from `from` up to `to`, and the fraction of them that is lost. `listAt(time)` gives the
 * users under action: suspended, or throttled if there is a `success`.
 */
export function naiveLoss(rows, { from, to }, listAt, { success, targets } = {}) {
  const isIn = ({ time }) => time >= from && time < to;
  const kept = (row) => {
    if (!row || !isIn(row)) return 1;
    const listed = listAt(row.time);
    const stopped = success === undefined
      ? Number(listed.includes(row.user) || listed.includes(row.parent))
      : success * Number(listed.includes(row.parent));
    const above = rows.find(({ story, user }) => story === row.story && user === row.parent);
    return (1 - stopped) * kept(above);
  };
  const counted = rows.filter((row) => isIn(row) && (targets?.includes(row.user) ?? true));
  const lost = counted.reduce((sum, row) => sum + 1 - kept(row), 0);
  return { shares: counted.length, fraction: lost / counted.length };
}

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Some users stop their own shares, and those that hang below any post of theirs. */
export function naivePrevented({ marks: { posts, userOf }, own, hanging }, users) {
  const isListed = (account) => users.includes(userOf[account]);
  const isStopped = (post) =>
    post >= 0 && (isListed(posts.account[post]) || isStopped(posts.up[post]));
  return sum(own.filter((_, account) => isListed(account))) +
    sum(hanging.filter((_, post) => isStopped(post)));
}

export function* listsWithin(users, budget, costOf) {
  yield [];
  for (const [at, user] of users.entries()) {
    if (costOf(user) > budget) continue;
    for (const rest of listsWithin(users.slice(at + 1), budget - costOf(user), costOf)) {
      yield [user, ...rest];
    }
  }
}
