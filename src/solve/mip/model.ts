/**
 * A trial as one gate graph, the form that every step of the solver works on.
 *
 * Node 0, the root, stands for all that is reached whatever the plan. The objective is the weight
 * that the root still reaches, summed over the scenarios, and so a whole number. Every reduction
 * keeps the rule that no gate occurs twice on the way to a node.
 *
 * @module
 */
import { groupBy } from "../../common/mod.ts";
import type { Candidates, GateGraph, Pieces } from "../gates/mod.ts";

/** The actions that are still open, with what is left of each budget, and those that are taken. */
export interface Decisions extends Candidates {
  /** The ids of the actions that are already taken and paid for. */
  readonly taken: readonly number[];
}

/** A point of the linear relaxation. Reductions carry it along, as the next warm start. */
export interface Point {
  /** x: how far each action is taken. */
  readonly fraction: Float64Array;
  /** u: how far each node is reached. */
  readonly level: Float64Array;
  /** f: the multiplier of each arc's row, u(head) ≥ u(tail) − x(action). */
  readonly flow: Float64Array;
}

/** Arcs in any order. */
export interface Arcs {
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** Each arc's action, as a place in `ids`, or `NO_ACTION`. */
  readonly gates: Int32Array;
}

/** The graph, its actions and a warm start. Its arcs are in rising order of head. */
export interface Model extends Arcs, Decisions {
  /** The targets at each node, summed over the scenarios that were merged into it. */
  readonly weight: Float64Array;
  /** The arcs into node v are `offsets[v]` up to `offsets[v + 1]`. */
  readonly offsets: Int32Array;
  /** The same graph, with its arcs by tail. */
  readonly forward: GateGraph;
  readonly point: Point;
}

/** The values at the given places. */
function pick(values: Int32Array, places: Int32Array): Int32Array {
  const picked = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = values[places[at]];
  return picked;
}

/** Arcs as a gate graph. */
export function forwardGraph({ tails, heads, gates }: Arcs, weight: Float64Array): GateGraph {
  const { offsets, places } = groupBy(tails, weight.length);
  return { weight, offsets, heads: pick(heads, places), gates: pick(gates, places) };
}

/** The model of a trial's pieces, joined at their roots. O(arcs). */
export function joinPieces(pieces: Pieces): Model {
  const { starts, ids, cost, runs } = pieces;
  const weight = new Float64Array(pieces.weight.length - (starts.length - 1) + 1);
  const [tails, heads] = [0, 1].map(() => new Int32Array(pieces.heads.length));
  weight[0] = pieces.fixed;
  for (const { first, end, multiple } of pieces.worlds) {
    for (let piece = first; piece < end; piece++) {
      const root = starts[piece];
      for (let node = root; node < starts[piece + 1]; node++) {
        const tail = node === root ? 0 : node - piece;
        weight[tail] += multiple * pieces.weight[node];
        for (let arc = pieces.offsets[node]; arc < pieces.offsets[node + 1]; arc++) {
          tails[arc] = tail;
          heads[arc] = root + pieces.heads[arc] - piece;
        }
      }
    }
  }
  const { offsets, places } = groupBy(heads, weight.length);
  const arcs = {
    tails: pick(tails, places),
    heads: pick(heads, places),
    gates: pick(pieces.gates, places),
  };
  return {
    ...{ ids, cost, runs, taken: [], weight, offsets },
    ...arcs,
    forward: forwardGraph(arcs, weight),
    point: {
      fraction: new Float64Array(ids.length),
      level: new Float64Array(weight.length).fill(1),
      flow: new Float64Array(places.length),
    },
  };
}

/** Whether the open actions marked 1 keep to what is left of the budgets. */
export function fits({ runs, cost }: Decisions, choice: Uint8Array): boolean {
  return runs.every(({ first, end, budget }) => {
    for (let at = first; at < end; at++) if (choice[at] === 1) budget -= cost[at];
    return budget >= 0;
  });
}

/** The ids of all that a choice takes: 1 or 0 for each open action, and the actions before it. */
export function idsOf({ ids, taken }: Decisions, choice: Uint8Array): number[] {
  return [...taken, ...ids.filter((_, action) => choice[action] === 1)];
}

/** The choice that takes the open actions with these ids. */
export function choiceOf({ ids }: Decisions, chosen: Iterable<number>): Uint8Array {
  const wanted = new Set(chosen);
  return Uint8Array.from(ids, (id) => Number(wanted.has(id)));
}
