/** What to do, what it buys and how far to trust that, for a terminal. @module */
import { planFile, readOutput, type Results } from "../pipeline/mod.ts";
import { decisionOf, leadingCell, type PlanLine } from "../report/mod.ts";
import type { Store } from "../store/mod.ts";
import { counted, readTable } from "../text/mod.ts";
import { wrapped } from "./columns.ts";

const MOST_STEPS = 5;
const COLUMNS = ["action", "from", "to", "regained", "group", "fromName", "toName"] as const;

async function readLines(store: Store, run: string, name: string): Promise<PlanLine[]> {
  const columns = COLUMNS.map((name, place) => ({ name, optional: place > 3, synonyms: [] }));
  const { rows } = await readTable(await readOutput(store, run, name), { name, columns });
  return rows.map(({ cells }) =>
    Object.fromEntries(COLUMNS.map((name, place) => [name, cells[place]])) as PlanLine
  );
}

/** The answer for the cell that the report opens on, and the top of its plan. */
export async function describeDecision(
  store: Store,
  run: string,
  results: Results,
  width: number,
): Promise<string> {
  const cell = leadingCell(results.cells);
  const file = planFile(cell.id);
  const { answer, steps, limits } = decisionOf(results, cell, await readLines(store, run, file));
  const more = steps.length - MOST_STEPS;
  const item = (mark: string, text: string) =>
    `  ${mark} ${wrapped(text, width - 5).replaceAll("\n", "\n     ")}`;
  return [
    wrapped(answer, width),
    ...steps.slice(0, MOST_STEPS).map((step, rank) => item(`${rank + 1}.`, step)),
    more > 0 && item(" …", `and ${counted(more, "more step")} in ${file}`),
    wrapped(limits, width),
  ].filter(Boolean).join("\n");
}
