import { existsSync } from "node:fs";
import { findUser, type Graph, readGraph, seededRandom, shuffle } from "../../src/graph/mod.ts";
import { dataPath } from "../../test/support/data.ts";

export { dataPath, HAS_DATA } from "../../test/support/data.ts";

/** The public networks, by short name. */
export const GRAPHS = {
  "facebook": { file: "facebook_edges.csv", directed: false },
  "lastfm": { file: "lastfm_asia_edges.csv", directed: false },
  "imdb": { file: "imdb/imdb_actor_edges.tsv", directed: false },
  "wiki-vote": { file: "wiki-Vote.txt", directed: true },
  "ca-grqc": { file: "ca-GrQc.txt", directed: true },
  "email-eu-core": { file: "email-Eu-core.txt", directed: true },
  "nethept": { file: "NetHEPT.txt", directed: true },
} as const;

/** A key of {@linkcode GRAPHS}. */
export type GraphName = keyof typeof GRAPHS;

/** Reads a public network from FIREBREAK_DATA. */
export async function loadGraph(name: GraphName): Promise<Graph> {
  const { file, directed } = GRAPHS[name];
  return (await readGraph(await Deno.readFile(dataPath(file)), { name: file, directed })).graph;
}

/**
 * The path of a list that is kept beside a network, such as `wiki_sources.txt`, if there is one and
 * `variable` is set to `given`. No published figure uses such a list, as they are not public.
 */
export function givenList(variable: string, name: string, suffix: string): string | undefined {
  if (Deno.env.get(variable) !== "given") return undefined;
  const path = dataPath(`${name.split("-")[0]}_${suffix}`);
  return existsSync(path) ? path : undefined;
}

/** Twenty sources: a seeded draw of users who have an arc out, unless a list is given. */
export function loadSources(name: string, graph: Graph, seed = 1): number[] {
  const given = givenList("FIREBREAK_SOURCES", name, "sources.txt");
  if (given) {
    return Deno.readTextFileSync(given).trim().split(/\s+/).map((id) => findUser(graph, id));
  }
  const { users, offsets } = graph;
  const spreaders = [...users.keys()].filter((user) => offsets[user + 1] > offsets[user]);
  return shuffle(seededRandom(seed), spreaders).slice(0, 20);
}
