/** What more budget buys. @module */
import type { Estimate } from "../../saa/mod.ts";
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { withSpan } from "./format.ts";
import { families, familyOf, placeOn, settingsOf, valueOn, varyingAxes } from "./grid.ts";
import { lineChart, type Look, LOOKS, type Point, type Series } from "./line_chart.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Cell, State } from "./types.ts";

const BUDGETS = [
  { name: "accountBudget", file: "account-budget", xLabel: "Account budget" },
  { name: "edgeBudget", file: "edge-budget", xLabel: "Edge budget (arcs)" },
  { name: "sourceBudget", file: "source-budget", xLabel: "Source budget (users)" },
] as const;
type Budget = typeof BUDGETS[number];

function curve(
  { data, cell: picked }: State,
  { name }: Budget,
  cells: readonly Cell[],
  estimateOf: (cell: Cell) => Estimate,
): Point[] {
  const byBudget = (a: Cell, b: Cell) => placeOn(data, a, name) - placeOn(data, b, name);
  return [...cells].sort(byBudget).map((cell) => {
    const budget = valueOn(data, cell, name);
    const estimate = estimateOf(cell);
    const tip = `Budget ${budget.label}: ${withSpan(estimate)}`;
    const x = budget.amount ?? Infinity;
    return { ...estimate, x, cell: { id: cell.id, tip, picked: cell === picked } };
  });
}

/** The picked cell's curve is blue, as its bars are everywhere on the page. */
function lookOf({ cell }: State, curves: readonly Cell[][], i: number): Look {
  const own = curves.findIndex((cells) => cells.includes(cell));
  return LOOKS[i === own ? 0 : i < own ? i + 1 : i];
}

/** Curves to compare with the picked cell's: under other assumptions, or else by other methods. */
function neighbours({ data, cell }: State, { name }: Budget) {
  const curves = families(data, data.cells, [name]).filter((cells) => cells.length > 1);
  const method = placeOn(data, cell, "method");
  const alike = curves.filter(([first]) => placeOn(data, first, "method") === method);
  const all = alike.length > 1 ? alike : curves;
  const place = all.findIndex((cells) => cells.includes(cell));
  const first = place - place % LOOKS.length;
  return { shown: all.slice(first, first + LOOKS.length), total: all.length };
}

/** The picked cell's curve, with other methods' beside it, between no plan and the lower bound. */
function reachAgainstBudget(state: State, budget: Budget): Markup {
  const { data, cell } = state;
  const methods = families(data, familyOf(data, cell, [budget.name, "method"]), [budget.name]);
  const own = methods.find((cells) => cells.includes(cell))!;
  const longest = methods.reduce((a, b) => b.length > a.length ? b : a, own);
  const bounded = [own, ...methods].find((cells) => cells.every((one) => one.lowerBound));
  const reference = (cells: Cell[], estimateOf: (cell: Cell) => Estimate) =>
    curve(state, budget, cells, estimateOf).map((point) => ({ ...point, cell: undefined }));
  const series: Series[] = [
    {
      label: "No plan",
      colour: COLOURS.baseline,
      dash: "2 4",
      points: reference(longest, (one) => one.baseline),
    },
    ...methods.map((cells, i) => ({
      ...lookOf(state, methods, i),
      label: methods.length > 1 ? valueOn(data, cells[0], "method").label : "Plan",
      // The methods share their scenarios, so one band stands for all, and more would be a blur.
      points: curve(state, budget, cells, (one) => one.reached)
        .map((point) => cells === own ? point : { ...point, low: point.mean, high: point.mean }),
    })),
  ];
  if (bounded) {
    const points = reference(bounded, (one) => one.lowerBound!);
    series.push({ label: "Lower bound", colour: COLOURS.bound, dash: "7 4", points });
  }
  const fixedAxes = varyingAxes(data, data.cells)
    .filter(({ name }) => name !== budget.name && name !== "method");
  const chart = lineChart({
    title: "Expected targets reached",
    subtitle: subtitleOf(state, settingsOf(data, cell, fixedAxes), "bands are 95% intervals"),
    width: halfWidth(state),
    xLabel: budget.xLabel,
    wholeX: true,
    fromZero: false,
    series,
  });
  return saveable(`reach-by-${budget.file}`, chart);
}

