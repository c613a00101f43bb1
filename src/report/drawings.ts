/**
 * Plans, cut down to what a page can draw. Cells share drawings (one of the communities, and one
 * for each set of source users and method), so nodes stay put as the reader goes from cell to cell.
 * The more cells and drawings there are, the less detail each gets, which caps the page's size.
 *
 * @module
 */
import { type Adjacency, communityGraph, type Graph, type Partition } from "../graph/mod.ts";
import type { Action, CellResult, PlanDetail } from "../pipeline/mod.ts";
import { layOut } from "./layout.ts";
import { edgesAmong, neighbourhood } from "./neighbourhood.ts";
import { clipped } from "./page/format.ts";
import type { Drawing, DrawnPlan, ListedAction } from "./page/types.ts";

const MOST_COMMUNITIES = 400;
const MOST_USERS = 150;
const EDGES_PER_NODE = 4;
const LONGEST_LABEL = 100;
/** Shared among the drawings, and among the cells. */
const NODES_IN_ALL = 12_000;
const ITERATIONS_IN_ALL = 4_000;
const ARCS_IN_ALL = 200_000;
const LISTED_IN_ALL = 36_000;

/** A graph at one level, as the reader knows it. */
interface Level {
  readonly graph: Adjacency;
  readonly labels: readonly string[];
  readonly sizeOf: (node: number) => number;
}

type RankedAction = Action & { readonly nodes: readonly number[] };

interface Ranked {
  readonly id: string;
  readonly sources: readonly number[];
  /** From the most valuable down. */
  readonly actions: readonly RankedAction[];
}

interface Allowance {
  readonly nodes: number;
  readonly iterations: number;
  readonly arcsPerPlan: number;
  readonly listedPerPlan: number;
}

function ranked(id: string, { sources, blocked, suspended }: PlanDetail): Ranked {
  const actions = [
    ...suspended.map(({ node, cost, regained }) => ({ nodes: [node], cost, regained })),
    ...blocked.map(({ from, to, cost, regained }) => ({ nodes: [from, to], cost, regained })),
  ];
  return { id, sources, actions: actions.sort((a, b) => b.regained - a.regained) };
}

/** Adds one drawing, and the plans on it. */
function draw(into: Drawn, level: Level, plans: readonly Ranked[], allowance: Allowance): void {
  const nodes = neighbourhood(level.graph, plans, allowance.nodes);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const placed = (some: readonly number[]) => some.flatMap((node) => places.get(node) ?? []);
  const labelOf = (node: number) => clipped(level.labels[node], LONGEST_LABEL);
  const listing = ({ cost, regained, nodes: [from, to] }: RankedAction): ListedAction =>
    to === undefined
      ? [cost, regained, labelOf(from)]
      : [cost, regained, labelOf(from), labelOf(to)];
  const arcs: [number, number][] = [];
  const arcNumbers = new Map<number, number>();
  const arcNumber = ([from, to]: number[]) => {
    const key = from * nodes.length + to;
    if (!arcNumbers.has(key)) arcNumbers.set(key, arcs.push([from, to]) - 1);
    return arcNumbers.get(key)!;
  };

  for (const { id, sources, actions } of plans) {
    const drawn = actions.filter((action) => action.nodes.every((node) => places.has(node)))
      .map((action) => placed(action.nodes));
    into.plans.set(id, {
      drawing: into.drawings.length,
      sources: placed(sources),
      suspended: drawn.filter((ends) => ends.length === 1).flat(),
      blocked: drawn.filter((ends) => ends.length === 2).slice(0, allowance.arcsPerPlan)
        .map(arcNumber),
      best: actions.slice(0, allowance.listedPerPlan).map(listing),
      actions: actions.length,
    });
  }
  const edges = edgesAmong(level.graph, nodes, EDGES_PER_NODE * allowance.nodes);
  const sizes = nodes.map(level.sizeOf);
  into.drawings.push({
    total: level.labels.length,
    labels: nodes.map(labelOf),
    sizes,
    points: layOut(sizes, edges, allowance.iterations),
    edges,
    arcs,
  });
}

/** The drawings, and each cell's plan on one of them, by cell id. */
export interface Drawn {
  readonly drawings: Drawing[];
  readonly plans: Map<string, DrawnPlan>;
}

/** Draws every cell that has a plan in `details`. */
export function drawPlans(
  cells: readonly CellResult[],
  details: ReadonlyMap<string, PlanDetail>,
  graph: Graph,
  partition?: Partition,
): Drawn {
  const groups = Map.groupBy(cells.filter(({ id }) => details.has(id)), ({ parameters }) => {
    if (parameters.level === "community") return "community";
    if (graph.users.length <= MOST_USERS) return "user";
    return JSON.stringify([parameters.sources, parameters.method]);
  });
  const share = (all: number, among: number, least: number, most: number) =>
    Math.max(least, Math.min(most, Math.floor(all / among)));
  const allowance = {
    nodes: share(NODES_IN_ALL, groups.size, 16, MOST_USERS),
    iterations: share(ITERATIONS_IN_ALL, groups.size, 30, 200),
    arcsPerPlan: share(ARCS_IN_ALL, cells.length, 20, 600),
    listedPerPlan: share(LISTED_IN_ALL, cells.length, 3, 12),
  };
  const drawn: Drawn = { drawings: [], plans: new Map() };
  for (const [key, group] of groups) {
    const plans = group.map(({ id }) => ranked(id, details.get(id)!));
    if (key !== "community") {
      const sizeOf = (user: number) => graph.offsets[user + 1] - graph.offsets[user];
      draw(drawn, { graph, labels: graph.users, sizeOf }, plans, allowance);
    } else if (partition) {
      const { labels, sizes } = partition;
      const level = {
        graph: communityGraph(graph, partition),
        labels,
        sizeOf: (c: number) => sizes[c],
      };
      draw(drawn, level, plans, { ...allowance, nodes: MOST_COMMUNITIES, iterations: 200 });
    }
  }
  return drawn;
}
