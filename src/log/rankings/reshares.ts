import type { Ranking } from "./ranking.ts";

/** Accounts by how many shares name them as parent. */
export const reshares: Ranking = {
  about: "Takes the accounts that were reshared most.",
  counter: ({ user, firstParent, parents }, credit) => (share, sign) => {
    for (let at = firstParent[share]; at < firstParent[share + 1]; at++) {
      credit(user[parents[at]], sign);
    }
  },
};
