/**
 * A synthetic co-star network, of the kind in section 6.
 *
 * Users belong to *industries*, whose sizes fall as rank^−1.5: a few hold most users, and many are
 * a single cast. Titles are made until every user has had a credit. A cast has a Pareto size, and
 * mixes newcomers with veterans, who are picked in proportion to their past credits. Some titles
 * have a guest from a larger industry. Everyone in a cast is joined to everyone else.
 *
 * Every title but the very first has a veteran or a guest, so the network is connected.
 *
 * @module
 */
import type { NumberedArcs } from "../graph.ts";
import { type Random, randomBelow, shuffle } from "./random.ts";

/** The number of industries, over the square root of the number of users. */
const INDUSTRIES_PER_ROOT = 1.25;
const SMALLEST_CAST = 3;
const LARGEST_CAST = 30;
/** The chance that a credit goes to a newcomer. */
const DEBUT_CHANCE = 0.45;
/** The chance that a title has a guest. */
const GUEST_CHANCE = 0.12;

/** An arc for each ordered pair of co-stars, once for each title that they share. */
export function costarArcs(users: number, random: Random): Pick<NumberedArcs, "from" | "to"> {
  const newcomers = shuffle(random, Array.from({ length: users }, (_, user) => user));
  /** The user in each credit so far, industry by industry. */
  const credits: number[] = [];
  const from: number[] = [], to: number[] = [];
  for (const size of industrySizes(users)) {
    for (const cast of castsOf(newcomers.splice(-size), credits, random)) {
      for (const user of cast) {
        for (const costar of cast) {
          if (user === costar) continue;
          from.push(user);
          to.push(costar);
        }
      }
    }
  }
  return { from: Int32Array.from(from), to: Int32Array.from(to) };
}

/** Sizes of at least 1, which add up to `users`. */
function industrySizes(users: number): number[] {
  const count = Math.floor(INDUSTRIES_PER_ROOT * Math.sqrt(users));
  const weights = Array.from({ length: count }, (_, at) => 1 / ((at + 1) * Math.sqrt(at + 1)));
  const total = weights.reduce((sum, weight) => sum + weight);
  const sizes = weights.map((weight) => Math.floor(users * weight / total));
  sizes[0] += users - sizes.reduce((sum, size) => sum + size);
  return sizes.filter((size) => size > 0);
}

/** One industry's casts. Uses up `newcomers`, and adds to `credits`. */
function* castsOf(newcomers: number[], credits: number[], random: Random): Generator<Set<number>> {
  const foreignCredits = credits.length;
  while (newcomers.length > 0) {
    const ownCredits = credits.length - foreignCredits;
    const size = Math.min(LARGEST_CAST, Math.floor(SMALLEST_CAST / Math.sqrt(1 - random())));
    const cast = new Set<number>();
    for (let place = 0; place < size && newcomers.length > 0; place++) {
      const debut = ownCredits === 0 || (place > 0 && random() < DEBUT_CHANCE);
      cast.add(
        debut ? newcomers.pop()! : credits[foreignCredits + randomBelow(random, ownCredits)],
      );
    }
    credits.push(...cast);
    if (foreignCredits > 0 && (ownCredits === 0 || random() < GUEST_CHANCE)) {
      cast.add(credits[randomBelow(random, foreignCredits)]);
    }
    yield cast;
  }
}
