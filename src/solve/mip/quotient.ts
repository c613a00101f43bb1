import { groupBy } from "../../common/mod.ts";
import { NO_ACTION } from "../gates/mod.ts";
import { type Decisions, forwardGraph, type Model } from "./model.ts";

/** In place of a node's class or an arc's gate: leave it out. */
export const DROPPED = -2;

/** How to shrink a model. */
export interface Shrinking {
  /** Each node's class, or {@linkcode DROPPED}. Class 0 is the root's. */
  readonly classOf: Int32Array;
  readonly classes: number;
  /** Each arc's gate from now on, or {@linkcode DROPPED}. */
  readonly gates: Int32Array;
}

/**
 * The model with one node for each class. Weights add up. Loops, repeats, arcs into the root and
 * arcs beside one with no gate go, and so do the actions that are left with no arc. O(arcs).
 */
export function quotient(model: Model, shrinking: Shrinking): Model {
  const { classOf, classes } = shrinking;
  const weight = new Float64Array(classes);
  const level = new Float64Array(classes);
  for (let node = classOf.length - 1; node >= 0; node--) {
    if (classOf[node] === DROPPED) continue;
    weight[classOf[node]] += model.weight[node];
    level[classOf[node]] = model.point.level[node];
  }
  const { flow, ...arcs } = arcsBetweenClasses(model, shrinking);
  const kept = renumberGates(arcs.gates, model.ids.length);
  const fraction = new Float64Array(kept.length);
  kept.forEach((action, place) => fraction[place] = model.point.fraction[action]);
  return {
    ...keepActions(model, kept),
    ...arcs,
    weight,
    forward: forwardGraph(arcs, weight),
    point: { fraction, level, flow },
  };
}

function arcsBetweenClasses(model: Model, { classOf, classes, gates: newGates }: Shrinking) {
  const { tails: oldTails, heads: oldHeads, point: { flow: oldFlow } } = model;
  // Into each class, the arcs with no gate come first.
  const keys = new Int32Array(newGates.length);
  for (let arc = 0; arc < keys.length; arc++) {
    const tail = classOf[oldTails[arc]], head = classOf[oldHeads[arc]];
    const stays = newGates[arc] !== DROPPED && tail !== DROPPED && head > 0 && head !== tail;
    keys[arc] = stays ? 2 * head + 1 - (newGates[arc] >>> 31) : DROPPED;
  }
  const incoming = groupBy(keys, 2 * classes);
  const [tails, heads, gates] = [0, 1, 2].map(() => new Int32Array(incoming.places.length));
  const flow = new Float64Array(incoming.places.length);
  const offsets = new Int32Array(classes + 1);
  // The latest new arc that has no gate and leaves a class, and the latest with a gate.
  const sureFrom = new Int32Array(classes).fill(-1);
  const withGate = new Int32Array(model.ids.length).fill(-1);
  let count = 0;
  for (let head = 1; head < classes; head++) {
    const first = count;
    const end = incoming.offsets[2 * head + 2];
    for (let at = incoming.offsets[2 * head]; at < end; at++) {
      const arc = incoming.places[at], gate = newGates[arc], tail = classOf[oldTails[arc]];
      let twin = sureFrom[tail];
      if (twin < first && gate !== NO_ACTION) twin = withGate[gate];
      if (twin < first || tails[twin] !== tail) {
        twin = count++;
        tails[twin] = tail;
        heads[twin] = head;
        gates[twin] = gate;
        if (gate === NO_ACTION) sureFrom[tail] = twin;
        else withGate[gate] = twin;
      }
      flow[twin] += oldFlow[arc];
    }
    offsets[head + 1] = count;
  }
  return {
    offsets,
    tails: tails.subarray(0, count),
    heads: heads.subarray(0, count),
    gates: gates.subarray(0, count),
    flow: flow.subarray(0, count),
  };
}

/** Numbers the gates in use from 0, in place and in order, and returns their old numbers. */
function renumberGates(gates: Int32Array, actions: number): number[] {
  const place = new Int32Array(actions);
  for (let arc = 0; arc < gates.length; arc++) if (gates[arc] >= 0) place[gates[arc]] = 1;
  const kept: number[] = [];
  for (let action = 0; action < actions; action++) {
    if (place[action] === 1) place[action] = kept.push(action) - 1;
  }
  for (let arc = 0; arc < gates.length; arc++) {
    if (gates[arc] >= 0) gates[arc] = place[gates[arc]];
  }
  return kept;
}

function keepActions({ ids, cost, runs, taken }: Decisions, kept: readonly number[]): Decisions {
  const before = (limit: number) => kept.reduce((sum, action) => sum + Number(action < limit), 0);
  return {
    ids: new Int32Array(kept.map((action) => ids[action])),
    cost: new Int32Array(kept.map((action) => cost[action])),
    runs: runs.map(({ first, end, budget }) => ({
      first: before(first),
      end: before(end),
      budget,
    })),
    taken,
  };
}
