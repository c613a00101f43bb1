/**
 * The forecasts of a log's slices, added up for some windows.
 *
 * Method. All that a forecast expects adds up over stories. But a large log has too many chains of
 * accounts to keep, so a sum is cut down to those of a few accounts: a given list, or a *shortlist*
 * that a first pass finds. The sum of one slice is that slice's forecast, whole.
 *
 * Complexity. A pass loads each slice once, and takes O(marks) for each window.
 *
 * @module
 */
import { highest } from "../../solve/mod.ts";
import { BUCKETS, type Numbering, type Sliced } from "../slices.ts";
import { meritOf, type Terms } from "./choose.ts";
import type { Forecast } from "./forecast.ts";
import { Forest } from "./forest.ts";
import type { Marks } from "./marks.ts";

/** The accounts of a shortlist, for each unit of the budget. */
const SHORTLIST = 8;

/** The forecast for each of some windows, by its place among them. */
export type Forecasts = (window: number) => Forecast;

/** A log's forecasts for some windows. Their users are numbered as in the whole log. */
export interface SlicedForecasts {
  readonly slices: Sliced<Forecasts>;
  readonly windows: number;
  /** How many accounts can be listed. A log of one slice has no others, if it is harmful. */
  readonly listable: number;
}

/** A slice's marks as its forecasts must have them to be added up. */
export function renumbered(marks: Marks, { numberOf, placeOf }: Numbering): Forecast["marks"] {
  return {
    posts: marks.posts,
    userOf: marks.userOf.map((user) => numberOf[user]),
    accountOf: placeOf.map((user) => user < 0 ? -1 : marks.accountOf[user]),
  };
}

/** For each window, the shares that each user or bucket alone would stop. One pass. */
export async function sumAlone(
  { slices, windows, listable }: SlicedForecasts,
): Promise<(window: number) => (user: number) => number> {
  if (slices.length === 1) {
    const forecastOf = await slices[0]();
    return (window) => {
      const { alone, marks: { accountOf } } = forecastOf(window);
      return (user) => accountOf[user] >= 0 ? alone[accountOf[user]] : 0;
    };
  }
  const sums: Float64Array[] = [];
  for (const load of slices) {
    const forecastOf = await load();
    for (let window = 0; window < windows; window++) {
      const { alone, marks: { userOf } } = forecastOf(window);
      const sum = sums[window] ??= new Float64Array(listable + BUCKETS);
      for (let account = 0; account < alone.length; account++) {
        sum[userOf[account]] += alone[account];
      }
    }
  }
  return (window) => (user) => sums[window][user];
}

/** For each window, a forecast that is right for any of the users of its list. One pass. */
export async function sumOn(
  { slices, listable }: SlicedForecasts,
  lists: readonly (readonly number[])[],
): Promise<Forecasts> {
  if (slices.length === 1) return await slices[0]();
  const forests = lists.map(({ length }) => new Forest(length)), totals = lists.map(() => 0);
  for (const load of slices) {
    const forecastOf = await load();
    lists.forEach((users, window) => {
      const forecast = forecastOf(window);
      forests[window].add(forecast, users.map((user) => forecast.marks.accountOf[user]));
      totals[window] += forecast.total;
    });
  }
  return (window) => {
    const userOf = Int32Array.from(lists[window]), accountOf = new Int32Array(listable).fill(-1);
    userOf.forEach((user, account) => accountOf[user] = account);
    const { posts, ...shares } = forests[window].asPosts();
    return { marks: { posts, userOf, accountOf }, total: totals[window], ...shares };
  };
}

/** For each window, what `choose` needs to find the best list, and to bound all others. Two passes. */
export async function sumToChoose(
  log: SlicedForecasts,
  termsOf: (window: number) => Terms,
): Promise<(window: number) => [Forecast, Terms]> {
  const shortlists = log.slices.length > 1 ? await shortlistsOf(log, termsOf) : [];
  const forecastOf = await sumOn(log, shortlists.map(({ users }) => users));
  return (window) => [
    forecastOf(window),
    { ...termsOf(window), leftOut: shortlists[window]?.leftOut },
  ];
}

async function shortlistsOf(log: SlicedForecasts, termsOf: (window: number) => Terms) {
  const { windows, listable } = log, aloneIn = await sumAlone(log);
  return Array.from({ length: windows }, (_, window) => {
    const [terms, aloneOf] = [termsOf(window), aloneIn(window)], count = SHORTLIST * terms.budget;
    const merit = (user: number) => meritOf(terms, user, aloneOf(user));
    const users = highest({ first: 0, end: listable }, count + 1, merit);
    let leftOut = users.length > count ? merit(users.pop()!) : 0;
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      leftOut = Math.max(leftOut, aloneOf(listable + bucket));
    }
    return { users: users.sort((a, b) => a - b), leftOut };
  });
}
