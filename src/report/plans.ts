/**
 * Plans, cut down to what a page can list and draw. Cells share drawings (one of the communities,
 * and one for each set of sources and method), so nodes stay put as the reader goes from cell to
 * cell. The more cells and drawings there are, the less detail each gets, which caps the page's size.
 *
 * @module
 */
import { type Adjacency, communityGraph } from "../graph/mod.ts";
import type { CellResult, PlanDetail } from "../pipeline/mod.ts";
import type { ReportInput } from "./input.ts";
import { layOut } from "./layout.ts";
import { edgesAmong, neighbourhood } from "./neighbourhood.ts";
import {
  type Cell,
  clipped,
  type Drawing,
  type DrawnPlan,
  labelOf,
  type ListedPlan,
  type Step,
  type Who,
} from "./page/mod.ts";
import { type NodeAction, stepsOf } from "./steps.ts";

const MOST_COMMUNITIES = 400;
const MOST_USERS = 150;
const EDGES_PER_NODE = 4;
const LONGEST_LABEL = 100;
/** Shared among the drawings, and among the cells. */
const NODES_IN_ALL = 12_000;
const ITERATIONS_IN_ALL = 4_000;
const ARCS_IN_ALL = 100_000;
const STEPS_IN_ALL = 8_000;
/** Rows of a whole list: the opening cell's own, and those that the other cells share. */
const [MOST_ROWS, ROWS_IN_ALL] = [2_000, 4_000];

/** How many rows of a cell's whole list the page has room for. */
export function rowsFor(isOpening: boolean, cells: number): number {
  return isOpening ? MOST_ROWS : Math.min(MOST_ROWS, Math.floor(ROWS_IN_ALL / cells));
}

/** A graph at one level, as the reader knows it. */
interface Level {
  readonly graph: Adjacency;
  readonly who: (node: number) => Who;
  readonly sizeOf: (node: number) => number;
}

interface Allowance {
  readonly nodes: number;
  readonly iterations: number;
  readonly arcsPerPlan: number;
  readonly stepsPerPlan: number;
}

/** The top of a plan, on the nodes of its level. */
interface Top {
  readonly id: string;
  readonly sources: readonly number[];
  readonly actions: readonly NodeAction<number>[];
  /** The node of each listed step. */
  readonly listed: readonly number[];
  /** The far ends that those steps name. */
  readonly ends: readonly number[];
  readonly plan: ListedPlan;
}

const endsOf = ({ from, to }: NodeAction<number>) => to === undefined ? [from] : [from, to];

function topOf(
  cell: CellResult,
  detail: PlanDetail,
  { who }: Level,
  allowance: Allowance,
  rows: number,
): Top {
  const { sources, blocked, suspended, throttled } = detail;
  const actions: NodeAction<number>[] = [
    ...suspended.map((one) => ({ action: "suspend" as const, from: one.node, ...one })),
    ...throttled.map((one) => ({ action: "throttle" as const, from: one.node, ...one })),
    ...blocked.map((one) => ({ action: "block" as const, ...one })),
  ].sort((a, b) => b.regained - a.regained);
  const all = stepsOf(actions);
  const steps = all.slice(0, allowance.stepsPerPlan);
  const agreed = actions.filter((action) => action.agreed);
  const named = (step: Step<number>) => ({
    ...step,
    on: who(step.on),
    others: step.others.map(who),
  });
  const suspend = cell.parameters.level === "user" ? suspended.length : cell.sourceCost;
  return {
    id: cell.id,
    sources,
    actions: actions.slice(0, allowance.arcsPerPlan + allowance.nodes),
    listed: steps.map(({ on }) => on),
    ends: steps.flatMap(({ others }) => others),
    plan: {
      taken: { suspend, throttle: throttled.length, block: cell.edgeCost },
      steps: steps.map(named),
      rest: all.slice(steps.length, rows).map(named),
      stepsInAll: all.length,
      actions: actions.length,
      agreed: cell.worlds && {
        actions: agreed.length,
        steps: stepsOf(agreed).slice(0, allowance.stepsPerPlan / 2).map(named),
      },
    },
  };
}

