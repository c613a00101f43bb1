/** What may be said of a cell, in plain text that the page and the terminal share. @module */
import type { Estimate } from "../../saa/mod.ts";
import { againstMeanPlan, worstOf } from "./caution.ts";
import {
  amount,
  capitalised,
  counted,
  fixed,
  listed,
  percent,
  roundedDown,
  span,
} from "./format.ts";
import type { Facts, Step, Taken, Who } from "./types.ts";

/** A sentence whose every second piece is to be stressed. */
export type Stressed = readonly string[];

/** The fraction of the reach with no plan that the plan prevents. */
export function fractionPrevented({ prevented, baseline }: Pick<Facts, "prevented" | "baseline">) {
  return baseline.mean > 0 ? prevented.mean / baseline.mean : 0;
}

/** The least of the worlds' `share`s, each a ratio to that world's best; null if there is none. */
export function leastShare(cell: { worlds?: readonly { share: number | null }[] }): number | null {
  const ratios = cell.worlds?.flatMap(({ share }) => share ?? []) ?? [];
  return ratios.length > 0 ? Math.min(...ratios) : null;
}

/** A headline has no use for tenths of a user among hundreds. */
function roughly(mean: number): number {
  return mean >= 100 ? Math.round(mean) : mean;
}

/** Such as "suspending 3 accounts and blocking 5 arcs". */
function doing({ suspend, throttle, block }: Taken): string {
  return listed([
    suspend > 0 ? `suspending ${counted(suspend, "account")}` : "",
    throttle > 0 ? `throttling ${counted(throttle, "account")}` : "",
    block > 0 ? `blocking ${counted(block, "arc")}` : "",
  ].filter(Boolean));
}

/** The first sentence on a log. Accounts are there to be reviewed, whatever the plan would do to them. */
function opening({ suspend, throttle, block }: Taken, horizon?: string): string {
  const action = listed([suspend ? "suspension" : [], throttle ? "throttling" : []].flat());
  const steps = [
    action ? `review ${counted(suspend + throttle, "account")} for ${action}` : [],
    block ? `block ${counted(block, "arc")}` : [],
  ].flat();
  const what = `${steps.join(", and ") || "the plan takes no action"}. `;
  return horizon ? `For the next ${horizon}, ${what}` : capitalised(what);
}

/** What to do, and what it buys. A replay on later stories goes before the model's promise. */
export function headline(facts: Facts, taken?: Taken): Stressed {
  const { baseline, prevented, backtest, cvar, edgeCost, sourceCost, accountCost } = facts;
  if (facts.horizon) return forecastHeadline(facts, taken);
  const targets = counted(roughly(baseline.mean), "target user");
  if (baseline.mean === 0) {
    return ["The news reached no target in any scenario, even with no plan."];
  }
  if (edgeCost + sourceCost + accountCost === 0) {
    return ["The plan takes no action, and the news reaches ", targets, " on average."];
  }
  if (backtest) {
    return [
      `${taken ? opening(taken) : ""}A plan made in this way from earlier stories prevented `,
      `${percent(backtest.prevented.mean)} of the ${backtest.collateral ? "harmful " : ""}shares`,
      ` in ${counted(backtest.stories, "later one")}`,
      ...lostBeside(backtest),
    ];
  }
  const subject = taken ? capitalised(doing(taken)) : "The plan";
  if (cvar && cvar.reached.high < cvar.baseline.low) {
    return [
      `${subject} cuts the reach in the ${worstOf(cvar)} from ${
        amount(roughly(cvar.baseline.mean))
      } to `,
      counted(roughly(cvar.reached.mean), "target user"),
      `, and the mean from ${amount(roughly(baseline.mean))} to ${
        amount(roughly(facts.reached.mean))
      }.`,
    ];
  }
  if (prevented.low <= 0) {
    const rest = ` to the ${targets} that the news reaches on average.`;
    return [`${subject} makes `, "no measurable difference", rest];
  }
  return [
    `${subject} keeps the news from `,
    counted(roughly(prevented.mean), "target user"),
    " on average: ",
    percent(fractionPrevented(facts)),
    ` of the ${amount(roughly(baseline.mean))} that it would reach.`,
  ];
}

