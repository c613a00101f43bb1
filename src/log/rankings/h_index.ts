import { groupBy } from "../../common/mod.ts";
import type { Ranking } from "./ranking.ts";
import { reshares, resharesOf } from "./reshares.ts";

/**
 * Accounts by the largest h such that h of their shares were each reshared h times or more, after
 * DeVerna and others (2024). Of two equal accounts, the more reshared.
 */
export const hIndex: Ranking = {
  about: "Takes those with many stories that were each reshared often.",
  rank(log) {
    const { offsets, places } = groupBy(log.user, log.users.length);
    const index = new Int32Array(log.users.length);
    const ranked = reshares.rank(log);
    for (const user of ranked) {
      const counts = places.subarray(offsets[user], offsets[user + 1])
        .map((share) => resharesOf(log, share)).sort().reverse();
      while (counts[index[user]] > index[user]) index[user]++;
    }
    return ranked.sort((a, b) => index[b] - index[a]);
  },
};
