/**
 * Each user's chance of starting the next story.
 *
 * It is a mixture of simple guesses, such as "those who started stories lately" and "anyone who has
 * been reshared". The weights are those that best foresee the starters of later stories, found by
 * EM: deleted interpolation, as in Jelinek and Mercer's language models.
 *
 * @module
 */
import type { Log } from "../log.ts";
import type { Spread } from "../network.ts";

/** The guesses. Each gives every user a weight. */
const GUESSES = [
  "starters",
  "repeatStarters",
  "recentStarters",
  "recentRepeatStarters",
  "reshared",
  "anyone",
] as const;

/** A weight for each guess. They sum to 1. */
export type Mixture = Readonly<Record<typeof GUESSES[number], number>>;

/** A recent start counts half once this fraction of the stories has followed it. */
const HALF_LIFE = 0.15;
const EM_STEPS = 200;
/** Starts that are credited to each guess before any is seen. With few stories, they decide. */
const PRIOR_STARTS = [2, 0.5, 0.5, 0.5, 0.25, 0.25];

/** What each guess makes of the first `stories` stories: a chance for each user, or all 0. */
function guessesOf({ log, graph, given }: Spread, stories: number): Float64Array[] {
  const { firstShare, user, starts, firstLink } = log;
  const guesses = GUESSES.map(() => new Float64Array(log.users.length));
  const [starters, repeat, recent, recentRepeat, reshared, anyone] = guesses;
  for (let story = 0; story < stories; story++) {
    const weight = 2 ** ((story / stories - 1) / HALF_LIFE);
    for (let share = firstShare[story]; share < firstShare[story + 1]; share++) {
      const one = user[share];
      anyone[one] = 1;
      if (!starts[share]) reshared[one] += firstLink[share + 1] - firstLink[share];
      if (!starts[share]) continue;
      recent[one] += weight;
      if (starters[one]++ === 0) continue;
      repeat[one]++;
      recentRepeat[one] += weight;
    }
  }
  for (let tail = 0; tail < anyone.length; tail++) {
    for (let arc = graph.offsets[tail]; arc < graph.offsets[tail + 1]; arc++) {
      if (given[arc]) anyone[tail] = anyone[graph.heads[arc]] = 1;
    }
  }
  return guesses.map(normalise);
}

/**
 * The mixture that best foresees who starts the stories from each cut up to the next, given those
 * before. Starters who were not known at all say nothing about it.
 */
export function chooseMixture(spread: Spread, cuts: readonly number[]): Mixture {
  const starts = cuts.slice(1).flatMap((end, fold) => {
    const guesses = guessesOf(spread, cuts[fold]);
    return startersOf(spread.log, cuts[fold], end).map((user) => guesses.map((by) => by[user]));
  }).filter((chances) => chances.some((chance) => chance > 0));
  const total = PRIOR_STARTS.reduce((sum, count) => sum + count, starts.length);
  let weights = GUESSES.map(() => 1 / GUESSES.length);
  for (let step = 0; step < EM_STEPS; step++) {
    const credit = [...PRIOR_STARTS];
    for (const chances of starts) {
      const sum = chances.reduce((sum, chance, guess) => sum + weights[guess] * chance, 0);
      chances.forEach((chance, guess) => credit[guess] += weights[guess] * chance / sum);
    }
    weights = credit.map((count) => count / total);
  }
  return Object.fromEntries(GUESSES.map((name, guess) => [name, weights[guess]])) as Mixture;
}

/** Each user's fraction of all the starts to come, after the first `stories`. They sum to 1. */
export function startRates(spread: Spread, stories: number, mixture: Mixture): Float64Array {
  const rates = new Float64Array(spread.log.users.length);
  guessesOf(spread, stories).forEach((chances, guess) => {
    const weight = mixture[GUESSES[guess]];
    for (let user = 0; user < rates.length; user++) rates[user] += weight * chances[user];
  });
  return normalise(rates);
}

/** Scales weights to sum to 1, in place, unless all are 0. */
function normalise(weights: Float64Array): Float64Array {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += weights[at];
  for (let at = 0; sum > 0 && at < weights.length; at++) weights[at] /= sum;
  return weights;
}

function startersOf({ firstShare, user, starts }: Log, start: number, end: number): number[] {
  const starters: number[] = [];
  for (let share = firstShare[start]; share < firstShare[end]; share++) {
    if (starts[share]) starters.push(user[share]);
  }
  return starters;
}
