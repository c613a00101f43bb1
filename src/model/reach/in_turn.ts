/**
 * What each action of a plan adds to those before it, in one search of each scenario.
 *
 * Notation. A gate's *turn* is the place in the order of the first action that closes it.
 *
 * Method. A scenario is searched with every gate closed. The gates are then opened from the last turn
 * to the first, and the search carries on, since that can only add to what is reached.
 *
 * @module
 */
import { LANES } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { BlockSearch, sumIndex } from "./block_search.ts";
import { ClosedSearch, type Stop } from "./closed_search.ts";
import { GatedScenario } from "./gated_scenario.ts";
import { Gates } from "./gates.ts";

/** Adds up, over sparse scenarios, what is prevented at each turn. */
export class TurnTally {
  readonly inTurn: Float64Array;
  readonly #turns: Int32Array;
  readonly #weight: Int32Array;
  /** For each turn, the copies that wait for its gates to open; and a bit for each turn with any. */
  readonly #waiting: number[][];
  readonly #isDue: Int32Array;

  constructor({ weight }: Network, gates: Gates, plan: Plan, order: readonly number[]) {
    this.inTurn = new Float64Array(order.length);
    this.#turns = turnsOf(gates, plan, order);
    this.#weight = weight;
    this.#waiting = order.map(() => []);
    this.#isDue = new Int32Array(Math.ceil(order.length / 32));
  }

  /** Carries on a search with every gate closed, which has `seen` some copies, from its stops. */
  add(scenario: GatedScenario, seen: Uint8Array, stops: readonly Stop[]): void {
    const turns = this.#turns, isDue = this.#isDue;
    for (const { gate, other, copy } of stops) {
      this.#wait(copy, Math.min(turns[gate], turns[other]));
    }
    for (let word = isDue.length - 1; word >= 0; word--) {
      while (isDue[word] !== 0) {
        const turn = 32 * word + 31 - Math.clz32(isDue[word]);
        this.#open(turn, scenario, seen);
        isDue[word] &= ~(1 << turn);
      }
    }
  }

  #wait(copy: number, turn: number): void {
    this.#waiting[turn].push(copy);
    this.#isDue[turn >> 5] |= 1 << turn;
  }

  #open(turn: number, { arcGates, entryGates, explorer }: GatedScenario, seen: Uint8Array): void {
    const { nodes, offsets, heads } = explorer, turns = this.#turns, stack = this.#waiting[turn];
    while (stack.length > 0) {
      const copy = stack.pop()!;
      if (seen[copy]) continue;
      seen[copy] = 1;
      this.inTurn[turn] += this.#weight[nodes[copy]];
      for (let index = offsets[copy], end = offsets[copy + 1]; index < end; index++) {
        const head = heads[index];
        if (seen[head]) continue;
        const own = Math.min(turns[arcGates[index]], turns[entryGates[head]]);
        if (own < turn) this.#wait(head, own);
        else stack.push(head);
      }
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
  const search = new ClosedSearch(scenario, gates.count, network.weight);
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    if (!scenario.isMet) continue;
    const stops = search.start();
    tally.add(scenario, search.seen, stops);
  }
  return tally.inTurn;
}
