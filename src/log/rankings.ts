/** The rankings that analysts use today. Each lists the reshared users, best first. @module */
import { groupBy } from "../common/mod.ts";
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

function resharesOf({ firstLink }: Log, share: number): number {
  return firstLink[share + 1] - firstLink[share];
}
