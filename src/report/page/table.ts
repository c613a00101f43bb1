/** Every cell, sortable: Table 2 of Moug and Shen, with the bounds beside it. @module */
import type { Estimate } from "../../saa/mod.ts";
import { fractionPrevented, leastCaptured, leastShare } from "./claims.ts";
import { alike, amount, fixed, NONE, percent, span } from "./format.ts";
import { placeOn, valueOn, varyingAxes } from "./grid.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import type { Axis, Cell, PageData, State } from "./types.ts";

interface Column {
  readonly title: string;
  /** What it sorts by. Null sorts last, and a column of nulls is left out. */
  readonly key: (cell: Cell) => number | null;
  readonly show: (cell: Cell) => Content;
}

/** On a narrow page each row takes several lines. Paper gets every row. */
const pageRows = ({ width, isPrinting, data }: State) =>
  isPrinting ? data.cells.length : width < 800 ? 10 : 50;

/** Makers of columns whose figures have the same decimals in every one of these cells. */
function columnMakers(cells: readonly Cell[]) {
  function numberColumn(title: string, key: Column["key"], kind = amount): Column {
    const format = alike(cells.map(key), kind);
    return { title, key, show: (cell) => format(key(cell)) };
  }

  function estimateColumn(
    title: string,
    of: (cell: Cell) => Estimate | null | undefined,
    kind = amount,
  ): Column {
    const format = alike(
      cells.flatMap((cell) => of(cell) ?? []).flatMap((e) => [e.mean, e.high]),
      kind,
    );
    const show = (cell: Cell) => {
      const estimate = of(cell);
      if (!estimate) return NONE;
      return [
        format(estimate.mean),
        estimate.high > estimate.low && markup`<small>${span(estimate, format)}</small>`,
      ];
    };
    return { title, key: (cell) => of(cell)?.mean ?? null, show };
  }

  return { numberColumn, estimateColumn };
}

/** Finding the decimals reads every cell, so it is done once. */
const knownColumns = new WeakMap<PageData, Column[]>();

function columnsOf(data: PageData): Column[] {
  const { numberColumn, estimateColumn } = columnMakers(data.cells);
  const ifAny = (column: Column) => data.cells.some(column.key) ? [column] : [];
  const oneDecimal = (value: number | null) => value === null ? NONE : fixed(value, 1);
  const isCommunity = (cell: Cell) => cell.model !== "user";
  // Budgets come last, as they vary fastest down the rows.
  const isBudget = ({ name }: Axis) => Number(name.endsWith("Budget"));
  const axes = varyingAxes(data, data.cells).sort((a, b) => isBudget(a) - isBudget(b));
  return [
    ...axes.map(({ name, title }): Column => ({
      title,
      key: (cell) => placeOn(data, cell, name),
      show: (cell) => valueOn(data, cell, name).label,
    })),
    estimateColumn("Replayed", (cell) => cell.backtest?.prevented, percent),
    estimateColumn("Benign lost", (cell) => cell.backtest?.collateral, percent),
    numberColumn(
      "Accounts touched",
      (cell) => cell.horizon ? cell.backtest?.accounts ?? null : null,
    ),
    numberColumn("Promised", (cell) => cell.backtest?.promised ?? null, percent),
    estimateColumn("Most reshared", (cell) => cell.backtest?.rival.prevented, percent),
    estimateColumn("Its benign lost", (cell) => cell.backtest?.rival.collateral, percent),
    numberColumn("Least share", leastShare, percent),
    estimateColumn("Prevented", (cell) => cell.prevented),
    numberColumn("Share prevented", fractionPrevented, percent),
    numberColumn("No plan", (cell) => cell.baseline.mean),
    estimateColumn("Reached", (cell) => cell.reached),
    estimateColumn("Lower bound", (cell) => cell.lowerBound),
    numberColumn("Gap", (cell) => cell.gap?.estimate ?? null, percent),
    numberColumn("Captured, at least", (cell) => cell.cvar ? null : leastCaptured(cell), percent),
    estimateColumn("CVaR", (cell) => cell.cvar?.reached),
    numberColumn("CVaR captured, at least", (c) => c.cvar ? leastCaptured(c) : null, percent),
    ...ifAny(numberColumn("Arcs blocked", (cell) => cell.edgeCost)),
    ...ifAny(numberColumn("Community arcs", (c) => isCommunity(c) ? c.blocked.count : null)),
    numberColumn("Mean cost", (c) => isCommunity(c) ? c.blocked.meanCost : null, oneDecimal),
    numberColumn("Median community", (cell) => cell.blocked.medianCommunitySize, oneDecimal),
    ...ifAny(numberColumn("Users suspended", (cell) => cell.plan?.taken.suspend ?? null)),
    ...ifAny(numberColumn("Users throttled", (cell) => cell.plan?.taken.throttle ?? null)),
  ].filter(({ key }) => data.cells.some((cell) => key(cell) !== null));
}

