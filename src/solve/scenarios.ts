/**
 * Solving scenarios from any source, such as a log's own cascades, with no network behind them.
 *
 * Method. The solvers add whole numbers, so weights are scaled and rounded down, which keeps the
 * bound valid. The plan is then scored on the weights as they were given.
 *
 * @module
 */
import { Clock } from "./clock.ts";
import { solvePieces, statusOf } from "./core.ts";
import {
  type ActionsOfKind,
  drawPieces,
  KINDS,
  NO_ACTION,
  PriceList,
  type Scenario,
  type ScenarioSource,
} from "./gates/mod.ts";
import type { Solution, SolveOptions } from "./solution.ts";
import { checkSwitches } from "./switches.ts";

/** The weights of all the scenarios add up to at most this, so that any sum of them fits 32 bits. */
const MOST_WEIGHT = 2 ** 30;

/** The answer for a source. Its figures are weights reached, summed over all the scenarios,
 * and `value` and `bound` include the penalties of the actions taken. */
export interface ScenarioSolution extends Omit<Solution, "plan"> {
  /** The actions to take, rising. One may prevent nothing that the others do not. */
  readonly ids: readonly number[];
}

/**
 * The actions that leave the least weight reached, and a proven bound on that weight.
 * Deterministic.
 *
 * A node's weight is any finite number from 0 up: to weight a scenario, multiply its nodes'
 * weights. Nodes may come in any order, and need not be reachable. Each scenario must be of one of
 * two forms, and any other is refused:
 *
 * - A tree, in which one arc enters each node but the root. A forest hangs its trees from the root.
 *   An action may be the gate of any number of arcs, even on one path.
 * - Any graph in which no action is the gate of two arcs. Where an action closes several ways into
 *   a user, lead them to a further node of no weight, and put the gate on the arc from there.
 *
 * Each node can cost the bound up to 2⁻²⁹ of the total weight, so ask for a gap of 0 only if the
 * weights are whole. Each scenario is drawn three times.
 *
 * @param kinds Up to three, each with a budget. Ids run on from one kind to the next.
 */
export async function solveScenarios(
  kinds: readonly ActionsOfKind[],
  source: ScenarioSource,
  options: SolveOptions,
): Promise<ScenarioSolution> {
  const goal = { ...checkSwitches(options), clock: new Clock(options.deadline) };
  const { penalty } = new PriceList(checked(kinds)), scale = scaleOf(source, !penalty);
  const actions = new PriceList(kinds.map(({ penalty = [], ...kind }) => (
    { ...kind, penalty: Array.from(penalty, (harm) => Math.floor(scale * harm)) }
  )));
  const uses = new Int32Array(actions.count);
  let [baseline, atRoots] = [0, 0];
  const draw = (k: number) => {
    const graph = source.draw(k), reached = reachedIn(graph, new Set());
    const weight = new Int32Array(graph.size);
    for (const node of reached) weight[node] = Math.floor(scale * graph.weight[node]);
    baseline += weightOf(graph, reached);
    atRoots += graph.weight[0];
    const { size, offsets, heads, liveArcs, told } = graph;
    return {
      size,
      offsets,
      heads,
      liveArcs,
      told,
      weight,
      gates: gatesOf(graph, reached, actions, uses),
    };
  };
  const pieces = drawPieces(actions, [{ count: source.count, draw }], source.count, goal.clock);
  const solver = penalty ? "large-scale" : "auto";
  const { ids, reach, bound, relaxation: _, ...rest } = await solvePieces(pieces, goal, solver);

  const taken = new Set(ids);
  let value = ids.reduce((sum, id) => sum + (penalty?.[id] ?? 0), 0);
  for (let k = 0; k < source.count; k++) {
    const graph = source.draw(k);
    value += weightOf(graph, reachedIn(graph, taken));
    // A deadline may have left some out of the solve.
    if (k >= pieces.worlds[0].scenarios) baseline += weightOf(graph, reachedIn(graph, new Set()));
  }
  return {
    ...rest,
    ids: ids.toSorted((a, b) => a - b),
    value,
    bound: Math.min(value, atRoots + bound / scale),
    baseline,
    status: statusOf(pieces, { reach, bound }, goal),
  };
}

