/**
 * Regions worth cutting off whole: the moves that matter when no single arc does.
 *
 * Notation. A node's *exposure* is the chance that news reaches it with no plan. Its demand is its
 * exposure times its weight.
 *
 * Method. A sweep (parametric.ts) lists the components of the best regions. Where it had to break
 * up a component that was too dear, it may have spoiled good cuts that have arcs in common with it,
 * so a second sweep looks inside each community on its own. A knapsack chooses among all the
 * components.
 *
 * Exposures are means over whole scenarios and the cuts are the network's own, so these moves
 * overfit far less than the gains of single arcs do.
 *
 * @module
 */
import { detectCommunities } from "../../../graph/mod.ts";
import { depthsOf, EMPTY_PLAN, type Instance } from "../../../model/mod.ts";
import type { SearchLimits } from "../../large/mod.ts";
import { type Component, sweep } from "./parametric.ts";

/** Finding communities is the slowest step, so networks of more arcs go without. */
const MOST_ZONED_ARCS = 2_000_000;
/** That cannot be stopped, so it is begun only with this many milliseconds in hand for each arc. */
const ZONING_MS = 0.005;
/** The knapsack tries these multiples of the mean saving for a unit of cost as its price. */
const PRICES = [0, 0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9];
/** The periphery adds at most this fraction of the arcs, or this many, so it stays quick to solve. */
const PERIPHERY_FRACTION = 1 / 20, PERIPHERY_ARCS = 2000;

/** What the cuts found. */
export interface Regions {
  /** The arcs into the best set of whole regions that the edge budget buys. */
  readonly blocked: readonly number[];
  /** 1 for each node of the *periphery*: those regions, and others that came near to being worth it. */
  readonly periphery: Uint8Array;
}

/** Finds the regions to cut off from the sources. `limits` is for each sweep. */
export function findRegions(
  instance: Instance,
  exposure: Float64Array,
  limits: SearchLimits,
  inCommunities: boolean,
): Regions {
  const { weight, edgeBudget, heads } = instance;
  const depths = depthsOf(instance, EMPTY_PLAN);
  const demand = exposure.map((chance, node) => depths[node] > 0 ? chance * weight[node] : 0);
  const terrain = { instance, depths, demand };
  const sweeps = [sweep(terrain, limits)];
  const mayZone = inCommunities && heads.length <= MOST_ZONED_ARCS &&
    sweeps[0].some(({ cost }) => cost > edgeBudget);
  if (mayZone && !limits.clock.expired(ZONING_MS * heads.length)) {
    sweeps.push(sweep(terrain, limits, detectCommunities(instance, "cnm", 0).communityOf));
  }
  const components = sweeps.flat();
  const chosen = [components, ...sweeps].map((some) => choose(some, edgeBudget)).reduce(better);
  return {
    blocked: cutOf(instance, chosen),
    periphery: peripheryOf(instance, chosen, components),
  };
}

const saved = (components: Component[]) =>
  components.reduce((sum, component) => sum + component.saving, 0);
const better = (a: Component[], b: Component[]) => saved(b) > saved(a) ? b : a;
const byWorth = (a: Component, b: Component) => b.saving / b.cost - a.saving / a.cost;

/**
 * Components that do not overlap and that fit the budget. Taking them by worth alone would favour
 * small components over the large ones that hold them, so they are also ranked by their profit at
 * several prices.
 */
function choose(components: Component[], budget: number): Component[] {
  const ranked = components.filter((component) => component.cost <= budget).sort(byWorth);
  const plain = packApart(ranked, budget);
  return PRICES.map((multiple) => {
    const profit = (component: Component) =>
      component.saving - multiple * saved(plain) * component.cost / budget;
    const first = ranked.filter((component) => profit(component) > 0).sort((a, b) =>
      profit(b) - profit(a)
    );
    return packApart(first.concat(ranked), budget);
  }).reduce(better, plain);
}

function packApart(ranked: Component[], budget: number): Component[] {
  const covered = new Set<number>();
  return ranked.filter(({ cost, nodes }) => {
    if (cost > budget || nodes.some((node) => covered.has(node))) return false;
    budget -= cost;
    for (const node of nodes) covered.add(node);
    return true;
  });
}

/** The arcs into the components, less those from one of them to another. */
function cutOf({ offsets }: Instance, components: Component[]): number[] {
  const cut = new Set(components.flatMap((component) => component.cut));
  for (const node of components.flatMap((component) => component.nodes)) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) cut.delete(arc);
  }
  return [...cut];
}

function peripheryOf(
  { weight, heads }: Instance,
  chosen: Component[],
  components: Component[],
): Uint8Array {
  const periphery = new Uint8Array(weight.length);
  for (const { nodes } of chosen) for (const node of nodes) periphery[node] = 1;
  let room = Math.max(PERIPHERY_ARCS, PERIPHERY_FRACTION * heads.length);
  for (const { nodes, arcs } of components.toSorted(byWorth)) {
    const added = nodes.filter((node) => !periphery[node]);
    const size = arcs * added.length / nodes.length;
    if (2 * size > room) continue;
    room -= size;
    for (const node of added) periphery[node] = 1;
  }
  return periphery;
}
