/** What a list buys, account by account, and what such lists gave, window by window. @module */
import { COLOURS, halfWidth, saveable, subtitleOf } from "./figure.ts";
import { dayOf } from "./evidence.ts";
import { amount, counted, exactly } from "./format.ts";
import { cellSettings } from "./grid.ts";
import { type LineChart, lineChart, type Point } from "./line_chart.ts";
import { type Content, markup } from "./markup.ts";
import type { Review, State } from "./types.ts";

function along(values: readonly number[], first: number, step = 1): Point[] {
  return values.map((value, i) => ({ ...exactly(value), x: first + i * step }));
}

function figure(
  state: State,
  name: string,
  notes: readonly string[],
  chart: Pick<LineChart, "title" | "xLabel" | "series">,
): Content {
  const subtitle = subtitleOf(state, cellSettings(state), ...notes);
  const usual = { width: halfWidth(state), wholeX: true, fromZero: true, subtitle };
  return saveable(name, lineChart({ ...usual, ...chart }));
}

/** A standing plan has no running total, and its accounts' own figures do not add up to one. */
function byAccount(state: State, { accounts, inAll, benign }: Review): Content {
  if (accounts.length < 2) return false;
  const some = accounts.length < inAll ? `the first ${accounts.length} of ${amount(inAll)}` : "";
  if (!accounts[0].soFar) {
    const points = along(accounts.map(({ expected }) => expected), 1);
    const note = "what returns if it alone is left off the list, so the figures do not add up";
    return figure(state, "accounts", [note, some], {
      title: "Shares of a story that each account prevents",
      xLabel: "Place on the list",
      series: [{ label: "", colour: COLOURS.plan, points }],
    });
  }
  const total = (key: "prevented" | "collateral") =>
    along([0, ...accounts.map(({ soFar }) => soFar![key]!)], 0);
  const lost = benign === undefined ? [] : [
    { label: "Benign lost", colour: COLOURS.purple, dash: "7 4", points: total("collateral") },
  ];
  const note = lost.length > 0 ? "a forecast, whose benign loss tends to run low" : "a forecast";
  return figure(state, "accounts", [note, some], {
    title: `Shares stopped in ${state.cell.horizon}, account by account`,
    xLabel: "Accounts acted on, from the top of the list",
    series: [
      { label: "Harmful prevented", colour: COLOURS.plan, points: total("prevented") },
      ...lost,
    ],
  });
}

function byWindow(state: State, { windows }: Review): Content {
  if (!windows) return false;
  const { size, plan, rival, won, lost } = windows, { backtest, horizon } = state.cell;
  const { from, windows: count, rival: { lookback } } = backtest!;
  const tally = `of ${counted(count, "window")}, the plan did better in ${amount(won)}, ` +
    `worse in ${amount(lost)} and the same in ${amount(count - won - lost)}`;
  const means = size > 1 ? `each point is the mean of up to ${counted(size, "window")}` : "";
  const label = lookback === "all" ? "Most reshared" : `Most reshared in ${lookback}`;
  return figure(state, "windows", [tally, means], {
    title: "Harmful shares prevented in each past window",
    xLabel: `Windows of ${horizon} from ${dayOf(from)}`,
    series: [
      { label: "Plan", colour: COLOURS.plan, points: along(plan, 1, size) },
      { label, colour: COLOURS.orange, dash: "4 3", points: along(rival, 1, size) },
    ],
  });
}

/** Nothing for a cell that is not on a log. */
export function gainsView(state: State): Content {
  const { review } = state.cell;
  const figures = review ? [byAccount(state, review), byWindow(state, review)] : [];
  return figures.some(Boolean) &&
    markup`<h2>What the list buys</h2><div class="pair">${figures}</div>`;
}
