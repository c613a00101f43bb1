/** A run's results, for a terminal. @module */
import { AXES, type Backtest, type CellResult, settingOf, showValue } from "../pipeline/mod.ts";
import { leastCaptured, leastShare, shownBounds, withRival } from "../report/mod.ts";
import type { Estimate } from "../saa/mod.ts";
import { counted } from "../text/mod.ts";
import { formatPanels } from "./columns.ts";

const MOST_ROWS = 60;
const MOST_NOTES = 12;

/** `15,874.8 ± 2.1`. Small figures get more decimals. */
export function formatEstimate({ mean, low, high }: Estimate): string {
  const margin = Math.max(mean - low, high - mean);
  const leadingZeros = mean > 0 && mean < 0.1 ? Math.min(9, -Math.ceil(Math.log10(mean))) : 0;
  const digits = leadingZeros + (mean < 10 ? 3 : mean < 100 ? 2 : 1);
  const show = (value: number) =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return margin > 0 ? `${show(mean)} ± ${show(margin)}` : show(mean);
}

/** `12.5%`. */
export function percent(ratio: number | null | undefined, digits: number): string {
  if (typeof ratio !== "number") return "–";
  // Rounding first drops the sign of a ratio that is too small to show.
  return `${Number((100 * ratio).toFixed(digits)).toFixed(digits)}%`;
}

/** `14.1% (9.0–21.3)`. */
export function replayed(ratio?: Estimate): string {
  const [from, to] = [ratio?.low, ratio?.high].map((end) => percent(end, 1).replace("%", ""));
  const joint = from.startsWith("-") ? " to " : "–";
  return percent(ratio?.mean, 1) + (from === to ? "" : ` (${from}${joint}${to})`);
}

/** `at least 94.2%`. */
function capturedOf(cell: CellResult): string {
  const least = leastCaptured(shownBounds(cell));
  const of = cell.cvar && least !== null ? " in CVaR" : "";
  return (least === null || least === 1 ? percent(least, 0) : `at least ${percent(least, 1)}`) + of;
}

const collateralOf = ({ backtest }: CellResult) => backtest?.collateral;

/** `33.5% (30d), lost 3.3%`. */
function rivalOf(backtest: Backtest): string {
  const { prevented, lookback, collateral } = withRival(backtest).rival;
  const recent = lookback === "all" ? "" : ` (${lookback})`;
  const lost = collateral ? `, lost ${percent(collateral.mean, 1)}` : "";
  return percent(prevented.mean, 1) + recent + lost;
}

/** A heading, a cell's figure, and if the column is not always shown, what makes a cell need it. */
type Column = [string, (cell: CellResult) => string, ((cell: CellResult) => unknown)?];

/** What a replay gave comes before what the model expects. The first release has only the rest. */
const COLUMNS: readonly Column[] = [
  ["replayed", ({ backtest }) => replayed(backtest?.prevented), (cell) => cell.backtest],
  ["benign lost", (cell) => percent(collateralOf(cell)?.mean, 1), collateralOf],
  [
    "touched",
    (cell) => String(cell.backtest?.accounts ?? "–"),
    (cell) => cell.window && cell.backtest,
  ],
  ["promised", ({ backtest }) => percent(backtest?.promised, 1), (cell) => cell.backtest],
  ["reshares", ({ backtest }) => backtest ? rivalOf(backtest) : "–", (cell) => cell.backtest],
  ["least share", (cell) => percent(leastShare(cell), 0), (cell) => cell.worlds],
  ["accounts", (cell) => String(cell.accountCost), (cell) => cell.parameters.accountBudget],
  ["blocked", (cell) => String(cell.edgeCost), spends("edgeBudget")],
  ["suspended", (cell) => String(cell.sourceCost), spends("sourceBudget")],
  ["no plan", (cell) => formatEstimate(cell.baseline).split(" ")[0]],
  ["reached", (cell) => formatEstimate(cell.reached)],
  ["prevented", (cell) => formatEstimate(cell.prevented)],
  ["CVaR", ({ cvar }) => cvar ? formatEstimate(cvar.reached) : "–", (cell) => cell.cvar],
  ["gap", (cell) => percent(shownBounds(cell).gap?.estimate, 2)],
  ["captured", capturedOf],
];

/** Beside a count of accounts, a column of zeros would read as if none were suspended. */
function spends(budget: "edgeBudget" | "sourceBudget") {
  return ({ parameters }: CellResult) => parameters[budget] || !parameters.accountBudget;
}

/** One row for each cell, with the settings that differ between cells. */
export function resultsTable(cells: readonly CellResult[], width = Infinity): string {
  const setting = ({ parameters }: CellResult, axis: keyof typeof AXES) =>
    String(showValue(settingOf(parameters, axis)));
  const columns = [
    ...(Object.keys(AXES) as (keyof typeof AXES)[])
      .filter((axis) => cells.some((cell) => setting(cell, axis) !== setting(cells[0], axis)))
      .map((axis): Column => [axis, (cell) => setting(cell, axis)]),
    ...COLUMNS.filter(([, , isNeeded]) => !isNeeded || cells.some(isNeeded)),
  ];
  const rows = cells.slice(0, MOST_ROWS).map((cell) => columns.map(([, show]) => show(cell)));
  const table = formatPanels([columns.map(([heading]) => heading), ...rows], "cell", width);
  const more = cells.length - rows.length;
  return more > 0 ? `${table}\n… and ${counted(more, "more cell")} in summary.csv` : table;
}

/** The cells' notes, each once, with the cells that it is about. */
export function groupedNotes(cells: readonly CellResult[]): string[] {
  const pairs = cells.flatMap(({ id, notes }) => notes.map((note) => ({ id, note })));
  const lines = [...Map.groupBy(pairs, ({ note }) => note)].map(([note, about]) => {
    if (about.length === cells.length) return `Note: ${note}`;
    return `Note on ${about.length === 1 ? about[0].id : counted(about.length, "cell")}: ${note}`;
  });
  const more = lines.length - MOST_NOTES;
  if (more <= 0) return lines;
  return [...lines.slice(0, MOST_NOTES), `… and ${counted(more, "more note")} in results.json`];
}
