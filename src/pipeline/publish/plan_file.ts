/**
 * `plans/<cell id>.csv`: a row for each user arc and user, the most valuable action first. At
 * community level one action spans the rows of a `group`, and `regained` is the whole group's.
 *
 * @module
 */
import { tailOf } from "../../graph/mod.ts";
import { membersOf } from "../../model/mod.ts";
import { formatTable } from "../../text/mod.ts";
import type { Built, PlanRow } from "../inputs/mod.ts";
import type { PlanLine } from "./parquet.ts";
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
  const header: (keyof PlanLine)[] = ["action", "from", "to", "regained"];
  if (built.partition) header.push("group");
  if (names) header.push("fromName", "toName");
  const rows = lines.map((line) => header.map((column) => line[column] ?? null));
  return formatTable(header, rows, ["from", "to"]);
}
