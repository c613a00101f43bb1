/** What to do, what it buys and how far to trust that, for a terminal. @module */
import { accountsFile, KEYS, planFile, readOutput, type Results } from "../pipeline/mod.ts";
import { decisionOf, leadingCell } from "../report/mod.ts";
import type { Store } from "../store/mod.ts";
import { counted, readTable } from "../text/mod.ts";
import { wrapped } from "./columns.ts";

const MOST_STEPS = 5;
const COLUMNS = ["action", "from", "to", "regained", "group", "fromName", "toName"] as const;
const EVIDENCE = ["user", "name", "stories", "started", "reshares", "flags"] as const;

/** The columns past the first `required` may be missing, and are then empty. */
async function linesOf<Name extends string>(
  bytes: Uint8Array,
  name: string,
  names: readonly Name[],
  required = names.length,
): Promise<Record<Name, string>[]> {
  const columns = names.map((name, place) => ({ name, optional: place >= required, synonyms: [] }));
  const { rows } = await readTable(bytes, { name, columns });
  return rows.map(({ cells }) =>
    Object.fromEntries(names.map((name, place) => [name, cells[place]])) as Record<Name, string>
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
  const [plan, queue] = [planFile(cell.id), accountsFile(cell.id)];
  const lines = await linesOf(await readOutput(store, run, plan), plan, COLUMNS, 4);
  const bytes = await store.get(KEYS.outputs(run) + queue);
  const accounts = bytes ? await linesOf(bytes, queue, EVIDENCE) : [];
  const { answer, steps, limits, observed } = decisionOf(results, cell, lines, accounts);
  const [noun, file] = accounts.length === lines.length ? ["account", queue] : ["step", plan];
  const more = steps.length - MOST_STEPS;
  const item = (mark: string, text: string) =>
    `  ${mark} ${wrapped(text, width - 5).replaceAll("\n", "\n     ")}`;
  return [
    wrapped(answer, width),
    ...steps.slice(0, MOST_STEPS).map((step, rank) => item(`${rank + 1}.`, step)),
    more > 0 && item(" …", `and ${counted(more, `more ${noun}`)} in ${file}`),
    observed && wrapped(observed, width),
    wrapped(limits, width),
  ].filter(Boolean).join("\n");
}