function percentOf({ mean, low, high }: Estimate, whole = 1): Estimate {
  const scale = whole > 0 ? 100 / whole : 0;
  return { mean: mean * scale, low: low * scale, high: high * scale };
}

/** What the replay gave at each budget, beside the promise and the ranking. Nothing without one. */
function replayAgainstBudget(state: State, budget: Budget): Markup | undefined {
  const { data, cell } = state;
  const cells = familyOf(data, cell, [budget.name]);
  if (!cells.every((one) => one.backtest)) return undefined;
  const level = (share: (backtest: NonNullable<Cell["backtest"]>) => number) =>
    curve(state, budget, cells, ({ backtest }) => {
      const mean = share(backtest!);
      return percentOf({ mean, low: mean, high: mean });
    }).map((point) => ({ ...point, cell: undefined }));
  const replayed = curve(state, budget, cells, ({ backtest }) => percentOf(backtest!.prevented));
  const others = varyingAxes(data, data.cells).filter(({ name }) => name !== budget.name);
  const chart = lineChart({
    title: "Shares prevented in later stories",
    subtitle: subtitleOf(state, settingsOf(data, cell, others), "the band is a 95% interval"),
    width: halfWidth(state),
    xLabel: budget.xLabel,
    wholeX: true,
    yUnit: "%",
    fromZero: true,
    series: [
      { ...LOOKS[0], label: "Plan", points: replayed },
      {
        colour: COLOURS.orange,
        dash: "7 4",
        label: "Most reshared",
        points: level((b) => b.reshares.mean),
      },
      {
        colour: COLOURS.baseline,
        dash: "2 4",
        label: "Promised",
        points: level((b) => b.promised),
      },
    ],
  });
  return saveable(`replayed-by-${budget.file}`, chart);
}

/** The picked cell's curve and those next to it in the grid, on one scale. */
function shareAgainstBudget(state: State, budget: Budget): Markup {
  const { data, cell } = state;
  const { shown, total } = neighbours(state, budget);
  const differing = varyingAxes(data, shown.map((cells) => cells[0]))
    .filter(({ name }) => name !== budget.name);
  const shared = varyingAxes(data, data.cells)
    .filter((axis) => axis.name !== budget.name && !differing.includes(axis));
  const part = shown.length < total ? `${shown.length} of ${total} curves` : "";
  const chart = lineChart({
    title: "Share of the reach prevented",
    subtitle: subtitleOf(state, settingsOf(data, cell, shared), part, "bands are 95% intervals"),
    width: halfWidth(state),
    xLabel: budget.xLabel,
    wholeX: true,
    yUnit: "%",
    fromZero: true,
    series: shown.map((cells, i) => ({
      ...lookOf(state, shown, i),
      label: settingsOf(data, cells[0], differing),
      points: curve(state, budget, cells, (one) => percentOf(one.prevented, one.baseline.mean)),
    })),
  });
  return saveable(`prevented-by-${budget.file}`, chart);
}

/** Two charts for each budget that varies around the picked cell; nothing if neither does. */
export function budgetView(state: State): Content {
  const { data, cell } = state;
  const varying = BUDGETS.filter(({ name }) =>
    varyingAxes(data, familyOf(data, cell, [name])).length > 0
  );
  const pairs = varying.map((budget) =>
    markup`<div class="pair">${
      replayAgainstBudget(state, budget) ?? shareAgainstBudget(state, budget)
    }${reachAgainstBudget(state, budget)}</div>`
  );
  return varying.length > 0 && markup`<h2>What the budget buys</h2>
    <p>The ring marks the cell described above<span class="live">; click a point to pick
    another</span>. The axis of targets reached need not start at zero.</p>${pairs}`;
}
