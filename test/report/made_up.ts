/** Made-up runs of any shape and size, so that a report needs no solve. @module */
import {
  type Adjacency,
  communityGraph,
  detectCommunities,
  generateGraph,
  type Graph,
} from "../../src/graph/mod.ts";
import type { CellResult, Parameters, PlanDetail, Usage } from "../../src/pipeline/mod.ts";
import type { ReportInput } from "../../src/report/mod.ts";

const PARAMETERS: Parameters = {
  level: "community",
  method: "saa",
  coupling: "tied",
  sources: { largestCommunities: 1 },
  targets: "all",
  suspension: "remove",
  disbelief: 0.5,
  success: 0.5,
  edgeBudget: 10,
  sourceBudget: 0,
  randomSeed: 1,
};

const METER = {
  invocations: 4,
  seconds: 3,
  workSeconds: 2,
  gbSeconds: 6,
  peakMemoryMb: 200,
  requests: { get: 1, put: 1, list: 1, delete: 0 },
};

const USAGE: Usage = {
  ...METER,
  formatVersion: 1,
  run: "made-up",
  engine: "local",
  wallSeconds: 2,
  tasks: { solve: { computed: 5, cached: 0 } },
  cacheHits: 0,
  dollars: 0.001,
  stages: { solve: METER },
};

/** An estimate with an interval of this half-width. */
export function about(mean: number, margin = 1) {
  return { mean, low: mean - margin, high: mean + margin };
}

/** Every combination of some axes' values. */
export function product(axes: { [Name in keyof Parameters]?: Parameters[Name][] }) {
  return Object.entries(axes).reduce<Partial<Parameters>[]>(
    (cells, [name, values]) => cells.flatMap((cell) => values.map((v) => ({ ...cell, [name]: v }))),
    [{}],
  );
}

/** A cell that spares more of its 2,000 targets the more it spends: 100 with a budget of 10. */
export function madeUpCell(given: Partial<Parameters>, more: Partial<CellResult> = {}): CellResult {
  const parameters = { ...PARAMETERS, ...given };
  const { edgeBudget, success, method } = parameters;
  const edgeCost = edgeBudget === "unlimited" ? 5000 : edgeBudget;
  const isBounded = method === "saa";
  const prevented = (isBounded ? 2000 : 1000) * Number(success) * edgeCost / (edgeCost + 90);
  const reached = 2000 - prevented;
  return {
    id: Object.values(given).map((value) => JSON.stringify(value).replace(/\W/g, "")).join("-"),
    parameters,
    samples: { trials: 5, scenarios: 100, refinement: 0, screening: 1000, final: 1000 },
    edgeCost,
    sourceCost: 0,
    baseline: about(2000),
    reached: about(reached),
    prevented: about(prevented, edgeCost && 1),
    lowerBound: isBounded ? about(reached - 25, 5) : null,
    gap: isBounded ? { estimate: 25 / reached, high: 30 / reached } : null,
    preventable: isBounded ? about(prevented + 25, 5) : null,
    captured: isBounded ? prevented / (prevented + 25) : null,
    blocked: { count: edgeCost, meanCost: 1, medianCommunitySize: 20 },
    trials: [],
    timedOut: false,
    notes: [],
    ...more,
  };
}

/** Blocks a graph's first arcs, the last of them worth most. */
function firstArcs({ offsets, heads }: Adjacency, count: number): PlanDetail {
  let from = 0;
  const blocked = Array.from(heads.subarray(0, count), (to, arc) => {
    while (offsets[from + 1] <= arc) from++;
    return { arc, from, to, cost: 1, regained: arc + 1 };
  });
  return { sources: [0], blocked, suspended: [] };
}

/** What the reducer would hand over for these cells. */
export function madeUpRun(
  cells: readonly CellResult[],
  graph: Graph = generateGraph({ model: "costars", users: 400, randomSeed: 1 }),
): ReportInput {
  const partition = detectCommunities(graph, "cnm", 1);
  const levels = { user: graph, community: communityGraph(graph, partition) };
  const size = { users: graph.users.length, arcs: graph.heads.length };
  return {
    results: {
      formatVersion: 1,
      name: "made up",
      graph: { ...size, synthetic: true, communities: partition.sizes.length, modularity: 0.5 },
      cells,
      failed: [],
    },
    usage: USAGE,
    config: "name: made up\n",
    graph,
    partition,
    plans: new Map(
      cells.map((cell) => [cell.id, firstArcs(levels[cell.parameters.level], cell.blocked.count)]),
    ),
  };
}
