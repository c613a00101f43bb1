/** What was really done to accounts, and what the log has shown since. @module */
import type { Rows } from "./log.ts";
import type { Sliced } from "./slices.ts";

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

/**
 * Three passes, each O(rows + users). Undefined if the log has no time on both sides of any action.
 *
 * @param first the time of the log's first row
 */
export async function observe(
  slices: Sliced<Rows>,
  all: readonly Act[],
  first: number,
  now: number,
): Promise<Observation | undefined> {
  const acts = all.filter(({ from }) => first < from && from < now).map((act) => {
    const seconds = Math.min(Math.min(act.until ?? now, now) - act.from, act.from - first);
    return { ...act, name: undefined as string | undefined, seconds, before: 0, since: 0 };
  }).sort((a, b) => a.from - b.from);
  if (acts.length === 0) return undefined;
  const whole = { ...acts[0], seconds: Math.min(now - acts[0].from, acts[0].from - first) };
  const byId = Map.groupBy(acts, (act) => act.user), lostAt = new Map<string, Span>();
  for (const load of slices) {
    const { users, names, time, user, parent } = await load();
    const actsOn = users.map((id) => byId.get(id));
    actsOn.forEach((some, one) => some?.forEach((act) => act.name ??= names?.[one] || undefined));
    time.forEach((at, row) => {
      tally(whole, whole, at);
      if (user[row] !== parent[row]) actsOn[user[row]]?.forEach((act) => tally(act, act, at));
      if (parent[row] < 0) return;
      actsOn[parent[row]]?.forEach((act) => {
        tally(act, act, at);
        const known = lostAt.get(users[user[row]]) ?? act;
        const isFirst = (act.from - known.from || known.seconds - act.seconds) <= 0;
        if (at < act.from && isFirst) lostAt.set(users[user[row]], act);
      });
    });
  }
  return {
    seconds: whole.seconds,
    all: { before: whole.before, since: whole.since },
    acts,
    successors: await successorsOf(slices, lostAt, underAction(all, now)),
  };
}

/** An action's moment, and the time on each side of it. */
type Span = Readonly<Record<"from" | "seconds", number>>;

/** Counts a row on its side of an action. */
function tally(counts: Record<"before" | "since", number>, span: Span, time: number): void {
  const side = sideOf(span, time);
  if (side) counts[side]++;
}

function sideOf({ from, seconds }: Span, time: number): keyof BeforeAndSince | undefined {
  const age = time - from;
  return age < -seconds || age >= seconds ? undefined : age < 0 ? "before" : "since";
}

/** @param lostAt for each of the former audience, the first action on an account that they had reshared */
async function successorsOf(
  slices: Sliced<Rows>,
  lostAt: ReadonlyMap<string, Span>,
  acted: ReadonlySet<string>,
): Promise<Successor[]> {
  type Visit = (rows: Rows, source: number, reader: number, side: keyof BeforeAndSince) => void;
  const forEachReshare = async (visit: Visit) => {
    for (const load of slices) {
      const rows = await load(), { user, time } = rows;
      const spans = rows.users.map((id) => lostAt.get(id));
      rows.parent.forEach((source, row) => {
        const span = spans[user[row]], side = span && sideOf(span, time[row]);
        if (side && source >= 0 && source !== user[row]) visit(rows, source, user[row], side);
      });
    }
  };
  // The readers of every account would not fit in memory, so the first accounts are found first.
  const counts = new Map<string, number>();
  await forEachReshare(({ users }, source, _, side) => {
    if (side === "since") counts.set(users[source], (counts.get(users[source]) ?? 0) + 1);
  });
  const successors = [...counts].filter(([id]) => !acted.has(id))
    .sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, SUCCESSORS)
    .map(([user, since]) => {
      const name = undefined as string | undefined;
      return { user, name, before: 0, since, readers: new Set<string>() };
    });
  const byId = new Map(successors.map((one) => [one.user, one]));
  await forEachReshare(({ users, names }, source, reader, side) => {
    const own = byId.get(users[source]);
    if (!own) return;
    own.name ??= names?.[source] || undefined;
    if (side === "before") own.before++;
    else own.readers.add(users[reader]);
  });
  return successors.map((one) => ({ ...one, readers: one.readers.size }));
}
