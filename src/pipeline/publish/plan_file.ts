/**
 * `plans/<cell id>.csv`: a row for each user arc and user, the most valuable action first. At
 * community level one action spans the rows of a `group`, and `regained` is the whole group's.
 *
 * @module
 */
import { tailOf } from "../../graph/mod.ts";
import { membersOf } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { formatTable } from "../../text/mod.ts";
import { buildProblem, type Built, type ByUser, loadData, type PlanRow } from "../inputs/mod.ts";
import type { Tested } from "../tasks/mod.ts";
import type { PlanLine } from "./parquet.ts";
import { detailOf } from "./plan.ts";
import type { PlanDetail } from "./results.ts";

/** What to call accounts, by user number. */
export type Names = ReadonlyMap<number, string>;

/** A plan's rows. */
export function planLines(detail: PlanDetail, built: Built, names?: Names): PlanLine[] {
  const { graph, partition } = built;
  const lineOf = (
    action: PlanRow["action"],
    [from, to]: number[],
    regained: number,
    nodes: number[],
  ) => ({
    action,
    from: graph.users[from],
    to: graph.users[to],
    regained,
    group: partition && nodes.map((node) => partition.labels[node]).join(" > "),
    fromName: names?.get(from),
    toName: names?.get(to),
  });
  const blocks = detail.blocked.flatMap(({ arc, from, to, regained }) =>
    (built.partition ? membersOf(arc, built.model.arcOf) : [arc]).map((member) =>
      lineOf("block", [tailOf(graph, member), graph.heads[member]], regained, [from, to])
    )
  );
  const accounts = (action: PlanRow["action"], taken: PlanDetail["suspended"]) =>
    taken.flatMap(({ node, regained }) =>
      (partition ? membersOf(node, partition.communityOf) : [node])
        .map((user) => lineOf(action, [user], regained, [node]))
    );
  return [
    ...accounts("suspend", detail.suspended),
    ...accounts("throttle", detail.throttled),
    ...blocks,
  ]
    .sort((a, b) => b.regained - a.regained);
}

/** A plan's file. `lines` spares making them again. */
export function planCsv(
  detail: PlanDetail,
  built: Built,
  names?: Names,
  lines: readonly PlanLine[] = planLines(detail, built, names),
): string {
  return tableOf(lines, built, names);
}

/** `backtest/<cell id>.csv`: the plan of every window, with its start if there is a horizon. */
export async function backtestCsv(store: Store, { cell, windows }: Tested): Promise<string> {
  const [built, names] = [
    await buildProblem(store, cell.problem),
    await loadNames(store, cell.names),
  ];
  const lines = windows.flatMap((one) => {
    const window = new Date(1000 * one.start).toISOString().replace(".000Z", "Z");
    return planLines(detailOf({ ...one, cell }, built), built, names).map((line) => ({
      window,
      ...line,
    }));
  });
  return tableOf(lines, built, names, cell.parameters.horizon !== undefined);
}

/** The names that are stored under a hash. */
export async function loadNames(store: Store, hash?: string): Promise<Names | undefined> {
  return hash === undefined ? undefined : new Map(await loadData<ByUser<string>>(store, hash));
}

type Line = PlanLine & { readonly window?: string };

function tableOf(lines: readonly Line[], built: Built, names?: Names, hasWindows = false): string {
  const header: (keyof Line)[] = ["action", "from", "to", "regained"];
  if (hasWindows) header.unshift("window");
  if (built.partition) header.push("group");
  if (names) header.push("fromName", "toName");
  const rows = lines.map((line) => header.map((column) => line[column] ?? null));
  return formatTable(header, rows, ["from", "to"]);
}
