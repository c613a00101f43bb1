/** The rankings that analysts use today. Each lists the reshared users, best first. @module */
import { groupBy } from "../common/mod.ts";
import {
  type Instance,
  mayActOn,
  mayBlockFrom,
  maySuspendSource,
  type Plan,
  planOf,
  valueAt,
} from "../model/mod.ts";
import type { Log } from "./log.ts";

/** Users by how many shares name them as parent. Of two equal users, the first. */
export function rankByReshares(log: Log): number[] {
  const reshares = new Int32Array(log.users.length);
  log.user.forEach((user, share) => reshares[user] += resharesOf(log, share));
  const ranked: number[] = [];
  reshares.forEach((count, user) => count > 0 && ranked.push(user));
  return ranked.sort((a, b) => reshares[b] - reshares[a] || a - b);
}

/**
 * Users by the largest h such that h of their shares were each reshared h times or more, after
 * DeVerna and others (2024). Of two equal users, the more reshared.
 */
export function rankByHIndex(log: Log): number[] {
  const { offsets, places } = groupBy(log.user, log.users.length);
  const index = new Int32Array(log.users.length);
  const ranked = rankByReshares(log);
  for (const user of ranked) {
    const counts = places.subarray(offsets[user], offsets[user + 1])
      .map((share) => resharesOf(log, share)).sort().reverse();
    while (counts[index[user]] > index[user]) index[user]++;
  }
  return ranked.sort((a, b) => index[b] - index[a]);
}

/**
 * Spends the budgets down a ranking, passing over what is exempt or too dear: `accountBudget` on
 * its first users, `sourceBudget` on the first sources that are left, and `edgeBudget` on the
 * likeliest arcs out of the first users that are left after that.
 */
export function rankedPlan(instance: Instance, ranking: readonly number[]): Plan {
  const { offsets, heads, disbelief, success, accountCost = 1 } = instance;
  const accounts = affordable(
    ranking.filter((user) => mayActOn(instance, user)),
    (user) => valueAt(accountCost, user),
    instance.accountBudget ?? 0,
  );
  const [isAccount, isSource] = [new Set(accounts), new Set(instance.sources)];
  const sources = affordable(
    ranking.filter((user) =>
      isSource.has(user) && !isAccount.has(user) && maySuspendSource(instance, user)
    ),
    (user) => valueAt(instance.nodeCost, user),
    instance.sourceBudget,
  );
  const throttles = instance.accountAction === "throttle";
  const suspended = new Set(throttles ? sources : [...accounts, ...sources]);
  const isGone = (user: number) => instance.suspension === "remove" && suspended.has(user);
  const stops = (arc: number) => (1 - valueAt(disbelief, arc)) * valueAt(success, arc);
  function* arcs() {
    for (const user of ranking) {
      if (isAccount.has(user) || suspended.has(user) || !mayBlockFrom(instance, user)) continue;
      yield* Array.from(
        { length: offsets[user + 1] - offsets[user] },
        (_, at) => offsets[user] + at,
      )
        .filter((arc) => stops(arc) > 0 && !isGone(heads[arc]))
        .sort((a, b) => stops(b) - stops(a));
    }
  }
  const blocked = affordable(arcs(), (arc) => valueAt(instance.arcCost, arc), instance.edgeBudget);
  return planOf(blocked, suspended, throttles ? accounts : []);
}

/** Each item in turn that what is left of the budget pays for. */
function affordable(
  items: Iterable<number>,
  costOf: (item: number) => number,
  budget: number,
): number[] {
  const bought: number[] = [];
  for (const item of items) {
    if (budget < 1) break;
    if (costOf(item) > budget) continue;
    budget -= costOf(item);
    bought.push(item);
  }
  return bought;
}

function resharesOf({ firstLink }: Log, share: number): number {
  return firstLink[share + 1] - firstLink[share];
}