type Backtest = NonNullable<Facts["backtest"]>;

/** The end of a sentence on what was prevented, from a stressed piece on. */
function lostBeside({ collateral }: Backtest): Stressed {
  return collateral
    ? ["", ", and lost ", `${percent(collateral.mean)} of the benign shares`, "."]
    : ["", "."];
}

function forecastHeadline(
  { horizon, backtest, baseline, prevented }: Facts,
  taken?: Taken,
): Stressed {
  const does = taken && opening(taken, horizon);
  if (!backtest) {
    return [
      `${does ? `${does}The plan is` : `The plan for the next ${horizon} is`} forecast to prevent `,
      counted(roughly(prevented.mean), "harmful share"),
      ` of ${amount(roughly(baseline.mean))}.`,
    ];
  }
  const windows = counted(backtest.windows, "past window");
  return [
    `${does ?? ""}Made afresh for ${
      backtest.windows > 1 ? "each of " : ""
    }${windows}, such plans prevented `,
    `${percent(backtest.prevented.mean)} of the harmful shares`,
    "",
    ...lostBeside(backtest),
  ];
}

/** A simple ranking that a cell is set against, with its short name and the accounts that it picks. */
type Ranking = Backtest["rival"] & { readonly name: string; readonly picks: string };

/** The best of `reshares`, and then that of `strikes` if it did better; but never the cell itself. */
export function rankingsAgainst(facts: Facts): Ranking[] {
  const { rival, strikes } = facts.backtest!;
  const named = (method: string, one: typeof rival, name: string, picks: string) => {
    if (method === facts.method && one.lookback === facts.lookback) return [];
    if (one.lookback === "all") return [{ ...one, name, picks }];
    const { lookback } = one;
    return [{ ...one, name: `${name} in ${lookback}`, picks: `${picks} of the last ${lookback}` }];
  };
  return [
    ...named("reshares", rival, "Most reshared", "the most reshared accounts"),
    ...strikes && strikes.prevented.mean > rival.prevented.mean
      ? named("strikes", strikes, "Most strikes", "those who shared the most harmful stories")
      : [],
  ];
}

/** A difference of two fractions, in percentage points. */
export function points(fraction: number): string {
  return fixed(100 * fraction, 1);
}

function againstRanking({ picks, prevented, collateral, accounts, advantage }: Ranking): string {
  const gave = [
    `Simply picking ${picks} gave ${percent(prevented.mean)}`,
    collateral ? ` and lost ${percent(collateral.mean)} of the benign shares` : "",
    accounts ? `, with ${counted(accounts, "account")}` : "",
  ].join("");
  const at = collateral ? " at preventing" : "";
  const { mean, low, high } = advantage;
  const by = (lead: Estimate) => `${span(lead, points)} percentage points`;
  if (low > 0) return `${gave}, so the plan did better${at}, by ${by(advantage)}.`;
  if (high < 0) {
    return `${gave}, so that ranking did better${at}, by ${
      by({ mean: -mean, low: -high, high: -low })
    }.`;
  }
  return `${gave}, so that ranking did as well${at}, within chance. The plan's lead is ${
    by(advantage)
  }.`;
}

function intervalsOf({ prevented, collateral }: Backtest): string {
  const lost = collateral ? `, and ${span(collateral, percent)} lost` : "";
  return `The 95% interval is ${span(prevented, percent)} prevented${lost}.`;
}

/** The one thing to know before believing the headline. */
export function caveat(facts: Facts): string {
  const { backtest, audit, worlds = [], basis, model, baseline } = facts;
  if (baseline.mean === 0) return "";
  if (backtest) {
    const { promised, accounts } = backtest;
    const excess = promised > 1 ? " (more shares than came)" : "";
    const promise = facts.horizon
      ? `The forecasts had promised ${percent(promised)}${excess}, and the plans touched ` +
        `${counted(accounts, "different account")}.`
      : `The model had promised ${percent(promised)}.`;
    return [intervalsOf(backtest), promise, ...rankingsAgainst(facts).map(againstRanking)].join(
      " ",
    );
  }
  if (facts.horizon) return "That is the forecast's promise, which no backtest has checked.";
  const means = worlds.map(({ prevented }) => prevented.mean);
  return [
    basis === "guess" ? "That rests on guessed probabilities." : "That is the model's promise.",
    worlds.length > 1 &&
    `In the ${worlds.length} worlds tried, the figure runs from ${amount(Math.min(...means))} to ` +
      `${amount(Math.max(...means))}.`,
    audit
      ? `Scored on single users, the plan prevents ${
        amount(audit.independentEverywhere.prevented.mean)
      }.`
      : model === "tied" && "The community model can overstate it several times over.",
    againstMeanPlan(facts),
  ].filter(Boolean).join(" ");
}

