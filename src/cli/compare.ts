import { existsSync } from "node:fs";
import { InputError } from "../common/mod.ts";
import { completeJobs, inProcess } from "../engine/local/mod.ts";
import {
  type CellChange,
  type ChangedAction,
  type Changes,
  compareRuns,
  describeChanges,
  differs,
  findEarlierRun,
  folderOutputs,
  type RunOutputs,
  storedOutputs,
} from "../pipeline/mod.ts";
import { withDraft } from "../store/mod.ts";
import { counted, formatJson } from "../text/mod.ts";
import { formatColumns, formatPanels, widthOf } from "./columns.ts";
import { callerPath, type Command } from "./command.ts";
import { chooseRun, openPlace, type Place, PLACE_FLAGS } from "./place.ts";
import { formatEstimate } from "./results.ts";

const [MOST_CELLS, MOST_ACTIONS] = [30, 10];

export const command: Command = {
  summary:
    "Show what changed from run A to run B. Each is a run in a store, or a folder of outputs.",
  operands: ["A", "B"],
  flags: { ...PLACE_FLAGS, json: { help: "print JSON, with every action that came or went" } },
  examples: [
    "firebreak compare previous latest",
    "firebreak compare out/march out/april --json",
    "firebreak compare weekly-2031-01-06 weekly-2031-03-03 --stack Firebreak",
  ],
  async run(args) {
    const place = await openPlace(args);
    const after = await outputsOf(place, args.operands[1]);
    const before = await outputsOf(place, args.operands[0], after);
    // Scoring the earlier plans leaves the store as it is, so that reading it is permission enough.
    const store = withDraft(place.store);
    const driver = { store, invoker: inProcess(store, 0) };
    const changes = await compareRuns({ before, after }, {
      store,
      complete: (jobs) => completeJobs(driver, jobs),
    });
    console.log(args.has("json") ? formatJson(changes) : describe(changes));
    for (const note of changes.notes) console.error(`Note: ${note}`);
    return 0;
  },
};

/** A word with a slash is a folder. So is one that names a folder with results in it. */
async function outputsOf(place: Place, word: string, later?: RunOutputs): Promise<RunOutputs> {
  const path = callerPath(word);
  if (/[\\/]/.test(word) || existsSync(`${path}/results.json`)) return await folderOutputs(path);
  const { store } = place;
  if (word !== "previous" || !later?.run) {
    return await storedOutputs(store, await chooseRun(place, word));
  }
  const run = await findEarlierRun(store, later.results.name, later.run);
  if (run) return await storedOutputs(store, run);
  throw new InputError(`${store.location} has no finished run of that name before ${later.run}.`);
}

function describe(changes: Changes): string {
  const { before, after, cells, addedCells, droppedCells } = changes;
  const rowOf = (letter: string, { run, name, users, arcs }: typeof before) => {
    return [letter, run ?? name, `${counted(users, "user")}, ${counted(arcs, "arc")}`];
  };
  const byChange = cells.toSorted((a, b) => b.added + b.dropped - a.added - a.dropped);
  const shown = byChange.slice(0, MOST_CELLS), more = cells.length - shown.length;
  const only = (ids: readonly string[], letter: string) =>
    ids.length > 0 &&
    `Only ${letter} has ${ids.length > 3 ? counted(ids.length, "cell") : ids.join(", ")}.`;
  const summary = [describeChanges(changes), only(droppedCells, "A"), only(addedCells, "B")];
  return [
    formatColumns([rowOf("A", before), rowOf("B", after)]),
    summary.filter(Boolean).join("\n"),
    shown.length > 0 && tableOf(shown),
    more > 0 && `… and ${counted(more, "more cell")} with --json`,
    shown.length > 0 && differs(shown[0]) && actionsOf(shown[0]),
  ].filter(Boolean).join("\n\n");
}

const COLUMNS: Record<string, (cell: CellChange) => string | number | null | undefined> = {
  "id": (cell) => cell.id,
  "added": (cell) => cell.added,
  "dropped": (cell) => cell.dropped,
  "kept": (cell) => cell.kept,
  "reached in A": ({ reached }) => formatEstimate(reached.before),
  "reached in B": ({ reached }) => formatEstimate(reached.after),
  "A's plan in B": ({ oldPlan }) => oldPlan && formatEstimate(oldPlan.reached),
  "rows gone": ({ oldPlan }) => oldPlan?.missing,
};

function tableOf(cells: readonly CellChange[]): string {
  const rows = cells.map((cell) => Object.values(COLUMNS).map((show) => String(show(cell) ?? "–")));
  return formatPanels([Object.keys(COLUMNS), ...rows], "cell", widthOf(Deno.stdout));
}

function actionsOf({ id, addedActions, droppedActions, oldPlan }: CellChange): string {
  const rowsOf = (sign: string, actions: readonly ChangedAction[]) => [
    ...actions.slice(0, MOST_ACTIONS).map(({ action, from, to, regained }) => [
      `${sign} ${action}`,
      to === undefined ? from : `${from} → ${to}`,
      regained.toFixed(3),
    ]),
    ...(actions.length > MOST_ACTIONS
      ? [[sign, `… ${actions.length - MOST_ACTIONS} more`, ""]]
      : []),
  ];
  const changed = [...rowsOf("+", addedActions), ...rowsOf("-", droppedActions)];
  const table = formatColumns([["action", "", "regained"], ...changed], (column) => column === 2);
  const notes = oldPlan?.notes.map((note) => `A's plan in B: ${note}`) ?? [];
  return [`In ${id}:`, table, ...notes].join("\n");
}
