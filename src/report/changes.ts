/** What changed since the last run, cut down to what the page shows. @module */
import { findUser } from "../graph/mod.ts";
import type { Changes } from "../pipeline/mod.ts";
import type { ReportInput } from "./input.ts";
import { type Change, labelOf, type Since } from "./page/mod.ts";
import { whoIs } from "./plans.ts";

const MOST_LISTED = 5;
/** Shared among the cells. */
const LISTED_IN_ALL = 2000;

/** The earlier run, and by cell id how each plan differs from that run's. */
export function showChanges(
  { before, cells, notes }: Changes,
  { graph, names }: Pick<ReportInput, "graph" | "names">,
): { since: Since; byCell: Map<string, Change> } {
  const most = Math.min(MOST_LISTED, Math.floor(LISTED_IN_ALL / cells.length));
  const called = (id: string) => labelOf(whoIs(id, names?.get(findUser(graph, id))));
  const top = (rows: Changes["cells"][number]["addedActions"]) =>
    rows.slice(0, most).map((
      { action, from, to },
    ) => [action, called(from), ...(to ? [called(to)] : [])]);
  const byCell = new Map(cells.map((cell): [string, Change] => {
    const { acted = 0 } = cell, dropped = cell.droppedActions.filter((one) => !one.acted);
    return [cell.id, {
      kept: cell.kept,
      added: { count: cell.added, top: top(cell.addedActions) },
      dropped: { count: cell.dropped - acted, top: top(dropped) },
      acted,
      baseline: cell.baseline.before.mean,
      prevented: cell.prevented.before,
      oldPlan: cell.oldPlan && { prevented: cell.oldPlan.prevented, missing: cell.oldPlan.missing },
    }];
  }));
  return { since: { ...before, notes }, byCell };
}