function checked(kinds: readonly ActionsOfKind[]): readonly ActionsOfKind[] {
  const isCost = (cost: number) => Number.isInteger(cost) && cost >= 1;
  const isValid = ({ count, cost = 1, budget }: ActionsOfKind) =>
    budget >= 0 &&
    (typeof cost === "number" ? isCost(cost) : cost.length === count && cost.every(isCost));
  if (kinds.length <= KINDS.length && kinds.every(isValid)) return kinds;
  throw new RangeError(
    "Give up to three kinds of action, with budgets from 0 up and a whole cost from 1 up for each action.",
  );
}

/** A power of two, which loses nothing in multiplying. Whole weights keep 1, as bounds then round up. */
function scaleOf(source: ScenarioSource, mayBeWhole: boolean): number {
  let [total, isWhole] = [0, mayBeWhole];
  for (let k = 0; k < source.count; k++) {
    const { weight, size } = source.draw(k);
    for (let node = 0; node < size; node++) {
      if (!(weight[node] >= 0 && weight[node] < Infinity)) {
        throw new RangeError(
          `Node ${node} of scenario ${k} weighs ${weight[node]}. Give a finite weight from 0 up.`,
        );
      }
      total += weight[node];
      isWhole &&= Number.isInteger(weight[node]);
    }
  }
  if (isWhole && total <= MOST_WEIGHT) return 1;
  return 2 ** Math.min(1000, Math.floor(Math.log2(MOST_WEIGHT / total)));
}

/** The nodes that news reaches under some actions. */
function reachedIn(
  { size, offsets, heads, gates }: Scenario,
  taken: ReadonlySet<number>,
): Int32Array {
  const seen = new Uint8Array(size).fill(1, 0, 1), queue = new Int32Array(size);
  let count = 1;
  for (let front = 0; front < count; front++) {
    for (let arc = offsets[queue[front]]; arc < offsets[queue[front] + 1]; arc++) {
      if (seen[heads[arc]] === 0 && !taken.has(gates[arc])) seen[queue[count++] = heads[arc]] = 1;
    }
  }
  return queue.subarray(0, count);
}

function weightOf({ weight }: Scenario, nodes: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < nodes.length; at++) sum += weight[nodes[at]];
  return sum;
}

/**
 * The gates that matter, which keep the rule of a `GateGraph`. In a tree, a gate below another of
 * the same action is dropped, as news gets there only if that action is not taken.
 *
 * @param uses Scratch space, all 0 before and after: 1 for each action that has been met on the way.
 */
function gatesOf(
  graph: Scenario,
  reached: Int32Array,
  actions: PriceList,
  uses: Int32Array,
): Int32Array {
  const { size, offsets, heads } = graph, gates = new Int32Array(offsets[size]).fill(NO_ACTION);
  const arcs = reached.reduce((sum, node) => sum + offsets[node + 1] - offsets[node], 0);
  const isTree = arcs === reached.length - 1;
  // Depth first, over arcs. An arc's complement marks the end of all that lies below it.
  const stack: number[] = [];
  const pushArcsOf = (node: number) => {
    for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) stack.push(arc);
  };
  for (const node of isTree ? [0] : reached) pushArcsOf(node);
  while (stack.length > 0) {
    const arc = stack.pop()!, id = graph.gates[arc < 0 ? ~arc : arc];
    if (arc < 0) {
      uses[id] = 0;
      continue;
    }
    if (id >= actions.count || (id >= 0 && uses[id] === 1 && !isTree)) {
      throw new RangeError(
        id >= actions.count
          ? `A gate is action ${id}, but there are only ${actions.count} actions.`
          : `Action ${id} is the gate of two arcs in a scenario that is no tree. Lead them through one arc.`,
      );
    }
    if (id >= 0 && uses[id] === 0) {
      gates[arc] = actions.ifAffordable(id);
      uses[id] = 1;
      if (isTree) stack.push(~arc);
    }
    if (isTree) pushArcsOf(heads[arc]);
  }
  for (const id of isTree ? [] : graph.gates.subarray(0, gates.length)) if (id >= 0) uses[id] = 0;
  return gates;
}
