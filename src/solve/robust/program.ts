import type { Highs } from "../mip/mod.ts";

/** `Σ coefficient × x + level × t ≤ limit`. */
export interface Constraint {
  readonly coefficients: readonly number[];
  /** @default 0 */
  readonly level?: number;
  readonly limit: number;
}

/** A small linear program: maximises a level t over variables x between 0 and 1, which must exist. */
export function maximiseLevel(
  highs: Highs,
  constraints: readonly Constraint[],
): { x: number[]; level: number } {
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
  };
  return highs.withModel(model, (program) => {
    program.options.set({ output_flag: false });
    program.run();
    const status = program.getModelStatus();
    if (status !== highs.constants.modelStatus.optimal) {
      throw new Error(`HiGHS ended a robust trial's program with status ${status}. This is a bug.`);
    }
    const { colValue } = program.getSolution();
    return { x: [...colValue.slice(0, t)], level: colValue[t] };
  });
}