function sortedCells({ data, sort }: State, columns: readonly Column[]): readonly Cell[] {
  const column = columns.find(({ title }) => title === sort?.column);
  if (!column) return data.cells;
  const sign = sort?.falling ? -1 : 1;
  return data.cells.map((cell) => ({ cell, key: column.key(cell) }))
    .sort(({ key: a }, { key: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : sign * (a - b)
    )
    .map(({ cell }) => cell);
}

/** A button with nowhere to go is not `disabled`, which would take the focus from it. */
function pager(side: string, start: number, size: number, total: number): Content {
  const turn = (label: string, to: number) =>
    markup`<button type="button" class="live" id="${side}-${label}" ${
      to >= 0 && to < total ? markup`data-row="${to}"` : markup`aria-disabled="true"`
    }>${label}</button>`;
  return total > size && markup`<p class="pager">${turn("Previous", start - size)}
    Cells ${amount(start + 1)} to ${amount(Math.min(total, start + size))} of ${amount(total)}
    ${turn("Next", start + size)}</p>`;
}

function cellRow(cell: Cell, columns: readonly Column[], isPicked: boolean): Markup {
  return markup`<tr data-cell="${cell.id}" aria-current="${String(isPicked)}">
    ${columns.map(({ title, show }) => markup`<td data-title="${title}">${show(cell)}</td>`)}
    <td><a class="live" id="show-${cell.id}" href="#${cell.id}">${isPicked ? "Shown" : "Show"}</a>${
    cell.timedOut && markup`<small>timed out</small>`
  }</td></tr>`;
}

/** One page of the table. */
export function tableView(state: State): Markup {
  const { data, sort } = state;
  const size = pageRows(state);
  const columns = knownColumns.get(data) ?? columnsOf(data);
  knownColumns.set(data, columns);
  const cells = sortedCells(state, columns);
  const row = state.row ?? cells.indexOf(state.cell);
  const start = row - row % size;
  const order = sort?.falling ? "descending" : "ascending";
  const heads = columns.map(({ title }, i) =>
    markup`<th aria-sort="${title === sort?.column ? order : "none"}"><button type="button"
      id="sort-${i}" data-sort="${title}">${title}</button></th>`
  );
  const rows = cells.slice(start, start + size)
    .map((cell) => cellRow(cell, columns, cell === state.cell));
  const counts = state.cell.horizon ? "harmful shares" : "targets";
  const isGrid = data.cells.length > 1;
  const hint =
    markup`<span class="live">Click a heading to sort, or a row to show its plan.</span>`;
  return markup`<h2>${isGrid ? "Every cell" : "In figures"}</h2>
    <p>Counts are of expected ${counts}, and 95% intervals are in small type. ${
    isGrid && hint
  } The figures are also in <code>summary.csv</code>.</p>
    ${pager("top", start, size, cells.length)}<div id="cells-frame">
    <table id="cells"><thead><tr>${heads}<th>Plan</th></tr></thead>
    <tbody>${rows}</tbody></table></div>${pager("bottom", start, size, cells.length)}`;
}
