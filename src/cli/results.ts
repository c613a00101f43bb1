/** A run's results, for a terminal. @module */
import { AXES, type CellResult, showValue } from "../pipeline/mod.ts";
import type { Estimate } from "../saa/mod.ts";
import { counted } from "../text/mod.ts";
import { formatColumns } from "./columns.ts";

const MOST_ROWS = 60;
const MOST_NOTES = 12;

/** `15,874.8 ± 2.1`. Small figures get more decimals. */
export function formatEstimate({ mean, low, high }: Estimate): string {
  const margin = Math.max(mean - low, high - mean);
  const digits = mean < 10 ? 3 : mean < 100 ? 2 : 1;
  const show = (value: number) =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return margin > 0 ? `${show(mean)} ± ${show(margin)}` : show(mean);
}

function percent(share: number | null | undefined, digits: number): string {
  if (typeof share !== "number") return "–";
  // Rounding first drops the sign of a share that is too small to show.
  return `${Number((100 * share).toFixed(digits)).toFixed(digits)}%`;
}

/** One row for each cell, with the settings that differ between cells. */
export function resultsTable(cells: readonly CellResult[]): string {
  const settings = (Object.keys(AXES) as (keyof typeof AXES)[]).filter((axis) =>
    new Set(cells.map(({ parameters }) => showValue(parameters[axis]))).size > 1
  );
  const figures = ["blocked", "suspended", "no plan", "reached", "prevented", "gap", "captured"];
  const rows = cells.slice(0, MOST_ROWS).map((cell) => [
    ...settings.map((axis) => String(showValue(cell.parameters[axis]))),
    String(cell.edgeCost),
    String(cell.sourceCost),
    formatEstimate(cell.baseline).split(" ")[0],
    formatEstimate(cell.reached),
    formatEstimate(cell.prevented),
    percent(cell.gap?.estimate, 2),
    percent(cell.captured, 0),
  ]);
  const table = formatColumns([[...settings, ...figures], ...rows], () => true);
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
