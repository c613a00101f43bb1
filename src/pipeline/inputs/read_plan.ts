/** A plan that a user brings, read from its file and put in a cell's terms. @module */
import { nearest } from "../../common/mod.ts";
import { findArc, findUser, type Graph } from "../../graph/mod.ts";
import { type CommunityModel, membersOf, type Plan, planOf } from "../../model/mod.ts";
import { counted, errorAt, quote, readTable } from "../../text/mod.ts";
import type { Parameters } from "../config/mod.ts";
import type { Built } from "./problem.ts";

/** One row of a plan. `to` is empty for a suspension. */
export interface PlanRow {
  readonly action: "block" | "suspend";
  readonly from: string;
  readonly to?: string;
}

/** A plan's file. */
export interface PlanFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The rows of a plan's file, with their lines. @throws {InputError} */
export async function readPlanRows(
  { name, bytes }: PlanFile,
): Promise<{ rows: (PlanRow & { line: number })[]; notes: string[] }> {
  const table = await readTable(bytes, { name, columns: ["action", "from", "to"] });
  const rows = table.rows.map(({ cells: [typed, from, to], line }) => {
    const action = typed.toLowerCase();
    if (action !== "block" && action !== "suspend") {
      const meant = nearest(action, ["block", "suspend"]);
      const fix = meant ? `Did you mean ${meant}?` : "Write block,U,V or suspend,U.";
      throw errorAt(name, line, `${quote(typed)} is no action. ${fix}`);
    }
    if (!from || Boolean(to) !== (action === "block")) {
      const form = action === "block" ? "two users: block,U,V" : "one user: suspend,U";
      throw errorAt(name, line, `${action} takes ${form}.`);
    }
    return { action, from, ...(to && { to }), line } as const;
  });
  return { rows, notes: table.notes };
}

/** The user arcs and users that a plan's file names. @throws {InputError} */
export async function readPlan(
  file: PlanFile,
  graph: Graph,
): Promise<{ plan: Plan; notes: string[] }> {
  const { rows, notes } = await readPlanRows(file);
  const [blocked, suspended]: number[][] = [[], []];
  for (const { from, to, line } of rows) {
    const [tail, head] = (to ? [from, to] : [from]).map((id) => {
      const user = findUser(graph, id);
      if (user >= 0) return user;
      throw errorAt(file.name, line, `${quote(id)} is not a user of the graph. Correct the row.`);
    });
    if (!to) suspended.push(tail);
    else if (findArc(graph, tail, head) >= 0) blocked.push(findArc(graph, tail, head));
    else {
      const fix = findArc(graph, head, tail) >= 0
        ? "There is one the other way, and news flows from the first user to the second."
        : "Correct or remove the row.";
      throw errorAt(file.name, line, `no arc goes from ${quote(from)} to ${quote(to)}. ${fix}`);
    }
  }
  return { plan: planOf(blocked, suspended), notes };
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
