import type { Highs } from "../mip/mod.ts";

/** The branch-and-bound nodes of one program. Its answer is only a proposal, so few will do. */
const MOST_NODES = 50;

/** `Σ coefficient × x + level × t ≤ limit`. */
export interface Constraint {
  readonly coefficients: readonly number[];
  /** @default 0 */
  readonly level?: number;
  readonly limit: number;
}

/**
 * Maximises a level t over a few variables x between 0 and 1, which are whole if `binary`.
 *
 * @returns undefined if no x was found to meet the constraints.
 */
export function maximiseLevel(
  highs: Highs,
  constraints: readonly Constraint[],
  binary: boolean,
): { x: number[]; level: number } | undefined {
  const rows = constraints.map(({ coefficients, level = 0 }) => [...coefficients, level]);
  const numRows = rows.length, numCols = rows[0].length, t = numCols - 1;
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const row of rows) {
    row.forEach((value, column) => value !== 0 && indices.push(column) && values.push(value));
    starts.push(indices.length);
  }
  const columns = (ofX: number, ofT: number) => new Float64Array(numCols).fill(ofX).fill(ofT, t);
  const model = {
    numCols,
    numRows,
    colCost: columns(0, -1),
    colLower: columns(0, -Infinity),
    colUpper: columns(1, Infinity),
    rowLower: rows.map(() => -Infinity),
    rowUpper: constraints.map(({ limit }) => limit),
    matrix: { format: "csr" as const, numRows, numCols, starts, indices, values },
    integrality: new Int32Array(numCols).fill(Number(binary), 0, t),
  };
  return highs.withModel(model, (program) => {
    program.options.set({ output_flag: false, mip_max_nodes: MOST_NODES, mip_abs_gap: 1e-3 });
    program.run();
    if (Number(program.info.get("primal_solution_status")) !== FEASIBLE) return undefined;
    const { colValue } = program.getSolution();
    return { x: [...colValue.slice(0, t)], level: colValue[t] };
  });
}

/** HiGHS's `kSolutionStatusFeasible`. */
const FEASIBLE = 2;
