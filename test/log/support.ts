import * as fc from "fast-check";
import {
  logOf,
  numberingOf,
  rank,
  RANKINGS,
  readLog,
  replayAll,
  timelineOf,
} from "../../src/log/mod.ts";
import { formatCsv } from "../../src/text/mod.ts";

/** A row as `[story, time, user, parent]`; an empty parent is none. */
export type Share = [string, number, string, string];

export const csvOf = (shares: readonly Share[]) =>
  formatCsv([["story", "time", "user", "parent"], ...shares]);

export const readText = (text: string, options = {}) =>
  readLog(new TextEncoder().encode(text), { name: "log.csv", ...options });

export const logOfShares = async (shares: readonly Share[]) =>
  logOf((await readText(csvOf(shares))).rows);

/** Some values as the slices of a log. */
export const sliced = (values) => values.map((value) => () => value);

/** For each rule and moment, the ids of the first listable accounts in some slices. */
export async function rankingsOf(logs, listable, rules, { moments, delay, count }) {
  const lists = await rank(
    sliced(logs.map((log) => ({ line: timelineOf(log), ...numberingOf(log.users, listable) }))),
    rules.map((rule) => ({ ...rule, ranking: RANKINGS[rule.method] })),
    { moments, delay, listable: listable.length, pick: (first) => first(count) },
  );
  return lists.map((own) => own.map((users) => users.map((user) => listable[user])));
}

/** The ids of the first users of a ranking, once the whole log is known. */
export async function rankedIn(log, method, count) {
  const options = { moments: [Number.MAX_SAFE_INTEGER], delay: 0, count };
  return (await rankingsOf([log], log.users, [{ method }], options))[0][0];
}

/** One entrant's losses on a whole log. */
export async function replay(log, schedule, plans, setting) {
  const { lossesOf, byWindow } = await replayAll(sliced([log]), schedule, [plans], setting);
  return { ...lossesOf(0), byWindow: byWindow[0] };
}

/** Tiny, untidy logs: repeats, ties, loops, and parents with no row. */
export const arbitraryShares = fc.array(
  fc.tuple(
    fc.constantFrom("x", "y", "z"),
    fc.nat(9),
    fc.constantFrom(..."abcdef"),
    fc.constantFrom("", ..."abcdefg"),
  ),
  { minLength: 1, maxLength: 16, size: "max" },
);

/** The part of the shares that a plan prevents, straight from the rows and the definition. */
export function naiveReplay(shares, plan, { suspension, success, targets }) {
  const { blocked, suspended, throttled = [] } = plan;
  const count = (users) => [...users].filter((user) => targets?.includes(user) ?? true).length;
  let [all, kept] = [0, 0];
  for (const rows of Map.groupBy(shares, ([story]) => story).values()) {
    const users = new Set(rows.flatMap(([, , user, parent]) => parent ? [user, parent] : [user]));
    const isStart = (one) =>
      rows.some(([, time, user, parent]) =>
        (user === one && !parent) ||
        (parent === one && !rows.some(([, t, u, p]) => u === one && p !== one && t <= time))
      );
    const starts = [...users].filter((user) => isStart(user) && !suspended.includes(user));
    const links = [
      ...new Map(rows.map(([, , to, from]) => [`${from} ${to}`, [from, to]])).values(),
    ];
    const doubtful = links.filter(([from, to]) =>
      throttled.includes(from) || blocked.some((arc) => arc[0] === from && arc[1] === to)
    );
    all += count(users);
    for (let outcome = 0; outcome < 2 ** doubtful.length; outcome++) {
      const broken = doubtful.filter((_, bit) => outcome >> bit & 1);
      const reached = new Set(starts);
      for (const user of reached) {
        for (const link of links) {
          const isGone = suspension === "remove" && suspended.includes(link[1]);
          if (link[0] === user && !broken.includes(link) && !isGone) reached.add(link[1]);
        }
      }
      kept += success ** broken.length * (1 - success) ** (doubtful.length - broken.length) *
        count(reached);
    }
  }
  return { shares: all, prevented: all > 0 ? 1 - kept / all : 0 };
}
