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
  accountBudget: 0,
  accountAction: "suspend",
  objective: "expected",
  randomSeed: 1,
};

const METER = {
  invocations: 4,
  retries: 0,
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

/** A cell that protects more of its 2,000 targets the more it spends: 100 with a budget of 10. */
export function madeUpCell(given: Partial<Parameters>, more: Partial<CellResult> = {}): CellResult {
  const parameters = { ...PARAMETERS, ...given };
  const { edgeBudget, success, method } = parameters;
  const edgeCost = edgeBudget === "unlimited" ? 5000 : edgeBudget;
  const spent = edgeCost + Number(parameters.accountBudget);
  const isBounded = method === "saa";
  const prevented = (isBounded ? 2000 : 1000) * Number(success) * spent / (spent + 90);
  const reached = 2000 - prevented;
  return {
    id: Object.values(given).map((value) => JSON.stringify(value).replace(/\W/g, "")).join("-"),
    parameters,
    samples: { trials: 5, scenarios: 100, refinement: 0, screening: 1000, final: 1000 },
    edgeCost,
    sourceCost: 0,
    accountCost: spent - edgeCost,
    scope: `up to ${edgeCost} blocked arcs`,
    percentiles: null,
    capturedLow: isBounded ? (prevented - 1) / (prevented + 30) : null,
    capturedHigh: isBounded ? (prevented + 1) / (prevented + 20) : null,
    baseline: about(2000),
    reached: about(reached),
    prevented: about(prevented, spent && 1),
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

/** A replay that gave 20%, where the model promised 50% and the ranking gave `reshares`. */
export function madeUpBacktest(reshares: number): NonNullable<CellResult["backtest"]> {
  const [ranked, advantage] = [about(reshares, 0.04), about(0.2 - reshares, 0.02)];
  return {
    from: "2015-07-01",
    to: "2016-09-05",
    windows: 1,
    stories: 384,
    shares: 91_234,
    promised: 0.5,
    prevented: about(0.2, 0.04),
    accounts: 5,
    reshares: ranked,
    advantage,
    rival: { lookback: "all", prevented: ranked, accounts: 5, advantage },
  };
}

/** Three worlds, in which a plan prevents 100, 45 and 0 targets, of a best 125, 50 and 0. */
export function madeUpWorlds(): CellResult["worlds"] {
  return [[0.5, 100, 125], [0.9, 45, 50], [1, 0, 0]].map(([disbelief, prevented, best]) => ({
    parameters: { sources: PARAMETERS.sources, success: 0.5, disbelief },
    prevented: about(prevented, prevented && 1),
    best: about(best, best && 1),
    share: best > 0 ? prevented / best : null,
  }));
}

/** Blocks a graph's first arcs, of which the last regains most, and acts on its next users. */
function firstActions({ offsets, heads }: Adjacency, cell: CellResult): PlanDetail {
  const { blocked: { count }, accountCost, parameters: { accountAction } } = cell;
  let from = 0;
  const blocked = Array.from(heads.subarray(0, count), (to, arc) => {
    while (offsets[from + 1] <= arc) from++;
    return { arc, from, to, cost: 1, regained: arc + 1 };
  });
  const accounts = Array.from({ length: accountCost }, (_, i) => (
    { node: i + 1, cost: 1, regained: 20 / (i + 1), agreed: cell.worlds && i < 2 }
  ));
  const [suspended, throttled] = accountAction === "suspend" ? [accounts, []] : [[], accounts];
  return { sources: [0], blocked, suspended, throttled };
}

/** What the reducer would hand over for these cells. */
export function madeUpRun(
  cells: readonly CellResult[],
  graph: Graph = generateGraph({ model: "costars", users: 400, randomSeed: 1 }),
): ReportInput {
  const isGrouped = cells.some(({ parameters }) => parameters.level === "community");
  const partition = isGrouped ? detectCommunities(graph, "cnm", 1) : undefined;
  const levels = { user: graph, community: partition ? communityGraph(graph, partition) : graph };
  const size = { users: graph.users.length, arcs: graph.heads.length };
  return {
    results: {
      formatVersion: 1,
      name: "made up",
      graph: {
        ...size,
        synthetic: true,
        communities: partition?.sizes.length ?? null,
        modularity: null,
      },
      cells,
      failed: [],
    },
    usage: USAGE,
    config: "name: made up\n",
    planText: (cell) => Promise.resolve(`action,from,to\nsuspend,${cell},\n`),
    graph,
    partition,
    plans: new Map(
      cells.map((cell) => [cell.id, firstActions(levels[cell.parameters.level], cell)]),
    ),
  };
}
