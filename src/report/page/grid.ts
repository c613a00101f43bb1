/** Finding one's way among the cells. @module */
import type { Axis, AxisName, AxisValue, Cell, PageData, Placed, State } from "./types.ts";

type Grid = Pick<PageData, "axes">;

function axisNumber({ axes }: Grid, name: AxisName): number {
  return axes.findIndex((axis) => axis.name === name);
}

/** The number of a cell's value on one axis. */
export function placeOn(grid: Grid, cell: Placed, name: AxisName): number {
  return cell.place[axisNumber(grid, name)];
}

/** A cell's value on one axis. */
export function valueOn(grid: Grid, cell: Placed, name: AxisName): AxisValue {
  const axis = axisNumber(grid, name);
  return grid.axes[axis].values[cell.place[axis]];
}

/** The axes on which some of these cells differ. */
export function varyingAxes({ axes }: Grid, cells: readonly Placed[]): Axis[] {
  return axes.filter((_, i) => cells.some((cell) => cell.place[i] !== cells[0].place[i]));
}

/** Such as "disbelief 0.5, success 1". */
export function settingsOf(grid: Grid, cell: Placed, axes: readonly Axis[]): string {
  return axes
    .map(({ name, title }) => `${title.toLowerCase()} ${valueOn(grid, cell, name).label}`)
    .join(", ");
}

/** The cells in groups whose members differ only on the `free` axes. */
export function families(grid: Grid, cells: readonly Cell[], free: readonly AxisName[]): Cell[][] {
  const isFixed = grid.axes.map((axis) => !free.includes(axis.name));
  const groups = new Map<string, Cell[]>();
  for (const cell of cells) {
    const key = cell.place.filter((_, i) => isFixed[i]).join();
    if (!groups.get(key)?.push(cell)) groups.set(key, [cell]);
  }
  return [...groups.values()];
}

/** The cells that differ from this one only on the `free` axes, itself included. */
export function familyOf(data: PageData, cell: Cell, free: readonly AxisName[]): Cell[] {
  const isFree = data.axes.map((axis) => free.includes(axis.name));
  return data.cells.filter(({ place }) => place.every((v, i) => isFree[i] || v === cell.place[i]));
}

/**
 * The cell with this value on this axis that is most like `from`. A grid can be a union of
 * products, so other axes may have to move too: as few as possible, and as little.
 */
export function moved(data: PageData, from: Cell, name: AxisName, value: number): Cell {
  const distance = ({ place }: Cell) =>
    place.reduce((sum, v, i) => {
      const steps = Math.abs(v - from.place[i]);
      return sum + (steps && 1 + steps / data.axes[i].values.length / place.length);
    }, 0);
  const options = data.cells.filter((cell) => placeOn(data, cell, name) === value);
  return options.reduce((a, b) => distance(b) < distance(a) ? b : a, options[0] ?? from);
}

/** The picked cell's values on the axes that vary, to tell its figures from another cell's. */
export function cellSettings({ data, cell }: State, ...except: AxisName[]): string {
  const axes = varyingAxes(data, data.cells).filter(({ name }) => !except.includes(name));
  return settingsOf(data, cell, axes);
}
