/**
 * The regions that are worth cutting off, at each of a falling series of prices.
 *
 * Notation. A node's *demand* is the reach that cutting it off would save. Blocking every arc into
 * a region saves at least its demand, times the chance that none of those arcs leaks.
 *
 * Method. Parametric minimum cuts (max_flow.ts) give the best region for each price. Its connected
 * *components* are pendant trees, loosely tied communities, groups of targets, or everything beyond
 * a cut around the sources. A component that the budget cannot buy would hide all those inside it
 * at every lower price, so its arcs are made dearer until it falls apart.
 *
 * @module
 */
import { type Instance, valueAt } from "../../../model/mod.ts";
import type { SearchLimits } from "../../large/mod.ts";
import { Preflow } from "./max_flow.ts";

/** The capacity of one unit of cost. Large, so that demands can be rounded to whole numbers. */
const UNIT = 2 ** 16;
/** A sweep ends when the affordable components of one price would cost this many budgets: choice enough. */
const LAST_BUDGETS = 3;
/** Or after this many prices, since breaking up dear components can repeat one for long. */
const MOST_PRICES = 80;

/** Where regions are sought. */
export interface Terrain {
  readonly instance: Instance;
  /** Each node's distance from the sources or −1. */
  readonly depths: Int32Array;
  readonly demand: Float64Array;
}

/** One connected component of a best region. */
export interface Component {
  readonly nodes: number[];
  /** The arcs into it, and their cost. */
  readonly cut: number[];
  cost: number;
  /** The number of arcs into its nodes, from within it too. */
  arcs: number;
  /** The least that blocking the cut is expected to save. */
  saving: number;
}

/**
 * Every component met, in the order of the prices.
 *
 * @param zoneOf No component spans two zones, and each pays for its arcs from other zones.
 */
export function sweep(
  terrain: Terrain,
  limits: SearchLimits,
  zoneOf: Int32Array = new Int32Array(terrain.demand.length),
): Component[] {
  const { demand, instance: { edgeBudget } } = terrain;
  const total = demand.reduce((sum, value) => sum + value, 0);
  const flow = openFlow(terrain, zoneOf);
  const rounds: Component[][] = [];
  for (let [scale, rise] = [0, UNIT / total]; rounds.length < MOST_PRICES && total > 0;) {
    if (flow.work > limits.work || limits.clock.expired()) break;
    demand.forEach((value, node) => flow.excess[node] += Math.ceil(value * rise));
    scale += rise;
    flow.solve();
    const components = componentsOf(terrain, zoneOf, flow);
    rounds.push(components);
    let [affordable, hidden] = [0, false];
    for (const { cost, cut } of components) {
      if (cost <= edgeBudget) affordable += cost;
      else for (const arc of cut) hidden = flow.double(arc) || hidden;
    }
    if (affordable >= LAST_BUDGETS * edgeBudget) break;
    // The price stands while components are broken up, and falls more slowly as they near the budget.
    rise = hidden
      ? 0
      : scale * (components.length === 0 ? 2 : 4 * affordable < edgeBudget ? 1 : 0.4);
  }
  return rounds.flat();
}

/** A flow on the arcs that news can cross, with their costs as capacities. */
function openFlow({ instance, depths }: Terrain, zoneOf: Int32Array): Preflow {
  const { offsets, heads, disbelief, success, arcCost, sources } = instance;
  const flow = new Preflow(instance, Array.from(sources).filter((node) => depths[node] === 0));
  for (let node = 0; node < depths.length; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1] && depths[node] >= 0; arc++) {
      const head = heads[arc];
      if (valueAt(disbelief, arc) === 1 || depths[head] < 0) continue;
      const capacity = valueAt(success, arc) === 0 ? Infinity : valueAt(arcCost, arc) * UNIT;
      if (zoneOf[node] === zoneOf[head] || depths[node] === 0) flow.widen(arc, capacity);
      else flow.excess[head] -= capacity;
    }
  }
  return flow;
}

/** Splits the flow's region into its weakly connected components. */
function componentsOf(
  { instance, depths, demand }: Terrain,
  zoneOf: Int32Array,
  flow: Preflow,
): Component[] {
  const { offsets, heads, disbelief, success, arcCost } = instance;
  const componentOf = new Int32Array(depths.length).fill(-1);
  const inside = (node: number) => depths[node] > 0 && flow.inRegion(node);
  const components: Component[] = [];
  for (let start = 0; start < depths.length; start++) {
    if (componentOf[start] >= 0 || !inside(start)) continue;
    const component: Component = { nodes: [start], cut: [], cost: 0, arcs: 0, saving: 0 };
    componentOf[start] = components.push(component) - 1;
    for (const node of component.nodes) {
      component.saving += demand[node];
      for (const next of flow.neighbours(node)) {
        if (componentOf[next] >= 0 || !inside(next) || zoneOf[next] !== zoneOf[node]) continue;
        componentOf[next] = componentOf[start];
        component.nodes.push(next);
      }
    }
  }
  for (let node = 0; node < depths.length && components.length > 0; node++) {
    for (let arc = offsets[node]; arc < offsets[node + 1] && depths[node] >= 0; arc++) {
      if (componentOf[heads[arc]] < 0 || valueAt(disbelief, arc) === 1) continue;
      const component = components[componentOf[heads[arc]]];
      component.arcs++;
      if (componentOf[node] === componentOf[heads[arc]]) continue;
      component.cut.push(arc);
      component.cost += valueAt(arcCost, arc);
      component.saving *= 1 - (1 - valueAt(disbelief, arc)) * (1 - valueAt(success, arc));
    }
  }
  return components.filter((component) => component.cost > 0);
}
