/** What may be said of a plan for the worst scenarios, in plain text. @module */
import type { Estimate } from "../../saa/mod.ts";
import { amount, exactPercent } from "./format.ts";
import type { Facts } from "./types.ts";

/** Such as "worst 5% of scenarios". */
export function worstOf({ tail }: { readonly tail: number }): string {
  return `worst ${exactPercent(tail)} of scenarios`;
}

function negated({ mean, low, high }: Estimate): Estimate {
  return { mean: -mean, low: -high, high: -low };
}

/** What a cell gains in its worst scenarios over the plan for the mean, and loses on an average day. */
export function againstMeanPlan(
  { cvar, samples }: Facts,
  show = ({ mean }: Estimate) => amount(mean),
): string {
  // How many fewer targets are reached, if chance cannot explain the difference.
  const fewer = (by: Estimate) =>
    by.low > 0 ? `${show(by)} fewer` : by.high < 0 && `${show(negated(by))} more`;
  if (!cvar?.meanPlan) return "";
  const { isSame, gain, cost, reached } = cvar.meanPlan;
  if (isSame) {
    return `No plan ${samples ? "was found to do" : "does"} better on bad days than the plan for ` +
      "the mean, so this is that very plan, and the caution costs nothing.";
  }
  const [bad, average] = [fewer(gain), fewer(negated(cost))], noise = samples && ", within chance";
  return [
    bad
      ? `In the ${worstOf(cvar)} the news reaches ${bad} targets than under the plan for the mean.`
      : `In the ${worstOf(cvar)} this plan and the plan for the mean do equally well${
        noise ?? ""
      }.`,
    average
      ? `On an average day it reaches ${average} than that plan's ${amount(reached.mean)}.`
      : `On an average day the two do equally well${noise ?? ""}.`,
  ].join(" ");
}
