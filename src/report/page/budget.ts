/** What more budget buys. @module */
import type { Estimate } from "../../saa/mod.ts";
import { reachedTitle } from "./claims.ts";
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { amount, exactly, withSpan } from "./format.ts";
import {
  cellSettings,
  families,
  familyOf,
  placeOn,
  settingsOf,
  valueOn,
  varyingAxes,
} from "./grid.ts";
import {
  type LineChart,
  lineChart,
  type Look,
  LOOKS,
  type Point,
  type Series,
} from "./line_chart.ts";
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

/** A curve to measure the others by, whose points pick no cell. */
function reference(points: readonly Point[]): Point[] {
  return points.map((point) => ({ ...point, cell: undefined }));
}

/** A figure with a budget along x. Its y is a percentage, unless the chart says otherwise. */
function budgetFigure(
  state: State,
  { file, xLabel }: Budget,
  name: string,
  chart: Pick<LineChart, "title" | "subtitle" | "series"> & Partial<LineChart>,
): Markup {
  const usual = { width: halfWidth(state), xLabel, wholeX: true, yUnit: "%", fromZero: true };
  return saveable(`${name}-by-${file}`, lineChart({ ...usual, ...chart }));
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
  const series: Series[] = [
    {
      label: "No plan",
      colour: COLOURS.baseline,
      dash: "2 4",
      points: reference(curve(state, budget, longest, (one) => one.baseline)),
    },
    ...methods.map((cells, i) => ({
      ...lookOf(state, methods, i),
      label: methods.length > 1 ? valueOn(data, cells[0], "method").label : "Plan",
      // The methods share their scenarios, so one band stands for all, and more would be a blur.
      points: curve(state, budget, cells, (one) => one.reached)
        .map((point) => cells === own ? point : { ...point, ...exactly(point.mean) }),
    })),
  ];
  if (bounded) {
    const points = reference(curve(state, budget, bounded, (one) => one.lowerBound!));
    series.push({ label: "Lower bound", colour: COLOURS.bound, dash: "7 4", points });
  }
  const settings = cellSettings(state, budget.name, "method");
  return budgetFigure(state, budget, "reach", {
    title: reachedTitle(cell),
    subtitle: subtitleOf(state, settings, "bands are 95% intervals"),
    yUnit: "",
    fromZero: false,
    series,
  });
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
  const replay = (estimateOf: (backtest: NonNullable<Cell["backtest"]>) => Estimate) =>
    curve(state, budget, cells, ({ backtest }) => percentOf(estimateOf(backtest!)));
  const ranked = reference(replay(({ rival }) => exactly(rival.prevented.mean)));
  const lost = cell.backtest!.collateral &&
    reference(replay(({ collateral }) => exactly(collateral!.mean)));
  const promised = reference(replay(({ promised }) => exactly(promised)));
  return budgetFigure(state, budget, "replayed", {
    title: cell.horizon ? "Harmful shares prevented" : "Shares prevented in later stories",
    subtitle: subtitleOf(state, cellSettings(state, budget.name), "the band is a 95% interval"),
    series: [
      { ...LOOKS[0], label: "Plan", points: replay(({ prevented }) => prevented) },
      { colour: COLOURS.orange, dash: "7 4", label: "Most reshared", points: ranked },
      ...lost ? [{ ...LOOKS[2], label: "Benign lost", points: lost }] : [],
      { colour: COLOURS.baseline, dash: "2 4", label: "Promised", points: promised },
    ],
  });
}

/** The picked cell's curve and those next to it in the grid, on one scale. */
function preventedAgainstBudget(state: State, budget: Budget): Markup {
  const { data } = state;
  const { shown, total } = neighbours(state, budget);
  const differing = varyingAxes(data, shown.map((cells) => cells[0]))
    .filter(({ name }) => name !== budget.name);
  const settings = cellSettings(state, budget.name, ...differing.map(({ name }) => name));
  const some = shown.length < total ? `${shown.length} of ${total} curves` : "";
  return budgetFigure(state, budget, "prevented", {
    title: "Share of the reach prevented",
    subtitle: subtitleOf(state, settings, some, "bands are 95% intervals"),
    series: shown.map((cells, i) => ({
      ...lookOf(state, shown, i),
      label: settingsOf(data, cells[0], differing),
      points: curve(state, budget, cells, (one) => percentOf(one.prevented, one.baseline.mean)),
    })),
  });
}

/** What the picked cell's own curve says of every smaller budget. */
function curveView(state: State): Content {
  const { data, cell, cell: { curve: points = [] } } = state, whole = points.at(-1)?.prevented;
  if (points.length < 2 || !whole) return false;
  const budget = BUDGETS.find(({ name }) => valueOn(data, cell, name).amount !== 0)!;
  const all = [{ budget: 0, prevented: 0, preventable: 0 }, ...points];
  const line = (key: "prevented" | "preventable") =>
    all.map((point) => ({ ...exactly(point[key]), x: point.budget }));
  // An action that costs several units shares what it adds among them.
  const rises = all.filter(({ prevented }, at) => at === 0 || prevented > all[at - 1].prevented);
  const added = points.map(({ budget: x }) => {
    const at = rises.findIndex(({ budget }) => budget >= x),
      [from, to] = [rises[at - 1], rises[at]];
    return { ...exactly(to ? (to.prevented - from.prevented) / (to.budget - from.budget) : 0), x };
  });
  const needed = (part: number) =>
    amount(points.find(({ prevented }) => prevented >= part * whole)!.budget);
  const figure = (name: string, title: string, note: string, series: Series[]) => {
    const subtitle = subtitleOf(state, cellSettings(state), note);
    return budgetFigure(state, budget, name, { title, subtitle, series, yUnit: "" });
  };
  const modelled = cell.basis === "log" ? "Shares of a story" : "Expected reach";
  const [where, what, caveat] = cell.horizon
    ? [
      "By the forecast",
      "Harmful shares",
      "the limit is for plans that risk no more benign shares",
    ]
    : ["In the model", modelled, "both lines are estimates"];
  return markup`<p>${where}, this plan's best actions get half of its effect with a budget of
    ${needed(0.5)}, and nine tenths with ${needed(0.9)}. Stop where one more unit of budget prevents
    less than it is worth to you.</p><div class="pair">${
    figure("curve", `${what} prevented, by budget`, caveat, [
      { label: "This plan's best actions", colour: COLOURS.plan, points: line("prevented") },
      {
        label: "Any plan, at most",
        colour: COLOURS.bound,
        dash: "7 4",
        points: line("preventable"),
      },
    ])
  }${
    figure("added", "What one more unit of budget prevents", "the slope of the plan's line", [
      { label: "", colour: COLOURS.plan, points: added },
    ])
  }</div>`;
}

/** Two charts for each budget that varies around the picked cell, and that cell's curve. */
export function budgetView(state: State): Content {
  const { data, cell } = state;
  const varying = BUDGETS.filter(({ name }) =>
    varyingAxes(data, familyOf(data, cell, [name])).length > 0
  );
  const pairs = varying.map((budget) =>
    markup`<div class="pair">${
      replayAgainstBudget(state, budget) ?? preventedAgainstBudget(state, budget)
    }${reachAgainstBudget(state, budget)}</div>`
  );
  const across = varying.length > 0 &&
    markup`<p>The ring marks the cell described above<span class="live">; click a point to pick
    another</span>. The axis of targets reached need not start at zero.</p>${pairs}`;
  // It comes last, since only some cells have one: a chart must not move from under a click.
  const own = curveView(state);
  return (own || across) && markup`<h2>What the budget buys</h2>${across}${own}`;
}
