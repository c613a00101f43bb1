/**
 * A synthetic follower network, after Chung and Lu.
 *
 * Users are ranked at random twice: by fame, which draws followers (arcs out), and by appetite,
 * which makes them follow (arcs in). Rank ⌊users × u^k⌋, for a uniform u, gives degrees a power law
 * with exponent 2 + 1/(k − 1). Fame has k = 3 and appetite k = 2, so the exponents are 2.5 and 3.
 *
 * O(users + arcs), times log users for a nearly complete graph.
 *
 * @module
 */
import type { NumberedArcs } from "../graph.ts";
import { type Random, randomBelow, shuffle } from "./random.ts";

/** Exactly `arcs` different arcs, of which there can be users × (users − 1). */
export function followerArcs(
  users: number,
  arcs: number,
  random: Random,
): Pick<NumberedArcs, "from" | "to"> {
  const followers = followerCounts(users, arcs, random);
  const byAppetite = ranking(users, random);
  const lastFollowed = new Int32Array(users).fill(-1);
  const from = new Int32Array(arcs), to = new Int32Array(arcs);
  for (let user = 0, arc = 0; user < users; user++) {
    lastFollowed[user] = user;
    for (const end = arc + followers[user]; arc < end; arc++) {
      const u = random();
      let follower = byAppetite[Math.floor(users * u * u)];
      while (lastFollowed[follower] === user) follower = randomBelow(random, users);
      lastFollowed[follower] = user;
      from[arc] = user;
      to[arc] = follower;
    }
  }
  return { from, to };
}

function followerCounts(users: number, arcs: number, random: Random): Int32Array {
  const byFame = ranking(users, random);
  const counts = new Int32Array(users);
  for (let arc = 0; arc < arcs; arc++) {
    const u = random();
    let user = byFame[Math.floor(users * u * u * u)];
    while (counts[user] === users - 1) user = randomBelow(random, users);
    counts[user]++;
  }
  return counts;
}

function ranking(users: number, random: Random): Int32Array {
  return shuffle(random, new Int32Array(users).map((_, user) => user));
}
