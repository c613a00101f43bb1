/** One trial of a community cell, solved in a process of its own. */
import {
  detectCommunities,
  type Graph,
  type Partition,
  partitionFromLabels,
} from "../../src/graph/mod.ts";
import {
  communityModel,
  type Instance,
  type Sample,
  STREAMS,
  userModel,
} from "../../src/model/mod.ts";
import { DEFAULT_GAP, type Solution, solveTrial } from "../../src/solve/mod.ts";
import { givenList, type GraphName, loadGraph } from "./graphs.ts";
import type { Measured } from "./measure.ts";
import { runApart, serve } from "./peers.ts";

/** The first trial's sample in the paper's design. */
export const SAMPLE: Sample = {
  randomSeed: 1,
  stream: STREAMS.trial(0),
  first: 0,
  count: 100,
  sampling: "latin",
};

type Cell = Readonly<Record<"disbelief" | "success" | "edgeBudget", number>>;

interface Order {
  readonly name: GraphName;
  readonly cell: Cell;
  /** How many of the cell's other trials are solved before the clock starts. */
  readonly warmUp: number;
}

/** Builds a network's cells, with its largest community as the source and tied coupling. */
export async function instancesOf(name: GraphName): Promise<(cell: Cell) => Instance> {
  const graph = await loadGraph(name);
  const path = givenList("FIREBREAK_COMMUNITIES", name, "communities.csv");
  const partition = path ? given(graph, path) : detectCommunities(graph, "cnm", 1);
  const sources = [...graph.users.keys()].filter((user) => partition.communityOf[user] === 0);
  return ({ edgeBudget, ...chances }) => {
    const users = userModel(graph, { ...chances, sources, targets: "all", suspension: "remove" });
    return { ...communityModel(graph, users, partition, "tied"), edgeBudget, sourceBudget: 0 };
  };
}

function given({ users }: Graph, path: string): Partition {
  const [, ...lines] = Deno.readTextFileSync(path).split(/\s+/);
  const labels = new Map(lines.map((line) => line.split(",") as [string, string]));
  return partitionFromLabels(users.map((user) => labels.get(user)!));
}

/** Draws {@linkcode SAMPLE} and solves it, with the default options. */
export function solveApart(order: Order): Promise<Measured<Solution>> {
  return runApart(import.meta.url, order);
}

if (import.meta.main) {
  await serve(async ({ name, cell, warmUp }: Order) => {
    const instance = (await instancesOf(name))(cell);
    const solve = (trial: number) => {
      const sample = { ...SAMPLE, stream: STREAMS.trial(trial) };
      return solveTrial(instance, sample, {
        solver: "mip",
        gap: DEFAULT_GAP,
        effort: 1,
        deadline: Infinity,
      });
    };
    for (let trial = 1; trial <= warmUp; trial++) await solve(trial);
    return () => solve(0);
  });
}
