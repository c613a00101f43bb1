import type { Ranking } from "./ranking.ts";

/**
 * Accounts by the largest h such that h of their shares were each reshared h times or more, after
 * DeVerna and others (2024). That holds for every smaller h too, so the score is how many hold.
 */
export const hIndex: Ranking = {
  about: "Takes those with many stories that were each reshared often.",
  counter({ user, firstParent, parents }, credit) {
    const reshares = new Int32Array(user.length);
    /** For each user, how many of their shares have at least h reshares, by h. */
    const atLeast = new Map<number, number[]>();
    return (share, sign) => {
      for (let at = firstParent[share]; at < firstParent[share + 1]; at++) {
        const post = parents[at], h = sign > 0 ? ++reshares[post] : reshares[post]--;
        const counts = atLeast.get(user[post]) ?? [0];
        atLeast.set(user[post], counts);
        const before = counts[h] ?? 0, after = counts[h] = before + sign;
        if (Math.max(before, after) === h) credit(user[post], sign);
      }
    };
  },
};
