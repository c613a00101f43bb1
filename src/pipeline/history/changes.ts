/** What differs between two runs: the shape of `changes.json`, and how it is put together. @module */
import type { Estimate } from "../../saa/mod.ts";
import { counted, readTable } from "../../text/mod.ts";
import type { PlanFile, PlanRow } from "../inputs/mod.ts";
import type { Results, Score } from "../publish/mod.ts";
import type { RunOutputs } from "./outputs.ts";

/** A row that only one of two plans has. */
export interface ChangedAction extends PlanRow {
  /** In the plan that has it. */
  readonly regained: number;
  /** Of a dropped account, in a run's own `changes.json`: whether it is under action. */
  readonly acted?: true;
}

/** How a cell's plan differs from the earlier one, by the rows of their files. */
export interface PlanChange {
  readonly id: string;
  /** The cell's id in the earlier run. It differs only when two runs of one cell are compared. */
  readonly beforeId: string;
  readonly added: number;
  readonly dropped: number;
  readonly kept: number;
  /** How many of the dropped are accounts under action, if any are. */
  readonly acted?: number;
  /** Those that regain most first. The lists may be cut short; the counts never are. */
  readonly addedActions: readonly ChangedAction[];
  readonly droppedActions: readonly ChangedAction[];
  /** In a run's own `changes.json`, on a log: each account that was kept, and its ISO `listedSince`. */
  readonly listedSince?: readonly [user: string, since: string][];
}

/** The earlier plan, scored on the later network with the later plan's scenarios. */
export interface OldPlan extends Score {
  /** Its rows whose user or arc no longer exists. */
  readonly missing: number;
  readonly notes: readonly string[];
}

/** A figure in both runs. */
export interface Moved<Figure> {
  readonly before: Figure;
  readonly after: Figure;
}

/** One cell that both runs finished. */
export interface CellChange extends PlanChange, Readonly<Record<keyof Score, Moved<Estimate>>> {
  readonly captured: Moved<number | null>;
  /** Null if it could not be scored, and then a note says why. */
  readonly oldPlan: OldPlan | null;
}

/** Which run, on how large a network. */
export interface ComparedRun {
  readonly run: string | null;
  readonly name: string;
  readonly users: number;
  readonly arcs: number;
}

/** `changes.json`, and the output of `firebreak compare --json`. */
export interface Changes extends Moved<ComparedRun> {
  readonly formatVersion: 1;
  readonly cells: readonly CellChange[];
  /** The ids of the cells that only the later run finished, and only the earlier. */
  readonly addedCells: readonly string[];
  readonly droppedCells: readonly string[];
  readonly notes: readonly string[];
}

/**
 * For each later cell that has one, the earlier cell with the same settings. Two runs of one cell
 * each are compared whatever their settings.
 *
 * @param after the ids of all the later run's cells, finished or not
 */
export function pairCells(before: Results, after: readonly string[]): Map<string, string> {
  const ids = new Set(before.cells.map(({ id }) => id));
  if (after.length === 1 && ids.size === 1 && before.failed.length === 0) {
    return new Map([[after[0], before.cells[0].id]]);
  }
  return new Map(after.filter((id) => ids.has(id)).map((id) => [id, id]));
}

/** Compares two plans' files, and lists at most `most` rows each way. @throws {InputError} */
export async function diffPlans(
  before: PlanFile,
  after: PlanFile,
  most: number,
  underAction?: ReadonlySet<string>,
): Promise<Omit<PlanChange, "id" | "beforeId">> {
  const [earlier, later] = [await actionsIn(before), await actionsIn(after)];
  const onlyIn = (own: typeof later, other: typeof later) =>
    [...own].filter(([key]) => !other.has(key)).map(([, action]) => action)
      .sort((a, b) => b.regained - a.regained);
  const added = onlyIn(later, earlier);
  const dropped = onlyIn(earlier, later).map((one): ChangedAction =>
    !one.to && underAction?.has(one.from) ? { ...one, acted: true } : one
  );
  return {
    added: added.length,
    dropped: dropped.length,
    kept: later.size - added.length,
    acted: dropped.filter(({ acted }) => acted).length || undefined,
    addedActions: added.slice(0, most),
    droppedActions: dropped.slice(0, most),
  };
}

async function actionsIn({ name, bytes }: PlanFile): Promise<Map<string, ChangedAction>> {
  const { rows } = await readTable(bytes, { name, columns: ["action", "from", "to", "regained"] });
  return new Map(rows.map(({ cells: [action, from, to, regained] }) => [
    JSON.stringify([action, from, to]),
    { action: action as PlanRow["action"], from, ...(to && { to }), regained: Number(regained) },
  ]));
}

/** Whether the earlier plan needs a score of its own. */
export function differs({ added, dropped }: Pick<PlanChange, "added" | "dropped">): boolean {
  return added + dropped > 0;
}

/** @param oldPlans by the later cell's id, for the plans that differ */
export function changesOf(
  { before, after }: Moved<Pick<RunOutputs, "run" | "results">>,
  plans: readonly PlanChange[],
  oldPlans: ReadonlyMap<string, OldPlan>,
  notes: readonly string[],
): Changes {
  const [earlier, later] = [before, after]
    .map(({ results }) => new Map(results.cells.map((cell) => [cell.id, cell])));
  const cells = plans.map((plan): CellChange => {
    const [was, is] = [earlier.get(plan.beforeId)!, later.get(plan.id)!];
    const { baseline, reached, prevented } = is;
    const same = { baseline, reached, prevented, missing: 0, notes: [] };
    return {
      ...plan,
      baseline: { before: was.baseline, after: baseline },
      reached: { before: was.reached, after: reached },
      prevented: { before: was.prevented, after: prevented },
      captured: { before: was.captured, after: is.captured },
      oldPlan: differs(plan) ? oldPlans.get(plan.id) ?? null : same,
    };
  });
  const describe = ({ run, results: { name, graph: { users, arcs } } }: typeof before) => (
    { run, name, users, arcs }
  );
  // A cell whose earlier plan is damaged has a pair, though it is not among `plans`.
  const ids = [...later.keys(), ...after.results.failed.map(({ id }) => id)];
  const pairs = new Map([...pairCells(before.results, ids)].filter(([id]) => later.has(id)));
  const paired = new Set(pairs.values());
  return {
    formatVersion: 1,
    before: describe(before),
    after: describe(after),
    cells,
    addedCells: [...later.keys()].filter((id) => !pairs.has(id)),
    droppedCells: [...earlier.keys()].filter((id) => !paired.has(id)),
    notes,
  };
}

/** What happened to the plans, in a sentence. */
export function describeChanges({ cells, notes }: Changes): string {
  if (cells.length === 0 && notes.length > 0) return "No plan could be compared.";
  if (cells.length === 0) return "The two runs have no cell in common.";
  const changed = cells.filter(differs).length;
  if (changed === 0) return cells.length > 1 ? "No plan has changed." : "The plan has not changed.";
  const [added, dropped, kept] = (["added", "dropped", "kept"] as const)
    .map((field) => cells.reduce((sum, cell) => sum + cell[field], 0));
  const which = cells.length > 1 ? `${changed} of ${counted(cells.length, "plan")}` : "The plan";
  return `${which} changed: ${counted(added, "action")} added, ` +
    `${dropped.toLocaleString("en")} dropped and ${kept.toLocaleString("en")} kept.`;
}
