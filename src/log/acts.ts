/** What was really done to accounts, and what the log has shown since. @module */
import type { Rows } from "./log.ts";

/** An account was under action from one moment, and up to another if that has ended. In seconds. */
export interface Act<User = string> {
  readonly user: User;
  readonly from: number;
  readonly until?: number;
}

/** The accounts that are under action at a moment, or at any time from then up to `to`. */
export function underAction<User>(acts: readonly Act<User>[], from: number, to = from): Set<User> {
  const meets = (act: Act<User>) =>
    (act.from <= from || act.from < to) && (act.until ?? Infinity) > from;
  return new Set(acts.filter(meets).map(({ user }) => user));
}

/** Harmful rows in the time since an action, and in as long a time before it. */
export type BeforeAndSince = Readonly<Record<"before" | "since", number>>;

/** What the log shows around the actions that have begun. None of it proves a cause. */
export interface Observation {
  /** The time that is compared each way, for the first action: the longest that the log has on both sides. */
  readonly seconds: number;
  /** Every harmful row, around the first action. */
  readonly all: BeforeAndSince;
  /** For each action, the rows of its account and those that name it as parent. */
  readonly acts: readonly (Act & BeforeAndSince & { name?: string; seconds: number })[];
  /**
   * The accounts that the *former audience* has reshared most since. That is those who had reshared
   * an account before it was acted on. `readers` is how many of them reshared this one.
   */
  readonly successors: readonly Successor[];
}

type Successor = BeforeAndSince & { user: string; name?: string; readers: number };

const SUCCESSORS = 10;

/** O(rows + acts). Undefined if the log has no time on both sides of any action. */
export function observe(rows: Rows, all: readonly Act[], now: number): Observation | undefined {
  const { users, names, time, user, parent } = rows, first = time.reduce((a, b) => Math.min(a, b));
  const acts = all.filter(({ from }) => first < from && from < now).map((act) => {
    const seconds = Math.min(Math.min(act.until ?? now, now) - act.from, act.from - first);
    return { ...act, name: undefined as string | undefined, seconds, before: 0, since: 0 };
  }).sort((a, b) => a.from - b.from);
  if (acts.length === 0) return undefined;
  const byId = Map.groupBy(acts, (act) => act.user), actsOn = users.map((id) => byId.get(id));
  actsOn.forEach((some, one) => some?.forEach((act) => act.name = names?.[one] || undefined));

  const whole = { ...acts[0], seconds: Math.min(now - acts[0].from, acts[0].from - first) };
  const lostAt = new Map<number, Span>();
  time.forEach((at, row) => {
    tally(whole, whole, at);
    if (user[row] !== parent[row]) actsOn[user[row]]?.forEach((act) => tally(act, act, at));
    for (const act of actsOn[parent[row]] ?? []) {
      tally(act, act, at);
      const known = lostAt.get(user[row]) ?? act;
      const isFirst = (act.from - known.from || known.seconds - act.seconds) <= 0;
      if (at < act.from && isFirst) lostAt.set(user[row], act);
    }
  });
  return {
    seconds: whole.seconds,
    all: { before: whole.before, since: whole.since },
    acts,
    successors: successorsOf(rows, lostAt, underAction(all, now)),
  };
}

/** An action's moment, and the time on each side of it. */
type Span = Readonly<Record<"from" | "seconds", number>>;

/** Counts a row on its side of an action, and says whether that is after it. */
function tally(counts: Record<"before" | "since", number>, span: Span, time: number): boolean {
  const age = time - span.from;
  if (age < -span.seconds || age >= span.seconds) return false;
  counts[age < 0 ? "before" : "since"]++;
  return age >= 0;
}

/** @param lostAt for each of the former audience, the first action on an account that they had reshared */
function successorsOf(
  { users, names, time, user, parent }: Rows,
  lostAt: ReadonlyMap<number, Span>,
  acted: ReadonlySet<string>,
): Successor[] {
  const counts = new Map<number, { before: number; since: number; readers: Set<number> }>();
  parent.forEach((source, row) => {
    const span = lostAt.get(user[row]);
    if (!span || source < 0 || source === user[row] || acted.has(users[source])) return;
    if (!counts.has(source)) counts.set(source, { before: 0, since: 0, readers: new Set() });
    if (tally(counts.get(source)!, span, time[row])) counts.get(source)!.readers.add(user[row]);
  });
  return [...counts].filter(([, { since }]) => since > 0)
    .map(([one, { readers, ...sides }]) => (
      { user: users[one], name: names?.[one] || undefined, ...sides, readers: readers.size }
    ))
    .sort((a, b) => b.since - a.since || (a.user < b.user ? -1 : 1)).slice(0, SUCCESSORS);
}
