import type { Ranking } from "./ranking.ts";

/** Accounts by how many harmful stories they shared. A user has one share in a story at most. */
export const strikes: Ranking = {
  about: "Takes the accounts that shared the most harmful stories.",
  countsOwnShares: true,
  counter: ({ user }, credit) => (share, sign) => credit(user[share], sign),
};
