import type { Ranking } from "./ranking.ts";

/** A user's h, how many of their shares have more reshares than that, and how many have each number. */
type Standing = { h: number; above: number; readonly counts: Map<number, number> };

/**
 * Accounts by the largest h such that h of their shares were each reshared h times or more, after
 * DeVerna and others (2024). It counts a user's shares by their *size*, which is their reshares.
 */
export const hIndex: Ranking = {
  about: "Takes those with many stories that were each reshared often.",
  counter({ user, firstParent, parents }, credit) {
    const sizes = new Int32Array(user.length);
    return (share, sign) => {
      for (let at = firstParent[share]; at < firstParent[share + 1]; at++) {
        const post = parents[at];
        if (sizes[post] > 0) credit(user[post], -1, sizes[post]);
        if ((sizes[post] += sign) > 0) credit(user[post], 1, sizes[post]);
      }
    };
  },
  scorer(credit) {
    const all = new Map<number, Standing>();
    return (user, amount, size = 0) => {
      if (!all.has(user)) all.set(user, { h: 0, above: 0, counts: new Map() });
      const own = all.get(user)!, before = own.h;
      const countOf = (size: number) => own.counts.get(size) ?? 0;
      if (countOf(size) + amount === 0) own.counts.delete(size);
      else own.counts.set(size, countOf(size) + amount);
      if (size > own.h) own.above += amount;
      while (own.above > own.h) own.above -= countOf(++own.h);
      while (own.h > 0 && own.above + countOf(own.h) < own.h) own.above += countOf(own.h--);
      credit(user, own.h - before);
    };
  },
};
