/**
 * What each action of a plan adds to those before it, in one search of each scenario.
 *
 * Notation. A gate's *turn* is the place in the order of the first action that closes it.
 *
 * Method. A route stays open until the earliest turn of its gates, so a node is reached until the
 * latest such turn over its routes: a bottleneck path. A block of scenarios finds that backwards, by
 * opening the gates from the last turn to the first, since that can only add to what is reached.
 *
 * @module
 */
import { LANES } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { BlockSearch, sumIndex } from "./block_search.ts";
import { GatedScenario } from "./gated_scenario.ts";
import { Gates } from "./gates.ts";

/** Adds up, over sparse scenarios, what is prevented at each turn. */
export class TurnTally {
  readonly inTurn: Float64Array;
  readonly #turns: Int32Array;
  readonly #weight: Int32Array;
  /** For each copy, the turn that cuts it off; −1 until a route to it is found. */
  #until = new Int32Array();

  constructor({ weight }: Network, gates: Gates, plan: Plan, order: readonly number[]) {
    this.inTurn = new Float64Array(order.length);
    this.#turns = turnsOf(gates, plan, order);
    this.#weight = weight;
  }

  /** Sweeps the copies in order, and goes back to one only if a later route to it lasts longer. */
  add({ copies, arcGates, startGates, entryGates, explorer }: GatedScenario): void {
    if (copies > this.#until.length) this.#until = new Int32Array(2 * copies);
    const { starters, nodes, offsets, heads } = explorer;
    const until = this.#until, turns = this.#turns, inTurn = this.inTurn;
    for (let copy = 0; copy < copies; copy++) {
      until[copy] = copy < starters ? turns[startGates[copy]] : -1;
    }
    const grown: number[] = [];
    for (let swept = 0, next = 0; swept < copies || next < grown.length;) {
      const copy = swept < copies ? swept++ : grown[next++], own = until[copy];
      for (let index = offsets[copy], end = offsets[copy + 1]; index < end; index++) {
        const head = heads[index];
        const turn = Math.min(own, turns[arcGates[index]], turns[entryGates[head]]);
        if (turn <= until[head]) continue;
        until[head] = turn;
        if (head < swept) grown.push(head);
      }
    }
    for (let copy = 0; copy < copies; copy++) {
      if (until[copy] < inTurn.length) inTurn[until[copy]] += this.#weight[nodes[copy]];
    }
  }
}

/** For a sample that is drawn by bit planes. `reaches` is with no plan, and with the whole. */
export function inTurnByBlocks(
  network: Network,
  plan: Plan,
  sample: Sample,
  order: readonly number[],
): { reaches: Int32Array[]; inTurn: Float64Array } {
  const gates = new Gates(network, [plan]), turns = turnsOf(gates, plan, order);
  const gatesByTurn = Map.groupBy(turns.keys(), (gate) => turns[gate]);
  const search = new BlockSearch(network, gates, sample);
  const { run, tables: { sums } } = search.kernel;
  const inTurn = new Float64Array(order.length);
  const [baseline, reach] = [0, 1].map(() => new Int32Array(sample.count));
  for (let k = 0, width = 0; k < sample.count; k += width) {
    width = search.begin(k);
    const keepGain = () => {
      run.sumByLane();
      run.keepOpen();
      let total = 0;
      for (let i = 0, lane = (sample.first + k) % LANES; i < width; i++, lane++) {
        baseline[k + i] += sums[sumIndex(lane)];
        total += sums[sumIndex(lane)];
      }
      return total;
    };
    keepGain();
    reach.set(baseline.subarray(k, k + width), k);
    for (let turn = order.length - 1; turn >= 0; turn--) {
      for (const gate of gatesByTurn.get(turn) ?? []) run.open(gate);
      run.spread();
      inTurn[turn] += keepGain();
    }
  }
  return { reaches: [baseline, reach], inTurn };
}

/** Each gate's turn, and last that of no gate, which comes after them all. */
function turnsOf(gates: Gates, plan: Plan, order: readonly number[]): Int32Array {
  const actions = gates.byAction(plan), turns = new Int32Array(gates.count + 1).fill(order.length);
  if (
    order.length !== actions.length || !order.toSorted((a, b) => a - b).every((a, i) => a === i)
  ) {
    throw new RangeError(`An order must name each of the plan's ${actions.length} actions once.`);
  }
  for (let turn = order.length - 1; turn >= 0; turn--) turns.fill(turn, ...actions[order[turn]]);
  return turns;
}

/** `preventedInTurn` for any sample. */
export function inTurnOneByOne(
  network: Network,
  plan: Plan,
  sample: Sample,
  order: readonly number[],
): Float64Array {
  const gates = new Gates(network, [plan]), scenario = new GatedScenario(network, gates, sample);
  const tally = new TurnTally(network, gates, plan, order);
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    if (scenario.isMet) tally.add(scenario);
  }
  return tally.inTurn;
}
