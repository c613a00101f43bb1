/** A plan for the worst scenarios, beside no plan and the plan for the mean. @module */
import { type Bar, barFigure } from "./bar_chart.ts";
import { againstMeanPlan, worstOf } from "./caution.ts";
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { amount, exactly, exactPercent, withSpan } from "./format.ts";
import { cellSettings } from "./grid.ts";
import { lineChart } from "./line_chart.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

type Cvar = NonNullable<Cell["cvar"]>;

const LINES = [
  { key: "reached", label: "This plan", colour: COLOURS.plan },
  { key: "meanPlan", label: "Plan for the mean", colour: COLOURS.orange, dash: "6 3" },
  { key: "baseline", label: "No plan", colour: COLOURS.baseline, dash: "2 3" },
] as const;

/** Reach by how rare it is. The axis is logarithmic, or the tail would be a sliver. */
function distributionFigure(state: State, cvar: Cvar): Markup {
  const { quantiles, tail, meanPlan } = cvar, rarity = (fraction: number) => -Math.log10(fraction);
  const series = LINES.filter(({ key }) => key !== "meanPlan" || meanPlan?.isSame === false)
    .map(({ key, ...look }) => ({
      ...look,
      ...(key === "reached" && meanPlan?.isSame && { label: "This plan, also that for the mean" }),
      points: quantiles.map((one) => ({ x: rarity(one.beyond), ...exactly(one[key]!) })),
    }));
  // Powers of ten, short of where they would crowd the last label.
  const last = Math.min(0.1, quantiles.at(-1)!.beyond);
  const powers = Array.from({ length: Math.ceil(0.87 * rarity(last)) }, (_, power) => 10 ** -power);
  const fractions = [...powers, last];
  const chart = lineChart({
    title: "Targets reached, from the best day to the worst",
    subtitle: subtitleOf(state, cellSettings(state), `the band is the ${worstOf(cvar)}`),
    width: halfWidth(state),
    xLabel: "Scenarios that reach as many or more",
    xTicks: { values: fractions.map(rarity), labels: fractions.map(exactPercent).with(0, "all") },
    shadedFrom: rarity(tail),
    wholeX: false,
    fromZero: true,
    series,
  });
  return saveable("distribution", chart);
}

function barsOf(
  own: Pick<Cell, "baseline" | "reached">,
  meanPlan: Bar["value"] | undefined,
): Bar[] {
  const values = { ...own, meanPlan };
  return LINES.toReversed().flatMap(({ key, label, colour }) =>
    values[key] ? { label, colour, value: values[key] } : []
  );
}

/** The three distributions, their worst scenarios, and what the caution costs. */
export function badDaysView(state: State): Content {
  const { cell } = state, { cvar } = cell;
  if (!cvar) return false;
  const { meanPlan, lowerBound } = cvar, note = cell.samples ? undefined : "exact";
  const bound = lowerBound
    ? { label: "Lower bound", value: lowerBound, colour: COLOURS.bound }
    : [];
  const title = `Mean reach in the ${worstOf(cvar)}`;
  return markup`<h2>On the bad days</h2><div class="pair"><div>
    <p>A scenario is one way in which the news could spread. The mean reach in the
    ${worstOf(cvar)} is called the conditional value-at-risk, or CVaR. With no plan it is
    ${amount(cvar.baseline.mean)}, and with this plan ${amount(cvar.reached.mean)}.</p>${
    meanPlan &&
    markup`<p id="caution"><b>What the caution costs.</b> ${againstMeanPlan(cell, withSpan)}</p>`
  }${distributionFigure(state, cvar)}</div><div class="stack">${
    barFigure(state, "cvar", barsOf(cvar, meanPlan?.cvar).concat(bound), { title, note })
  }${
    meanPlan && barFigure(state, "average", barsOf(cell, meanPlan.reached), {
      title: "Reach on an average day",
      note,
    })
  }</div></div>`;
}
