/** The user-level cells that the benchmarks have in common. */
import {
  detectCommunities,
  findUser,
  type Graph,
  readGraph,
  seededRandom,
} from "../../src/graph/mod.ts";
import { type Instance, type Setting, userModel } from "../../src/model/mod.ts";
import { type GraphName, loadGraph, loadSources } from "./graphs.ts";

export const TABLE_GRAPHS = ["lastfm", "wiki-vote", "ca-grqc", "email-eu-core", "imdb"] as const;

export const DISBELIEFS = ["weighted-cascade", 0.98, 0.9, 0.5] as const;

/** The cells that are run again from a second draw of sources. */
export const DENSE_CELLS = [
  ["wiki-vote", 0.9, 0.7],
  ["wiki-vote", 0.9, 1],
  ["wiki-vote", 0.5, 1],
  ["email-eu-core", 0.9, 1],
  ["lastfm", 0.5, 0.7],
  ["ca-grqc", 0.5, 0.7],
  ["imdb", 0.9, 0.7],
  ["imdb", 0.9, 1],
] as const;

/** Two random clusters of 500 users with 50 arcs each, joined by 20 arcs. */
export function twoClustersCsv(): string {
  const random = seededRandom(1);
  const lines = Array.from({ length: 20 }, (_, i) => `a${100 + i},b${i}`);
  for (const name of ["a", "b"]) {
    for (let from = 0; from < 500; from++) {
      for (let to = 0; to < 500; to++) {
        if (random() < 0.1) lines.push(`${name}${from},${name}${to}`);
      }
    }
  }
  return ["from,to", ...lines].join("\n");
}

type Chances = [Setting["disbelief"], Setting["success"]];

function instanceOf(
  graph: Graph,
  sources: number[],
  [disbelief, success]: Chances,
  budgets: Partial<Instance> = {},
): Instance {
  const model = userModel(graph, {
    sources,
    disbelief,
    success,
    targets: "all",
    suspension: "remove",
  });
  return { ...model, edgeBudget: 50, sourceBudget: 0, ...budgets };
}

/** By name: the table's 40 cells, the second draw, the cut cases, and four with several budgets. */
export function* ablationCases(): Generator<[string, () => Promise<Instance>]> {
  const on =
    (name: GraphName, chances: Chances, draw = 1, budgets?: Partial<Instance>) => async () => {
      const graph = await loadGraph(name);
      return instanceOf(graph, loadSources(name, graph, draw), chances, budgets);
    };
  yield ["two clusters", async () => {
    const bytes = new TextEncoder().encode(twoClustersCsv());
    const { graph } = await readGraph(bytes, { name: "clusters.csv", directed: true });
    const sources = [0, 1, 2, 3, 4].map((user) => findUser(graph, `a${user}`));
    return instanceOf(graph, sources, [0.5, 1], { edgeBudget: 20 });
  }];
  yield ["facebook, any number of arcs", on("facebook", [0.5, 1], 1, { edgeBudget: Infinity })];
  yield ["facebook, largest community", async () => {
    const graph = await loadGraph("facebook"), { communityOf } = detectCommunities(graph, "cnm", 1);
    const sources = [...graph.users.keys()].filter((user) => communityOf[user] === 0);
    return instanceOf(graph, sources, [0.5, 1], { edgeBudget: 1500 });
  }];
  for (const name of ["ca-grqc", "lastfm"] as const) {
    for (const disbelief of ["weighted-cascade", 0.5] as const) {
      const budgets = { edgeBudget: 20, sourceBudget: 2, accountBudget: 5 };
      yield [`${name}, ${disbelief}, 1, three budgets`, on(name, [disbelief, 1], 1, budgets)];
    }
  }
  for (const name of TABLE_GRAPHS) {
    for (const disbelief of DISBELIEFS) {
      for (const success of [0.7, 1]) {
        yield [`${name}, ${disbelief}, ${success}`, on(name, [disbelief, success])];
      }
    }
    for (const [, disbelief, success] of DENSE_CELLS.filter(([network]) => network === name)) {
      yield [`${name}, ${disbelief}, ${success}, second draw`, on(name, [disbelief, success], 2)];
    }
  }
}
