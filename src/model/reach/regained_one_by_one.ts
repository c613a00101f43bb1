/**
 * A plan's reach, and what dropping each of its actions regains, one scenario at a time.
 *
 * Method. The scenario is searched under the whole plan, noting each copy that one action alone
 * keeps the news from. The search then carries on from each action's copies, and is undone. Only
 * the actions that a scenario meets cost anything.
 *
 * @module
 */
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { GatedScenario } from "./gated_scenario.ts";
import { Gates } from "./gates.ts";
import { TurnTally } from "./in_turn.ts";

/** One plan's figures on a sample. */
export interface PlanScore {
  /** Each scenario's reach with no plan, and with this one. */
  readonly reaches: readonly Int32Array[];
  readonly regained: Float64Array;
  /** Only if an order was given. */
  readonly inTurn?: Float64Array;
}

/** `scorePlan` for any sample. */
export function scoreOneByOne(
  network: Network,
  plan: Plan,
  sample: Sample,
  order?: readonly number[],
): PlanScore {
  const gates = new Gates(network, [plan]);
  const [actions, closings] = [gates.byAction(plan), gates.closings(plan)];
  const actionOf = new Int32Array(gates.count);
  actions.forEach(([from, to], action) => actionOf.fill(action, from, to));
  const scenario = new GatedScenario(network, gates, sample);
  const search = new ClosedSearch(scenario, gates.count, network.weight);
  const regained = new Float64Array(actions.length);
  const tally = order && new TurnTally(network, gates, plan, order);
  const [baseline, reach] = [0, 1].map(() => new Int32Array(sample.count));
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    reach[k] = baseline[k] = search.whole();
    if (!scenario.isMet) continue;
    tally?.add(scenario);
    const stops = search.start().filter(({ gate }) => closings[gate] === 1);
    reach[k] = search.found();
    stops.sort((a, b) => a.gate - b.gate);
    for (let from = 0, to = 0; from < stops.length; from = to) {
      const action = actionOf[stops[from].gate];
      while (to < stops.length && actionOf[stops[to].gate] === action) to++;
      regained[action] += search.regain(stops, from, to);
    }
  }
  return { reaches: [baseline, reach], regained, ...(tally && { inTurn: tally.inTurn }) };
}

/** A copy that one gate alone has kept the news from. */
interface Stop {
  readonly gate: number;
  readonly copy: number;
}

/** A search of a scenario with every gate closed. */
class ClosedSearch {
  readonly #scenario: GatedScenario;
  readonly #none: number;
  readonly #weight: Int32Array;
  #seen = new Uint8Array();
  #queue = new Int32Array();
  #queued = 0;

  constructor(scenario: GatedScenario, none: number, weight: Int32Array) {
    this.#scenario = scenario;
    this.#none = none;
    this.#weight = weight;
  }

  /** Searches the scenario at hand from its starters. */
  start(): Stop[] {
    const { copies, startGates, explorer: { starters } } = this.#scenario;
    if (copies > this.#seen.length) {
      [this.#seen, this.#queue] = [new Uint8Array(2 * copies), new Int32Array(2 * copies)];
    }
    this.#seen.fill(0, 0, copies);
    this.#queued = 0;
    const stops: Stop[] = [];
    for (let copy = 0; copy < starters; copy++) {
      if (startGates[copy] === this.#none) this.#enter(copy);
      else stops.push({ gate: startGates[copy], copy });
    }
    this.#spread(stops);
    return stops;
  }

  /** The weight of the whole scenario. */
  whole(): number {
    const { copies, explorer: { nodes } } = this.#scenario;
    let reach = 0;
    for (let copy = 0; copy < copies; copy++) reach += this.#weight[nodes[copy]];
    return reach;
  }

  /** The weight that the last search found. */
  found(): number {
    const { nodes } = this.#scenario.explorer;
    let reach = 0;
    for (let at = 0; at < this.#queued; at++) reach += this.#weight[nodes[this.#queue[at]]];
    return reach;
  }

  /** The further weight that news reaches if it gets past the stops `from` up to `to`. */
  regain(stops: readonly Stop[], from: number, to: number): number {
    this.#queued = 0;
    for (let at = from; at < to; at++) if (!this.#seen[stops[at].copy]) this.#enter(stops[at].copy);
    this.#spread();
    for (let at = 0; at < this.#queued; at++) this.#seen[this.#queue[at]] = 0;
    return this.found();
  }

  #enter(copy: number): void {
    this.#seen[copy] = 1;
    this.#queue[this.#queued++] = copy;
  }

  #spread(stops?: Stop[]): void {
    const { arcGates, entryGates, explorer: { offsets, heads } } = this.#scenario;
    const none = this.#none, seen = this.#seen;
    for (let front = 0; front < this.#queued; front++) {
      const tail = this.#queue[front];
      for (let index = offsets[tail], end = offsets[tail + 1]; index < end; index++) {
        const copy = heads[index];
        if (seen[copy]) continue;
        const onArc = arcGates[index], onEntry = entryGates[copy];
        if (onArc === none && onEntry === none) this.#enter(copy);
        else if (onArc === none) stops?.push({ gate: onEntry, copy });
        else if (onEntry === none) stops?.push({ gate: onArc, copy });
      }
    }
  }
}
