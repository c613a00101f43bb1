import { InputError } from "../../common/mod.ts";
import { findUser, type Graph, type Partition } from "../../graph/mod.ts";
import { counted, quote, readIdList } from "../../text/mod.ts";
import { type Parameters, parseYaml } from "../config/mod.ts";
import { type Intake, readFile } from "./source.ts";

/** The numbers, in rising order, of the users that a `sources` or `targets` value picks. */
export async function pickUsers(
  intake: Intake,
  role: "source" | "target",
  choice: Parameters["sources"],
  { graph, partition }: { graph: Graph; partition?: Partition },
): Promise<number[]> {
  if ("topDegree" in choice) return topDegree(graph, choice.topDegree);
  if ("largestCommunities" in choice) return largest(partition!, choice.largestCommunities);
  const { ids, placeOf } = await listedIds(intake, choice);
  const users = ids.map((id) => findUser(graph, id));
  const unknown = ids.filter((_, index) => users[index] < 0);
  if (unknown.length === 0) return [...new Set(users)].sort((a, b) => a - b);
  const others = unknown.length > 1 ? `, nor are ${unknown.length - 1} more` : "";
  const trimmed = intake.request.config.graph.largestComponent
    ? " It may lie outside the largest component."
    : "";
  throw new InputError(
    `${placeOf(unknown[0])}: the ${role} ${quote(unknown[0])} is not a user of the graph` +
      `${others}.${trimmed} Correct or remove it; the graph's ids look like ` +
      `${graph.users.slice(0, 3).map((id) => quote(id)).join(", ")}.`,
  );
}

async function listedIds(
  intake: Intake,
  choice: { ids: readonly string[] } | { path: string },
): Promise<{ ids: readonly string[]; placeOf(id: string): string }> {
  if ("ids" in choice) {
    return { ids: choice.ids, placeOf: (id) => parseYaml(intake.request.source).placeOfId(id) };
  }
  const { bytes, name } = await readFile(intake, choice.path);
  const { ids, notes } = await readIdList(bytes, name);
  intake.notes.push(...notes);
  if (ids.length === 0) throw new InputError(`${name} lists no user. Give one id on each line.`);
  return {
    ids: ids.map(({ id }) => id),
    placeOf: (id) => `${name}:${ids.find((entry) => entry.id === id)!.line}`,
  };
}

/** By arcs out, as those carry the news; of two equal users, the first. */
function topDegree({ users, offsets }: Graph, count: number): number[] {
  refuseMore("topDegree", count, users.length, counted(users.length, "user"));
  const degree = (user: number) => offsets[user + 1] - offsets[user];
  const ranked = [...users.keys()].sort((a, b) => degree(b) - degree(a) || a - b);
  return ranked.slice(0, count).sort((a, b) => a - b);
}

function largest({ communityOf, sizes }: Partition, count: number): number[] {
  const held = sizes.length === 1 ? "1 community" : `${sizes.length} communities`;
  refuseMore("largestCommunities", count, sizes.length, held);
  return [...communityOf.keys()].filter((user) => communityOf[user] < count);
}

function refuseMore(key: string, count: number, most: number, held: string): void {
  if (count <= most) return;
  throw new InputError(`sources.${key} is ${count}, but the graph has ${held}. Ask for fewer.`);
}
