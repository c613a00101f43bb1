/**
 * The compact MIP of a model.
 *
 *     minimise    Σ w(v) u(v)                      over the nodes but the root
 *     subject to  u(head) ≥ u(tail) − x(action)   for each arc, with u(root) = 1
 *                 Σ cost(a) x(a) ≤ budget         for each budget
 *                 x binary, 0 ≤ u ≤ 1
 *
 * For binary x the least u marks the nodes reached, so w(root) plus the optimum is that of Moug and
 * Shen's models (5) and (6).
 *
 * @module
 */
import { NO_ACTION } from "../gates/mod.ts";
import type { ModelData } from "highs";
import type { Model } from "./model.ts";
import { spread } from "./spread.ts";

/** The MIP in HiGHS's form. Its columns are the actions, then the nodes from 1. */
export function compactMip(model: Model): ModelData {
  const { ids, cost, weight, tails, heads, gates } = model;
  const column = (node: number) => ids.length + node - 1;
  const numCols = column(weight.length);
  const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
  const addTerm = (index: number, value: number) => {
    indices.push(index);
    values.push(value);
  };
  const endRow = (lower: number, upper: number) => {
    starts.push(indices.length);
    rowLower.push(lower);
    rowUpper.push(upper);
  };
  for (let arc = 0; arc < tails.length; arc++) {
    addTerm(column(heads[arc]), 1);
    if (tails[arc] > 0) addTerm(column(tails[arc]), -1);
    if (gates[arc] !== NO_ACTION) addTerm(gates[arc], 1);
    endRow(tails[arc] > 0 ? 0 : 1, Infinity);
  }
  for (const { first, end, budget } of model.runs) {
    for (let action = first; action < end; action++) addTerm(action, cost[action]);
    if (end > first) endRow(-Infinity, budget);
  }
  const colCost = new Float64Array(numCols);
  colCost.set(weight.subarray(1), ids.length);
  const numRows = rowLower.length;
  return {
    numCols,
    numRows,
    colCost,
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower,
    rowUpper,
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(1, 0, ids.length),
  };
}

/** The columns' values under a choice. */
export function compactPoint(model: Model, choice: Uint8Array): Float64Array {
  const columns = new Float64Array(choice.length + model.weight.length - 1);
  columns.set(choice);
  for (const node of spread(model, choice).order.subarray(1)) columns[choice.length + node - 1] = 1;
  return columns;
}
