/** "How sure is that?": the largest doubt first, and sampling error last. @module */
import { type Bar, barFigure } from "./bar_chart.ts";
import { leastShare, rankingsAgainst, REPLAY_LIMITS, SCHEDULE_LIMITS } from "./claims.ts";
import { COLOURS } from "./figure.ts";
import { amount, counted, exactly, listed, percent, span } from "./format.ts";
import { familyOf } from "./grid.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

function point(opening: string, ...sentences: Content[]): Markup {
  return markup`<p><b>${opening}</b>${sentences.map((one) => one && markup` ${one}`)}</p>`;
}

function onBacktest(state: State): Content {
  const { backtest, basis, horizon } = state.cell;
  if (!backtest) {
    return basis === "log" && point(
      "It has not been tested on later stories.",
      "A model fitted to the past tends to promise more than the future gives.",
      markup`Set <code>backtest</code> in the config to measure that.`,
    );
  }
  const { from, to, windows, stories, shares, promised, collateral } = backtest;
  const rankings = rankingsAgainst(state.cell);
  const beside = (field: "prevented" | "collateral"): Bar[] => [
    { label: "Plan, replayed", value: backtest[field]!, colour: COLOURS.plan },
    ...rankings.map((one) => (
      { label: `${one.name}, replayed`, value: one[field]!, colour: COLOURS.orange }
    )),
  ];
  const label = `The ${horizon ? "forecast" : "model"}'s promise`;
  const promise = { label, value: exactly(promised), colour: COLOURS.baseline };
  const how = { note: "with 95% intervals over stories", format: percent };
  const replayed = `${counted(stories, "story")} and ${counted(shares, "share")}`;
  return [
    barFigure(state, "backtest", [...beside("prevented"), promise], {
      title: horizon ? "Harmful shares prevented" : "Shares prevented in later stories",
      ...how,
    }),
    collateral &&
    barFigure(state, "collateral", beside("collateral"), {
      title: "Benign shares lost",
      ...how,
    }),
    point(
      `The method was tested on ${horizon ? "shares" : "stories"} that it had not seen.`,
      horizon
        ? `From ${from} to ${to}, each of ${counted(windows, "window")} got a plan from the rows ` +
          `before it. Those plans were replayed on the ${replayed} that came. ${SCHEDULE_LIMITS}`
        : `The test planned on the log before ${from}, and replayed that plan on the ${replayed} ` +
          "that followed. The plan listed here uses the whole log.",
      rankings.length > 0 && "A ranking has the lookback that did best, in hindsight.",
      REPLAY_LIMITS,
    ),
  ];
}

function onForecast({ window, guessesSuccess }: Cell): Content {
  return point(
    "The plan rests on a forecast.",
    `It covers ${window!.from} to ${
      window!.to
    }, and is learnt from how this log's earlier windows went.`,
    "One window can differ from its forecast many times over, as when a new story takes off.",
    guessesSuccess && "The config's value for how often a throttle works is a guess.",
  );
}

function onProbabilities({ data, cell }: State): Content {
  const { basis, guessesSuccess, worlds = [] } = cell;
  const success = guessesSuccess && "how often a block works";
  const others = familyOf(data, cell, ["diffusion", "disbelief", "success", "sources"])
    .map(({ prevented }) => prevented.mean);
  const advice = worlds.length < 2 && [
    others.length > 1 && `Plans made for this run's other assumptions prevent from ` +
      `${amount(Math.min(...others))} to ${amount(Math.max(...others))} targets. `,
    markup`Set <code>alternatives</code> to score this plan under other values.`,
  ];
  if (basis === "guess") {
    const guessed = listed(["how often users believe the news", success || []].flat());
    return point(
      "The probabilities are guesses.",
      `Nothing here measured ${guessed}, and another guess can change the figures many times over.`,
      advice,
      !data.fit &&
        markup`A <code>log</code> of shares would let Firebreak fit belief, and test the plan.`,
    );
  }
  const guess = success && `The config's value for ${success} is a guess.`;
  return basis === "log"
    ? point(
      "The chances of sharing were fitted to the log.",
      "“Within the model”, below, says how well.",
      guess,
      guess && advice,
    )
    : point("The probabilities come from your file.", "They have not been tested.", guess, advice);
}

function onWorlds({ worlds = [] }: Cell): Content {
  const least = leastShare({ worlds });
  if (worlds.length < 2 || least === null) return false;
  const worst = worlds.find(({ share }) => share === least)!;
  const kept = least < 1 ? `${percent(Math.min(least, 0.999))} or more` : "all";
  return point(
    `It keeps ${kept} of the best result found in each of ${worlds.length} worlds.`,
    "A world is a set of assumptions that may be the true one.",
    least < 1 &&
      `The plan does worst with ${worst.label}, where it prevents ${
          amount(worst.prevented.mean)
        } ` +
        `targets and the best plan found for that world prevents ${amount(worst.best)}.`,
  );
}

function onCommunities({ model, audit }: Cell): Content {
  if (model === "user") return false;
  const opening = "It treats each community as one.";
  if (audit) {
    const { prevented, baseline } = audit.independentEverywhere;
    return point(
      opening,
      `Scored on single users, with every arc drawn by itself, the plan prevents ` +
        `${amount(prevented.mean)} of ${amount(baseline.mean)} targets. The audit is below.`,
    );
  }
  return point(
    opening,
    model === "tied"
      ? "All the arcs between two communities also carry the news or fail together. Where users " +
        "act independently, such plans have prevented as little as a twelfth of what they promised."
      : "Where users act independently, the plan can prevent less than it promises.",
    markup`<code>audit: true</code> measures that, and <code>level: user</code> avoids it.`,
  );
}

function onSampling({ samples, prevented, baseline }: Cell): Content {
  if (!samples) return point("There is no sampling error.", "Every scenario was counted.");
  const scenarios = counted(samples.final, "fresh scenario");
  return point(
    "Sampling error.",
    prevented.low < prevented.high
      ? `If the model is right, then with 95% confidence the plan prevents ${span(prevented)} of ` +
        `the ${amount(baseline.mean)} targets reached, going by ${scenarios}.`
      : `The plan prevented the same number of targets in each of ${scenarios}.`,
  );
}

/** Whatever bears on the headline's figure. */
export function howSure(state: State): Markup {
  const { cell } = state;
  const doubts = cell.horizon
    ? onForecast(cell)
    : [onProbabilities(state), onWorlds(cell), onCommunities(cell), onSampling(cell)];
  return markup`<div id="trust"><h3>How sure is that?</h3>${onBacktest(state)}${doubts}</div>`;
}
