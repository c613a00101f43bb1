/**
 * A list's best accounts as lists for smaller budgets, and how far from the best each may be.
 *
 * Method. No account adds more to a list than its net (choose.ts). So a budget that is filled with
 * the accounts of most net for their cost, the last of them in part, bounds every list within it.
 *
 * @module
 */
import { runningTotals } from "../../common/mod.ts";
import { budgetsUpTo, highest } from "../../solve/mod.ts";
import { type Choice, itemise, meritOf, type Terms } from "./choose.ts";
import type { Forecast } from "./forecast.ts";

/** The accounts that are looked at for each unit of the budget. The next one stands for all others. */
const RANKED = 8;

/** What a forecast expects of a list's best accounts within a budget. */
export interface Prefix {
  readonly budget: number;
  readonly prevented: number;
  /** Proven: no list within the budget prevents more, if its penalty is no higher. */
  readonly preventable: number;
}

/** The budget curve of the solver's list. Its last point is the whole list. */
export function prefixesOf(forecast: Forecast, terms: Terms, choice: Choice): Prefix[] {
  const { alone, marks: { userOf, accountOf } } = forecast, { costOf, leftOut = 0 } = terms;
  const merit = (account: number) => meritOf(terms, userOf[account], alone[account]);
  const order = choice.users.toSorted((a, b) => merit(accountOf[b]) - merit(accountOf[a]));
  const spent = runningTotals(order.map(costOf));
  const penalties = runningTotals(order.map(terms.penaltyOf));
  const stopped = [0, ...itemise(forecast, order).soFar];
  const last = terms.budget < Infinity ? terms.budget : spent[order.length];
  const ranked = highest({ first: 0, end: alone.length }, RANKED * last + 1, merit);
  const rest = Math.max(leftOut, ranked.length > RANKED * last ? merit(ranked.pop()!) : 0);
  const mostNet = (budget: number) => {
    let [net, left] = [0, budget];
    for (const account of ranked) {
      if (left === 0 || merit(account) <= rest) break;
      const cost = costOf(userOf[account]), paid = cost > budget ? 0 : Math.min(left, cost);
      net += paid * merit(account);
      left -= paid;
    }
    return Math.min(choice.bound, net + left * rest);
  };
  return budgetsUpTo(last).map((budget) => {
    const bought = spent.findLastIndex((cost) => cost <= budget), prevented = stopped[bought];
    const net = budget < last ? mostNet(budget) : choice.bound;
    return { budget, prevented, preventable: Math.max(prevented, net + penalties[bought]) };
  });
}
