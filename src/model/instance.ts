import type { Adjacency } from "../graph/mod.ts";
import { valueAt, type Values } from "./values.ts";

/**
 * What suspending does. `remove`: the node neither starts nor relays news, and is never reached
 * (Theorem 1). `silence`: it starts none, but can be reached and relay (the paper's equations).
 */
export type Suspension = "remove" | "silence";

/**
 * How the arcs into a node bring news. `cascade`: each by its own draw. `threshold`: at most one of
 * them is live, each with its own chance, so those chances sum to 1 at most (draws/bands.ts).
 */
export type Diffusion = "cascade" | "threshold";

/**
 * How news spreads: all that is needed to score a plan. A node is a user in model (5) and a
 * community in model (6).
 *
 * In a scenario an arc is *live* unless it is disbelieved (α = 0). It carries news if it is live
 * and not both blocked (x = 1) and *blockable* (ξ = 1). *Reach* is the total weight of the nodes
 * that news gets to from the unsuspended sources that start it, those sources included.
 */
export interface Network extends Adjacency {
  /** p^α for each arc. */
  readonly disbelief: Values;
  /** p^ξ for each arc. */
  readonly success: Values;
  /** The number of targets at each node. A source community can hold some. */
  readonly weight: Int32Array;
  /** The nodes that may start the news, in rising order. */
  readonly sources: Int32Array;
  /** The chance that each of `sources` starts it, independently. Absent if all always do. */
  readonly startChance?: Values;
  readonly suspension: Suspension;
  /** @default "cascade" */
  readonly diffusion?: Diffusion;
  /**
   * If given, arc e is drawn as if its number were `drawIds[e]`, so arcs with one id and equal
   * probabilities have one fate, within a network and between two that both have draw ids.
   */
  readonly drawIds?: Int32Array;
}

/** What the account budget buys. `throttle` blocks every arc out of the account. */
export type AccountAction = "suspend" | "throttle";

/** The bits of {@linkcode Instance.exempt}: what may not be done to a node. */
export const EXEMPT = { blocks: 1, sourceSuspension: 2, suspend: 4, throttle: 8 } as const;

/** An interdiction problem: a network, what each action costs, and the budgets. */
export interface Instance extends Network {
  /** |E_ij|: the user arcs behind each arc. At least 1. */
  readonly arcCost: Values;
  /** |C_j|: the users behind each node, which is what suspending it costs. At least 1. */
  readonly nodeCost: Values;
  /** B_U; may be `Infinity`. */
  readonly edgeBudget: number;
  /** B_S; may be `Infinity`. */
  readonly sourceBudget: number;
  /** Pays for `accountAction` on any node, source or not; may be `Infinity`. @default 0 */
  readonly accountBudget?: number;
  /** @default "suspend" */
  readonly accountAction?: AccountAction;
  /** What acting on each node takes from `accountBudget`. At least 1. @default 1 */
  readonly accountCost?: Values;
  /** For each node, bits of {@linkcode EXEMPT}. Absent if no node is exempt from anything. */
  readonly exempt?: Uint8Array;
}

/**
 * Whether the arcs into a node exclude each other, so that their chances may not be multiplied.
 *
 * Much holds either way. An arc alone is live with chance 1 − disbelief. Arcs into different nodes
 * are independent, and so are starts and successes. And every scenario is one that independent arcs
 * could have given, so what is true of all their scenarios is true of all these.
 */
export function hasExclusiveArcs({ diffusion }: Pick<Network, "diffusion">): boolean {
  return diffusion === "threshold";
}

/** The chance that `sources[place]` starts the news. */
export function startChanceAt({ startChance = 1 }: Network, place: number): number {
  return valueAt(startChance, place);
}

/** The most that news can reach. */
export function targetsOf({ weight }: Pick<Network, "weight">): number {
  return weight.reduce((sum, targets) => sum + targets, 0);
}
