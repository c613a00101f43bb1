/**
 * Regions worth cutting off whole: the moves that matter when no single arc does.
 *
 * Notation. A node's *exposure* is the chance that news reaches it with no plan. Its demand is its
 * exposure times its weight.
 *
 * Method. A sweep (parametric.ts) lists the parts of the best regions. Where it had to break up a part
 * that was too dear, it may have spoiled good cuts that share arcs with it, so a second
 * looks inside each community on its own. A knapsack chooses among all the parts.
 *
 * Exposures are means over whole scenarios and the cuts are the network's own, so these moves
 * overfit far less than the gains of single arcs do.
 *
 * @module
 */
import { detectCommunities } from "../../../graph/mod.ts";
import { depthsOf, EMPTY_PLAN, type Instance } from "../../../model/mod.ts";
import type { SearchLimits } from "../../large/mod.ts";
import { type Part, sweep } from "./parametric.ts";

/** Communities are sought only in networks of up to this many arcs. */
const MOST_ZONED_ARCS = 2_000_000;
/** That cannot be stopped, so it is begun only with this many milliseconds in hand for each arc. */
const ZONING_MS = 0.005;
/** The knapsack tries these multiples of the mean saving for a unit of cost as its price. */
const PRICES = [0, 0.2, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9];
/** Beyond the chosen parts, the periphery has at most this share of the arcs, or else this many. */
const PERIPHERY_SHARE = 1 / 20, PERIPHERY_ARCS = 2000;

/** What the cuts found. */
export interface Regions {
  /** The arcs into the best set of whole regions that the edge budget buys. */
  readonly blocked: readonly number[];
  /** The arcs into the most valuable region for its cost that the budget cannot buy, if any. */
  readonly nearMiss: readonly number[];
  /** 1 for each node of the *periphery*: those regions, and others that came near to being worth it. */
  readonly periphery: Uint8Array;
}

/** Finds the regions to cut off from the sources. `limits` is per sweep. */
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
  const [nearMiss] = sweeps[0].filter((part) => part.cost > edgeBudget).sort(byWorth);
  if (
    inCommunities && nearMiss && heads.length <= MOST_ZONED_ARCS &&
    !limits.clock.expired(ZONING_MS * heads.length)
  ) {
    sweeps.push(sweep(terrain, limits, detectCommunities(instance, "cnm", 0).communityOf));
  }
  const parts = sweeps.flat();
  const chosen = [parts, ...sweeps].map((some) => choose(some, edgeBudget)).reduce(better);
  return {
    blocked: cutOf(instance, chosen),
    nearMiss: nearMiss?.cut ?? [],
    periphery: peripheryOf(instance, chosen, parts),
  };
}

const saved = (parts: Part[]) => parts.reduce((sum, part) => sum + part.saving, 0);
const better = (a: Part[], b: Part[]) => saved(b) > saved(a) ? b : a;
const byWorth = (a: Part, b: Part) => b.saving / b.cost - a.saving / a.cost;

/**
 * Parts that share no node and fit the budget. Taking them by worth alone would favour small parts
 * over the large ones that hold them, so they are also ranked by their profit at several prices.
 */
function choose(parts: Part[], budget: number): Part[] {
  const ranked = parts.filter((part) => part.cost <= budget).sort(byWorth);
  const plain = packApart(ranked, budget);
  return PRICES.map((multiple) => {
    const profit = (part: Part) => part.saving - multiple * saved(plain) * part.cost / budget;
    const first = ranked.filter((part) => profit(part) > 0).sort((a, b) => profit(b) - profit(a));
    return packApart(first.concat(ranked), budget);
  }).reduce(better, plain);
}

function packApart(ranked: Part[], budget: number): Part[] {
  const covered = new Set<number>();
  return ranked.filter(({ cost, nodes }) => {
    if (cost > budget || nodes.some((node) => covered.has(node))) return false;
    budget -= cost;
    for (const node of nodes) covered.add(node);
    return true;
  });
}

/** The arcs into the parts, less those from one of them to another. */
function cutOf({ offsets }: Instance, parts: Part[]): number[] {
  const cut = new Set(parts.flatMap((part) => part.cut));
  for (const node of parts.flatMap((part) => part.nodes)) {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) cut.delete(arc);
  }
  return [...cut];
}

function peripheryOf({ weight, heads }: Instance, chosen: Part[], parts: Part[]): Uint8Array {
  const periphery = new Uint8Array(weight.length);
  for (const { nodes } of chosen) for (const node of nodes) periphery[node] = 1;
  let room = Math.max(PERIPHERY_ARCS, PERIPHERY_SHARE * heads.length);
  for (const { nodes, arcs } of parts.toSorted(byWorth)) {
    const added = nodes.filter((node) => !periphery[node]);
    const size = arcs * added.length / nodes.length;
    if (2 * size > room) continue;
    room -= size;
    for (const node of added) periphery[node] = 1;
  }
  return periphery;
}
