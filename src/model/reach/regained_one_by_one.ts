/**
 * What dropping each action of a plan regains, one scenario at a time.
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

/** `regainedByAction` for any sample. */
export function regainedOneByOne(network: Network, plan: Plan, sample: Sample): Float64Array {
  const gates = new Gates(network, [plan]);
  const [actions, closings] = [gates.byAction(plan), gates.closings(plan)];
  const actionOf = new Int32Array(gates.count);
  actions.forEach(([from, to], action) => actionOf.fill(action, from, to));
  const scenario = new GatedScenario(network, gates, sample);
  const search = new ClosedSearch(scenario, gates.count, network.weight);
  const regained = new Float64Array(actions.length);
  for (let k = 0; k < sample.count; k++) {
    scenario.draw(k);
    if (!scenario.isMet) continue;
    const stops = search.start().filter(({ gate }) => closings[gate] === 1);
    for (const [action, own] of Map.groupBy(stops, ({ gate }) => actionOf[gate])) {
      regained[action] += search.regain(own);
    }
  }
  return regained;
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

  /** The further weight that news reaches if it gets past some stops. */
  regain(stops: readonly Stop[]): number {
    const { nodes } = this.#scenario.explorer;
    this.#queued = 0;
    for (const { copy } of stops) if (!this.#seen[copy]) this.#enter(copy);
    this.#spread();
    let reach = 0;
    for (let index = 0; index < this.#queued; index++) {
      reach += this.#weight[nodes[this.#queue[index]]];
      this.#seen[this.#queue[index]] = 0;
    }
    return reach;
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
