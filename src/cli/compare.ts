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
  const runs = Object.entries({ A: before, B: after }).map((
    [letter, { run, name, users, arcs }],
  ) => [
    letter,
    run ?? name,
    `${counted(users, "user")}, ${counted(arcs, "arc")}`,
  ]);
  const shown = cells.toSorted((a, b) => b.added + b.dropped - a.added - a.dropped).slice(
    0,
    MOST_CELLS,
  );
  const only = (ids: readonly string[], letter: string) =>
    ids.length > 0 &&
    `Only ${letter} has ${ids.length > 3 ? counted(ids.length, "cell") : ids.join(", ")}.`;
  return [
    formatColumns(runs),
    [describeChanges(changes), only(droppedCells, "A"), only(addedCells, "B")].filter(Boolean).join(
      "\n",
    ),
    shown.length > 0 && tableOf(shown),
    cells.length > shown.length &&
    `… and ${counted(cells.length - shown.length, "more cell")} with --json`,
    shown.length > 0 && differs(shown[0]) && actionsOf(shown[0]),
  ].filter(Boolean).join("\n\n");
}

function tableOf(cells: readonly CellChange[]): string {
  const header = [
    "id",
    "added",
    "dropped",
    "kept",
    "reached in A",
    "reached in B",
    "A's plan in B",
    "rows gone",
  ];
  const rows = cells.map(({ id, added, dropped, kept, reached, oldPlan }) => [
    id,
    ...[added, dropped, kept].map(String),
    ...[reached.before, reached.after, oldPlan?.reached].map((one) =>
      one ? formatEstimate(one) : "–"
    ),
    String(oldPlan?.missing ?? "–"),
  ]);
  return formatPanels([header, ...rows], "cell", widthOf(Deno.stdout));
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
  const rows = [
    ["action", "", "regained"],
    ...rowsOf("+", addedActions),
    ...rowsOf("-", droppedActions),
  ];
  const notes = oldPlan?.notes.map((note) => `A's plan in B: ${note}`) ?? [];
  return [`In ${id}:`, formatColumns(rows, (column) => column === 2), ...notes].join("\n");
}
