/** A plan that a user brings, read from its file and put in a cell's terms. @module */
import { findArc, findUser, type Graph } from "../../graph/mod.ts";
import type { NamedPlan } from "../../log/mod.ts";
import { type CommunityModel, membersOf, type Plan, planOf } from "../../model/mod.ts";
import { counted, errorAt, quote } from "../../text/mod.ts";
import type { Parameters } from "../config/mod.ts";
import { type PlanFile, type PlanRow, readPlanOrList } from "./plan_rows.ts";
import type { Built } from "./problem.ts";

/** A plan's file, on a graph. */
interface ReadPlan {
  readonly plan: Plan;
  /** Every row, whether or not the graph has it. */
  readonly named: NamedPlan;
  /** The accounts to act on that the graph lacks. */
  readonly absent: string[];
  /** The rows that were skipped. */
  readonly missing: number;
  readonly notes: string[];
}

/**
 * The user arcs and users that a plan's file names.
 *
 * @param skipMissing whether a row that the graph has no user or arc for is counted, not refused
 * @param anyAccount whether an account that the graph lacks is taken even so
 * @throws {InputError}
 */
export async function readPlan(
  file: PlanFile,
  graph: Graph,
  { skipMissing = false, anyAccount = false } = {},
): Promise<ReadPlan> {
  const { rows, notes } = await readPlanOrList(file);
  const found: Record<PlanRow["action"], number[]> = { block: [], suspend: [], throttle: [] };
  let missing = 0;
  for (const row of rows) {
    const place = locate(graph, row);
    if (typeof place === "number") found[row.action].push(place);
    else if (skipMissing) missing++;
    else if (row.to || !anyAccount) {
      throw errorAt(file.name, row.line, `${place} --skip-missing passes over such rows.`);
    }
  }
  if (missing > 0) {
    notes.push(`Skipped ${counted(missing, "row")} whose user or arc is not in the graph.`);
  }
  const { block = [], suspend = [], throttle = [] } = Object.groupBy(rows, ({ action }) => action);
  const idsOf = (some: PlanRow[]) => [...new Set(some.map(({ from }) => from))];
  return {
    plan: planOf(found.block, found.suspend, found.throttle),
    named: {
      blocked: block.map(({ from, to }) => [from, to!]),
      suspended: idsOf(suspend),
      throttled: idsOf(throttle),
    },
    absent: idsOf([...suspend, ...throttle]).filter((id) => findUser(graph, id) < 0),
    missing,
    notes,
  };
}

/** The number of a row's arc or user, or why it has none. */
function locate(graph: Graph, { from, to }: PlanRow): number | string {
  const ids = to ? [from, to] : [from];
  const users = ids.map((id) => findUser(graph, id));
  const unknown = users.indexOf(-1);
  if (unknown >= 0) {
    const hint = /[;|, ]|[\])}]$/.test(ids[unknown])
      ? ", or set graph.separator to none if that id was read as a list"
      : "";
    return `${quote(ids[unknown])} is not a user of the graph. Correct the row${hint}.`;
  }
  const [tail, head] = users;
  if (!to) return tail;
  if (findArc(graph, tail, head) >= 0) return findArc(graph, tail, head);
  const fix = findArc(graph, head, tail) >= 0
    ? "There is one the other way, and news flows from the first user to the second."
    : "Correct or remove the row.";
  return `no arc goes from ${quote(from)} to ${quote(to)}. ${fix}`;
}

/**
 * What a user plan amounts to between communities. Tied arcs share a fate, so blocking some of them
 * does nothing; independent ones each count, given that only the plan's arcs are blockable.
 */
export function contractPlan(
  { blocked, suspended }: Plan,
  { model, partition }: Extract<Built, { model: CommunityModel }>,
  coupling: Parameters["coupling"],
): { plan: Plan; notes: string[] } {
  const crossing = blocked.filter((arc) => model.arcOf[arc] >= 0);
  const arcs = groupsOf(crossing, model.arcOf, coupling === "tied");
  const users = groupsOf(suspended, partition.communityOf, true);
  const idle: [number, string, string][] = [
    [blocked.length - crossing.length, "blocked arc", "inside a community"],
    [arcs.left, "blocked arc", "tied to others that stay open"],
    [users.left, "suspended user", "in a community that is not suspended whole"],
  ];
  const notes = idle.filter(([count]) => count > 0).map(([count, noun, why]) =>
    `The community model gives no effect to ${counted(count, noun)} ${why}. ` +
    "Score the plan with level: user to count everything."
  );
  return { plan: planOf(arcs.groups, users.groups), notes };
}

function groupsOf(
  members: readonly number[],
  groupOf: Int32Array,
  wholeOnly: boolean,
): { groups: number[]; left: number } {
  const kept = [...Map.groupBy(members, (member) => groupOf[member])]
    .filter(([group, { length }]) => !wholeOnly || length === membersOf(group, groupOf).length);
  const covered = kept.reduce((sum, [, { length }]) => sum + length, 0);
  return { groups: kept.map(([group]) => group), left: members.length - covered };
}
