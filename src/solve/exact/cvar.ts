/**
 * CVaR over every scenario.
 *
 * Notation: R is reach, and g(t) the expectation of its excess over t, max(0, R − t).
 *
 * Method: CVaR is the least t + g(t) / tail, and some value of R attains it. The tables hold g(t) as
 * they hold a mean, so the best plan for each t is found in turn. The slopes of g give R's
 * distribution.
 *
 * Complexity: that of `solveExact`, for each value that R could take, and each set of sources that
 * could start.
 *
 * Source: Rockafellar and Uryasev.
 *
 * @module
 */
import type { Distribution, Instance, Network, Plan } from "../../model/mod.ts";
import { presolve } from "./presolve.ts";
import { ExhaustiveSearch } from "./search.ts";
import { enumerationOf, levelsOf } from "./size.ts";
import { ROUNDING, underPlan } from "./solve.ts";

/** The weight of the mean, which decides between plans whose CVaR is equal. */
const TIE_BREAK = 1e-9;

/** Throws an `InputError` that states the limit if `solveExactCvar` cannot take this instance. */
export function checkExactCvarSize(instance: Instance): void {
  enumerationOf([instance, instance], true);
}

/** A plan of least CVaR, and of those the best on average. */
export function solveExactCvar(instance: Instance, tail: number): Plan {
  const levels = levelsOf(instance, presolve([instance])), rounding = ROUNDING * levels.at(-1)!;
  let best: { plan?: Plan; loss: number } = { loss: Infinity };
  for (const level of levels) {
    if (level > best.loss) break;
    const search = new ExhaustiveSearch([instance, instance], [0, level]);
    const lossOf = (mean: number, excess: number) => level + excess / tail + TIE_BREAK * mean;
    const choices = search.minimise((all, at) => lossOf(all[0][at], all[1][at]), rounding);
    const [mean, excess] = search.reaches(choices), loss = lossOf(mean, excess);
    if (loss < best.loss - rounding) best = { plan: search.describe(choices).plan, loss };
  }
  return best.plan!;
}

/** The chance of each reach under a plan. */
export function exactDistribution(network: Network, plan: Plan): Distribution {
  const instance = underPlan(network, plan), levels = levelsOf(instance, presolve([instance]));
  const excess = levels.map((level) => new ExhaustiveSearch([instance], [level]).reaches([])[0]);
  const chanceOver = (at: number) =>
    at < 0 ? 1 : (excess[at] - excess[at + 1]) / (levels[at + 1] - levels[at]) || 0;
  const chances = levels.map((level, at) => [level, chanceOver(at - 1) - chanceOver(at)]);
  return Object.fromEntries(chances.filter(([, chance]) => chance > ROUNDING * excess[0]));
}
