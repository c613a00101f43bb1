/** The users that a config names: sources, targets and protected users. @module */
import { InputError } from "../../common/mod.ts";
import { findUser, type Graph, type Partition } from "../../graph/mod.ts";
import { counted, quote, readIdList } from "../../text/mod.ts";
import { type CertainSources, parseYaml, type UserList } from "../config/mod.ts";
import { type Intake, readFile } from "./source.ts";

/** The users that ids are looked up among. */
export interface Population {
  readonly graph: Graph;
  readonly partition?: Partition;
  /** True if an id that it lacks may still be in the log: in its later rows, or in its slices. */
  readonly isPartial?: boolean;
}

/** The numbers, in rising order, of the users that a config's value picks. */
export async function pickUsers(
  intake: Intake,
  role: "source" | "target" | "protected user",
  choice: CertainSources,
  population: Population,
): Promise<number[]> {
  const { graph, partition } = population;
  if ("topDegree" in choice) return topDegree(graph, choice.topDegree);
  if ("largestCommunities" in choice) return largest(partition!, choice.largestCommunities);
  const { ids, placeOf } = await listedIds(intake, choice);
  const users = findUsers(intake, population, role, ids, placeOf);
  return [...new Set(users)].filter((user) => user >= 0).sort((a, b) => a - b);
}

/**
 * The number of each id's user; −1 for one that a log lacks.
 *
 * @param placeOf the file and line of the id at an index
 * @throws {InputError}
 */
export function findUsers(
  intake: Intake,
  { graph, isPartial }: Population,
  role: string,
  ids: readonly string[],
  placeOf: (index: number) => string,
): number[] {
  const users = ids.map((id) => findUser(graph, id));
  const unknown = [...users.keys()].filter((index) => users[index] < 0);
  if (isPartial || unknown.length === 0) return users;
  // Who is in a log changes from one export to the next, and a scheduled run must not fail on that.
  const { log, asOf } = intake.request.config;
  const isFiltered = log?.labels || asOf !== undefined;
  if (log && role !== "source" && (unknown.length < ids.length || isFiltered)) {
    intake.notes.push(
      `${placeOf(unknown[0])}: passed over ${counted(unknown.length, role)} with no ` +
        `${log.labels ? "harmful " : ""}share in the log, such as ${quote(ids[unknown[0]])}.`,
    );
    return users;
  }
  const others = unknown.length > 1 ? `, nor are ${unknown.length - 1} more` : "";
  const trimmed = intake.request.config.graph.largestComponent
    ? " It may lie outside the largest component."
    : "";
  throw new InputError(
    `${placeOf(unknown[0])}: the ${role} ${quote(ids[unknown[0]])} is not a user of the graph` +
      `${others}.${trimmed} Correct or remove it; the graph's ids look like ` +
      `${graph.users.slice(0, 3).map((id) => quote(id)).join(", ")}.`,
  );
}

async function listedIds(
  intake: Intake,
  choice: UserList,
): Promise<{ ids: readonly string[]; placeOf(index: number): string }> {
  if ("ids" in choice) {
    const { ids } = choice;
    return { ids, placeOf: (index) => parseYaml(intake.request.source).placeOfId(ids[index]) };
  }
  const { bytes, name } = await readFile(intake, choice.path);
  const { ids, notes } = await readIdList(bytes, name);
  intake.notes.push(...notes);
  if (ids.length === 0) throw new InputError(`${name} lists no user. Give one id on each line.`);
  return { ids: ids.map(({ id }) => id), placeOf: (index) => `${name}:${ids[index].line}` };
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
