/** Each cell again, as if the log held only its earlier rows. @module */
import type { Parameters } from "../config/mod.ts";
import { type Intake, loadData, saveData, type StoredBacktest } from "../inputs/mod.ts";
import { resolver } from "./cell.ts";
import type { Cell, Frozen } from "./types.ts";

/** Gives each cell its backtest. `grid` holds the cells' values as the config gives them. */
export async function withBacktests(
  intake: Intake,
  cells: readonly Cell[],
  grid: readonly Parameters[],
  { from, later, whole, earlier }:
    & Pick<StoredBacktest, "from" | "later">
    & Record<"whole" | "earlier", Frozen>,
): Promise<Cell[]> {
  const { store } = intake;
  const listed = cells[0].problem.targets;
  const numbers = listed === "all" ? undefined : await loadData<number[]>(store, listed);
  const targets = numbers && await saveData(store, numbers.map((user) => whole.graph.users[user]));
  const resolve = resolver(intake, earlier);
  const tested: Cell[] = [];
  for (const [index, parameters] of grid.entries()) {
    const cell = await resolve(parameters);
    const reshares = await resolve({ ...parameters, method: "reshares", objective: "expected" });
    const backtest = { from, later, cell, reshares, names: earlier.hashes.names, targets };
    tested.push({ ...cells[index], backtest });
  }
  return tested;
}
