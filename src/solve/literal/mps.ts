import { inChunks } from "../../common/mod.ts";
import type { LiteralModel, Row } from "./model.ts";
import { type ExportOptions, preamble } from "./text.ts";

/** The model in free MPS format, in pieces, so that it need never be held whole. */
export function toMps(model: LiteralModel, options: ExportOptions = {}): Iterable<string> {
  return inChunks(mpsLines(model, options));
}

function* mpsLines(model: LiteralModel, options: ExportOptions): Generator<string> {
  yield* preamble(model, options, "*");
  // CBC looks for the word FREE; other readers add it to the name, or skip it.
  yield "NAME firebreak FREE";
  yield "ROWS";
  yield " N reach";
  for (const [name, { sense }] of allRows(model)) yield ` ${sense === "<=" ? "L" : "G"} ${name}`;
  yield "COLUMNS";
  yield* columnLines(model);
  yield "RHS";
  for (const [name, { limit }] of allRows(model)) if (limit !== 0) yield ` RHS ${name} ${limit}`;
  yield "BOUNDS";
  for (const { name } of model.decisions) yield ` UP BOUND ${name} 1`;
  yield "ENDATA";
}

function* allRows(model: LiteralModel): Generator<[name: string, row: Row]> {
  for (const row of model.budgets) yield [row.name, row];
  for (let scenario = 0; scenario < model.scenarios; scenario++) {
    for (const row of model.rows) yield [`${row.name}_${scenario}`, row];
  }
}

function* columnLines(model: LiteralModel): Generator<string> {
  const { decisions, variables, scenarios } = model;
  const inBudgets = byColumn(model.budgets), inRows = byColumn(model.rows);
  const entries = (name: string, column: number, scenario: number) =>
    inRows.get(column)?.map(([row, value]) => ` ${name} ${row}_${scenario} ${value}`) ?? [];

  yield " MARKER 'MARKER' 'INTORG'";
  for (const [column, { name }] of decisions.entries()) {
    for (const [row, value] of inBudgets.get(column) ?? []) yield ` ${name} ${row} ${value}`;
    for (let scenario = 0; scenario < scenarios; scenario++) yield* entries(name, column, scenario);
  }
  yield " MARKER 'MARKER' 'INTEND'";
  for (let scenario = 0; scenario < scenarios; scenario++) {
    for (const [variable, cost] of model.costs(scenario).entries()) {
      const name = `${variables[variable]}_${scenario}`;
      if (cost !== 0) yield ` ${name} reach ${cost}`;
      yield* entries(name, decisions.length + variable, scenario);
    }
  }
}

function byColumn(rows: readonly Row[]): Map<number, [row: string, coefficient: number][]> {
  const entries = new Map<number, [string, number][]>();
  for (const { name, columns, coefficients } of rows) {
    columns.forEach((column, at) => {
      if (!entries.has(column)) entries.set(column, []);
      entries.get(column)!.push([name, coefficients[at]]);
    });
  }
  return entries;
}
