/** Hands a run's outputs to the user, for `run`, `submit --wait` and `report`. @module */
import { join } from "node:path";
import {
  type Changes,
  describeChanges,
  fetchOutputs,
  KEYS,
  readResults,
  readRun,
  slugOf,
  type Usage,
} from "../pipeline/mod.ts";
import { leftByAction } from "../report/mod.ts";
import type { Store } from "../store/mod.ts";
import { counted, printable } from "../text/mod.ts";
import { widthOf, wrapped } from "./columns.ts";
import { type Arguments, callerPath, type Flag } from "./command.ts";
import { describeDecision } from "./decision.ts";
import { formatDuration } from "./progress.ts";
import { groupedNotes, resultsTable } from "./results.ts";

/** `changes.json` can have a note for every cell. */
const NOTES_SHOWN = 3;

export const RESUME = "Finished tasks are saved: running it again goes on from here.";

export const OUT_FLAG: Flag = {
  value: "DIR",
  help: "where the outputs go (default: out/NAME, after the config's name)",
};

/** The folder for the outputs of the pipeline with this name. */
export function outFolder(args: Arguments, name: string): string {
  return callerPath(args.text("out") ?? join("out", slugOf(name)));
}

/** Fetches a run's outputs and prints its results. Resolves to the exit code. */
export async function deliver(
  args: Arguments,
  store: Store,
  run: string,
  inputs: readonly string[],
): Promise<number> {
  const { state, message: said } = await readRun(store, run);
  const message = said?.replace(/.+/g, printable);
  if (!await store.get(`${KEYS.outputs(run)}usage.json`)) {
    console.error(`${run} has no outputs${state === "running" ? " yet" : `. ${message}`}`);
    return 1;
  }
  const { results, usage } = await readResults(store, run);
  const { name, cells, failed } = results;
  const out = outFolder(args, name);
  for (const held of await fetchOutputs(store, run, out, inputs)) {
    console.error(`${held} is one of the inputs, so it was left as it is.`);
  }
  const width = widthOf(Deno.stderr);
  if (cells.length > 0) {
    console.error(`\n${await describeDecision(store, run, results, width)}\n`);
    console.log(resultsTable(cells, widthOf(Deno.stdout)));
  }
  const changes = await store.get(`${KEYS.outputs(run)}changes.json`);
  if (changes) {
    const since: Changes = JSON.parse(new TextDecoder().decode(changes));
    console.error(wrapped(`Against the last run of this name: ${describeChanges(since)}`, width));
    const acted = since.cells.reduce((sum, { acted = 0 }) => sum + acted, 0);
    if (acted > 0) console.error(wrapped(leftByAction(acted), width));
    for (const note of since.notes.slice(0, NOTES_SHOWN)) {
      console.error(wrapped(printable(note), width));
    }
  }
  for (const note of groupedNotes(cells)) console.error(wrapped(note, width));
  console.error(`${describeWork(cells.length, usage)}\nSee ${join(out, "report.html")}`);
  if (failed.length === 0) return 0;
  console.error(`${counted(failed.length, "cell")} did not finish.\n${message}\n${RESUME}`);
  return 1;
}

function describeWork(cells: number, { wallSeconds, tasks, cacheHits }: Usage): string {
  const computed = Object.values(tasks).reduce((sum, stage) => sum + stage.computed, 0);
  return `${counted(cells, "cell")} in ${formatDuration(wallSeconds)}: ` +
    `${counted(computed, "task")} run, ${cacheHits} found in the store.`;
}