/** The floor under `captured` that a reader is given; null for a method that proves no bound. */
export function leastCaptured(facts: Pick<Facts, "capturedLow" | "cvar">): number | null {
  const { capturedLow } = facts.cvar ?? facts;
  return capturedLow === null ? null : roundedDown(capturedLow);
}

/** How near the best the plan is, and among which plans. The first release recorded no scope. */
export function nearBest(facts: Facts): string {
  const { samples, robust, cvar, horizon, scope = "the same budgets and kinds of action" } = facts;
  const least = leastCaptured(facts);
  if (scope === "no action") return "The budgets allow no other plan.";
  if (least === null) return "This method proves no bound, so a much better plan may exist.";
  const model = cvar ? `In the model's ${worstOf(cvar)}` : "In the model";
  const where = horizon ? "By the forecast" : robust ? "In your own world" : model;
  if (least === 1) return `${where}, no plan with ${scope} does better.`;
  if (least === 0) {
    return `${where}, nothing shows how near this is to the best plan with ${scope}.`;
  }
  const sure = samples ? " That holds with 95% confidence." : "";
  return `${where}, this plan gets at least ${
    percent(least)
  } of the effect of the best plan with ` +
    `${scope}.${sure}`;
}

/** What a cell's `reached` counts, as a title. */
export function reachedTitle({ horizon }: Facts): string {
  return horizon ? `Harmful shares expected in ${horizon}` : "Expected targets reached";
}

/** The title of a figure of what is expected to be prevented. A forecast has no intervals. */
export function preventedBy(what: string, { horizon }: Facts): { title: string; note?: string } {
  return horizon
    ? { title: `Harmful shares prevented in ${horizon}, by ${what}`, note: "a forecast" }
    : { title: `Expected reach prevented, by ${what}` };
}

/** What a replay cannot show. */
export const REPLAY_LIMITS = "A replay assumes that nobody would have heard the story another " +
  "way, or come back under a new name.";

/** What a replay of a schedule cannot show either. */
export const SCHEDULE_LIMITS =
  "Each plan saw the log as it was, with the shares that earlier plans " +
  "would have removed.";

/** What a plan does not show. */
export const NO_EVIDENCE =
  "A list of accounts is a lead for human review, and no evidence of intent.";

/** A name if there is one, else the id. */
export function labelOf({ name, id }: Who): string {
  return name ?? id;
}

/** The words before the account or community that a step is on, and those after, names stressed. */
export function stepWords(
  { action, count, cost, others }: Step,
  isCommunity: boolean,
): [before: string, after: Stressed] {
  if (action === "suspend" || action === "throttle") {
    return [capitalised(action) + (isCommunity ? " community" : ""), []];
  }
  // Ids are often numbers, so each follows its noun, lest it be read as a count.
  const kind = isCommunity ? "community" : "user";
  const [first, second] = others.map(labelOf);
  const rest = count === 2
    ? [` and ${kind} `, second]
    : [`, ${kind} `, second, ` and ${counted(count - 2, `other ${kind}`)}`];
  return [
    `Block ${counted(cost, "arc")} ${action} ${kind}`,
    [`${action === "into" ? "from" : "to"} ${kind} `, first, ...(count > 1 ? rest : [])],
  ];
}

/** What a step regains. Dropping a whole plan regains only what it prevents, so no step is more. */
export function stepRegained(
  { count, regained }: Step,
  { prevented }: Facts,
  format = amount,
): string {
  return count > 1 ? `≤ ${format(Math.min(regained, prevented.mean))}` : format(regained);
}
