/** The answer for one cell, in plain words. @module */
import type { Estimate } from "../../saa/mod.ts";
import { type Bar, barChart } from "./bar_chart.ts";
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { amount, counted, listed, percent, span } from "./format.ts";
import { leadingCell, levelOf, settingsOf, sharePrevented, valueOn, varyingAxes } from "./grid.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { AxisName, Cell, State } from "./types.ts";

/** A headline has no use for tenths of a user among hundreds. */
function roughly({ mean }: Estimate): number {
  return mean >= 100 ? Math.round(mean) : mean;
}

function headline(cell: Cell): Markup {
  const { baseline, prevented, edgeCost, sourceCost } = cell;
  const actions = listed([
    edgeCost > 0 ? `blocking ${counted(edgeCost, "arc")}` : "",
    sourceCost > 0 ? `suspending ${counted(sourceCost, "user")}` : "",
  ].filter(Boolean));
  if (baseline.mean === 0) {
    return markup`The news reached no target in any scenario, even with no plan.`;
  }
  if (!actions) {
    return markup`The plan takes no action, and the news reaches
      <strong>${counted(roughly(baseline), "target user")}</strong> on average.`;
  }
  const subject = actions[0].toUpperCase() + actions.slice(1);
  if (prevented.low <= 0) {
    return markup`${subject} makes <strong>no measurable difference</strong> to the
      ${counted(roughly(baseline), "target user")} that the news reaches on average.`;
  }
  return markup`${subject} keeps the news from <strong>${
    counted(roughly(prevented), "target user")
  }</strong>
    on average: <strong>${percent(sharePrevented(cell))}</strong> of the ${
    amount(roughly(baseline))
  }
    that it would reach.`;
}

/** Keeps one cell from passing for the whole grid. */
function amongCells({ data, cell }: State): Content {
  if (data.cells.length < 2) return false;
  const shares = data.cells.map(sharePrevented).sort((a, b) => a - b);
  const isTop = cell === leadingCell(data) && sharePrevented(cell) === shares.at(-1);
  return markup`<p class="lede">This is ${isTop ? "the most favourable" : "one"} of
    ${counted(data.cells.length, "cell")}, each a budget with a set of assumptions. Across them,
    plans prevent from ${percent(shares[0])} to ${percent(shares.at(-1)!)} of the reach.</p>`;
}

function howSure({ data, cell }: State): string {
  const { samples, prevented, audit } = cell;
  const sampling = samples
    ? `The plan was scored on ${counted(samples.final, "fresh scenario")}. ` +
      (prevented.low < prevented.high
        ? `With 95% confidence it spares ${span(prevented)} targets.`
        : "It spared the same number in each.")
    : "Every scenario was counted, so there is no sampling error.";
  if (!audit) {
    const unaudited =
      " That is in the community model; the plan was not audited on the user graph.";
    return levelOf(data, cell) === "community" ? sampling + unaudited : sampling;
  }
  const { prevented: spared, baseline } = audit.independentEverywhere;
  return `${sampling} On the user graph, with every arc drawn by itself, it spares ` +
    `${amount(spared.mean)} of ${amount(baseline.mean)}: see the audit below.`;
}

/** A bound at community level says nothing of plans that pick single arcs between users. */
function anyPlan({ data, cell }: State): string {
  return levelOf(data, cell) === "community" ? "plan on whole communities" : "plan";
}

function howGood(state: State): string {
  const { lowerBound, gap, captured, samples } = state.cell;
  if (!lowerBound || !gap || captured === null) {
    return "Unknown: this method proves no bound, so a much better plan may exist.";
  }
  const rival = anyPlan(state);
  if (!samples) return `No ${rival} can: this one is the exact optimum within the budgets.`;
  const share = captured >= 0.9995
    ? `As far as the samples can tell, this plan prevents all that any ${rival} could.`
    : `This plan prevents an estimated ${percent(captured)} of the most that any ${rival} could.`;
  const loose = captured < 0.8 ? " The rest may be a better plan, or only a loose bound." : "";
  const noise = gap.estimate < 0 ? ", which sampling error puts above this plan's reach" : "";
  return `${share}${loose} The best within the budgets would still let the news reach an ` +
    `estimated ${amount(lowerBound.mean)} or more${noise}. The gap to that lower bound is ` +
    `${percent(gap.estimate)}, and at most ${percent(gap.high)} with 95% confidence.`;
}

function assumptions({ data, cell }: State): string {
  const phrase = (name: AxisName) => valueOn(data, cell, name).phrase;
  const isCommunity = levelOf(data, cell) === "community";
  return [
    `The news starts from ${phrase("sources")}; the targets are ${phrase("targets")}.`,
    phrase("disbelief"),
    cell.edgeCost > 0 && phrase("success"),
    cell.sourceCost > 0 && phrase("suspension"),
    isCommunity && `${phrase("level")} ${phrase("coupling")}`,
    `The budgets allow ${phrase("edgeBudget")} and ${phrase("sourceBudget")}.`,
  ].filter(Boolean).join(" ");
}

function cautions({ timedOut, openTrials, samples, notes }: Cell): Content {
  const all = [
    !timedOut && openTrials > 0 && samples &&
    `${openTrials} of ${counted(samples.trials, "trial")} ran out of work before proving the ` +
      "gap asked for. The bound still holds, but may be loose.",
    ...notes,
  ].filter(Boolean);
  return all.length > 0 &&
    markup`<ul class="notice">${all.map((note) => markup`<li>${note}</li>`)}</ul>`;
}

/** The cell's values on the axes that vary, to tell its figures from another cell's. */
export function cellSettings({ data, cell }: State): string {
  return settingsOf(data, cell, varyingAxes(data, data.cells));
}

function reachFigure(state: State): Markup {
  const { baseline, reached, lowerBound, samples } = state.cell;
  const bars: Bar[] = [
    { label: "No plan", value: baseline, colour: COLOURS.baseline },
    { label: "This plan", value: reached, colour: COLOURS.plan },
  ];
  if (lowerBound) bars.push({ label: "Lower bound", value: lowerBound, colour: COLOURS.bound });
  const subtitle = subtitleOf(state, cellSettings(state), samples ? "with 95% intervals" : "exact");
  const heading = { title: "Expected targets reached", subtitle, width: halfWidth(state) };
  return saveable("reach", barChart(heading, bars));
}

/** Where most reach is unavoidable, the bars of reach look alike. These two do not. */
function preventedFigure(state: State): Content {
  const { prevented, preventable, samples } = state.cell;
  if (!samples || !preventable?.mean) return false;
  const subtitle = subtitleOf(state, cellSettings(state), "with 95% intervals");
  const chart = barChart({ title: "Expected targets spared", subtitle, width: halfWidth(state) }, [
    { label: "This plan", value: prevented, colour: COLOURS.plan },
    { label: "Upper bound", value: preventable, colour: COLOURS.bound },
  ]);
  return saveable("prevented", chart);
}

/** The top of the page. */
export function answerView(state: State): Markup {
  const { cell } = state;
  return markup`<h2 class="headline">${headline(cell)}</h2>${amongCells(state)}${cautions(cell)}
    <div class="pair"><dl class="questions">
      <dt>How sure is that?</dt><dd>${howSure(state)}</dd>
      <dt>Could another plan do better?</dt><dd>${howGood(state)}</dd>
      <dt>What does it assume?</dt><dd>${assumptions(state)}</dd>
    </dl><div class="stack">${reachFigure(state)}${preventedFigure(state)}</div></div>`;
}