/** One drawing, and the place of each plan on it. */
function draw(level: Level, tops: readonly Top[], allowance: Allowance, sameSources: boolean) {
  const wanted = tops.map(({ sources, listed, actions }) => ({
    sources,
    actions: [...listed.map((node) => [node]), ...actions.map(endsOf)],
  }));
  const nodes = neighbourhood(level.graph, wanted, allowance.nodes);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const placed = (some: readonly number[]) => some.flatMap((node) => places.get(node) ?? []);
  // The sources may be most of a large graph's users.
  const common = sameSources && placed(tops[0].sources);
  const arcs: [number, number][] = [];
  const arcNumbers = new Map<number, number>();
  const arcNumber = ([from, to]: number[]) => {
    const key = from * nodes.length + to;
    if (!arcNumbers.has(key)) arcNumbers.set(key, arcs.push([from, to]) - 1);
    return arcNumbers.get(key)!;
  };
  const plans = tops.map(({ sources, actions, listed, ends: far }): Omit<DrawnPlan, "drawing"> => {
    const drawn = (kind: NodeAction<number>["action"]) =>
      actions.filter(({ action }) => action === kind).map(endsOf)
        .filter((ends) => ends.every((node) => places.has(node))).map(placed);
    return {
      sources: common || placed(sources),
      suspended: drawn("suspend").flat(),
      throttled: drawn("throttle").flat(),
      blocked: drawn("block").slice(0, allowance.arcsPerPlan).map(arcNumber),
      steps: listed.map((node) => places.get(node) ?? -1),
      ends: placed(far),
    };
  });
  const edges = edgesAmong(level.graph, nodes, EDGES_PER_NODE * allowance.nodes);
  const sizes = nodes.map(level.sizeOf);
  const drawing: Drawing = {
    total: level.graph.offsets.length - 1,
    labels: nodes.map(level.who).map(labelOf),
    sizes,
    points: layOut(sizes, edges, allowance.iterations),
    edges,
    arcs,
  };
  return { drawing, plans };
}

/** A user, as the page calls it. */
export function whoIs(id: string, name?: string): Who {
  return { id: clipped(id, LONGEST_LABEL), ...(name && { name: clipped(name, LONGEST_LABEL) }) };
}

function levelOf(input: ReportInput, cell: string, isCommunity: boolean): Level {
  const { partition, elsewhere } = input, { graph, names } = elsewhere?.get(cell) ?? input;
  if (!isCommunity) {
    return {
      graph,
      who: (user) => whoIs(graph.users[user], names?.get(user)),
      sizeOf: (user) => graph.offsets[user + 1] - graph.offsets[user],
    };
  }
  const { labels, sizes } = partition!;
  return {
    graph: communityGraph(graph, partition!),
    who: (community) => ({ ...whoIs(labels[community]), size: sizes[community] }),
    sizeOf: (community) => sizes[community],
  };
}

/** The drawings, and by cell id what the page holds of each plan. */
export function showPlans(input: ReportInput, opening?: CellResult) {
  const { results: { cells }, plans: details, graph } = input;
  const graphs = [undefined, ...new Set(input.elsewhere?.values())];
  const isSmall = graph.users.length <= MOST_USERS;
  const groups = Map.groupBy(cells, ({ id, parameters: { level, sources, method } }) => {
    if (level === "community") return "community";
    return JSON.stringify([graphs.indexOf(input.elsewhere?.get(id)), isSmall || [sources, method]]);
  });
  const allot = (all: number, among: number, least: number, most: number) =>
    Math.max(least, Math.min(most, Math.floor(all / among)));
  const forUsers = {
    nodes: allot(NODES_IN_ALL, groups.size, 16, MOST_USERS),
    iterations: allot(ITERATIONS_IN_ALL, groups.size, 30, 200),
    arcsPerPlan: allot(ARCS_IN_ALL, cells.length, 20, 600),
    stepsPerPlan: allot(STEPS_IN_ALL, cells.length, 3, 10),
  };
  const drawings: Drawing[] = [];
  const shown = new Map<string, Pick<Cell, "plan" | "drawn">>();
  for (const [key, group] of groups) {
    const isCommunity = key === "community";
    const level = levelOf(input, group[0].id, isCommunity);
    const allowance = isCommunity
      ? { ...forUsers, nodes: MOST_COMMUNITIES, iterations: 200 }
      : forUsers;
    const tops = group.map((cell) =>
      topOf(cell, details.get(cell.id)!, level, allowance, rowsFor(cell === opening, cells.length))
    );
    const { drawing, plans } = draw(level, tops, allowance, !isCommunity && !isSmall);
    const number = drawings.push(drawing) - 1;
    tops.forEach(({ id, plan }, i) =>
      shown.set(id, { plan, drawn: { ...plans[i], drawing: number } })
    );
  }
  return { drawings, shown };
}
