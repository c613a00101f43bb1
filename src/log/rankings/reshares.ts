import type { Log } from "../log.ts";
import type { Ranking } from "./ranking.ts";

/** Accounts by how many shares name them as parent. Of two equal accounts, the first. */
export const reshares: Ranking = {
  about: "Takes the accounts that were reshared most.",
  rank(log) {
    const counts = new Int32Array(log.users.length);
    log.user.forEach((user, share) => counts[user] += resharesOf(log, share));
    const ranked: number[] = [];
    counts.forEach((count, user) => count > 0 && ranked.push(user));
    return ranked.sort((a, b) => counts[b] - counts[a] || a - b);
  },
};

/** How often one share was passed on. */
export function resharesOf({ firstLink }: Log, share: number): number {
  return firstLink[share + 1] - firstLink[share];
}
