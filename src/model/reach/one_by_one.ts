/**
 * Reach one scenario at a time, for cascades too sparse to share a search and for Latin samples.
 *
 * Method. Each scenario is drawn once, as the small graph of what news reaches with no plan. A plan
 * is then a search of that graph, which draws nothing, and is skipped if the scenario meets none of
 * the plan's gates.
 *
 * @module
 */
import { Draws, drawsBySkips } from "../draws/mod.ts";
import type { Network } from "../instance.ts";
import type { Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { Batches } from "./batches.ts";
import { Explorer } from "./explorer.ts";
import { Gates } from "./gates.ts";

/** `reachByScenario` for any sample. */
export function reachOneByOne(
  network: Network,
  plans: readonly Plan[],
  sample: Sample,
): Int32Array[] {
  const gates = new Gates(network, plans);
  if (gates.count === 0 && drawsBySkips(network)) {
    const batches = new Batches(network, sample, new Draws(network, sample));
    const reach = new Int32Array(sample.count);
    for (let k = 0; k < reach.length; k++) reach[k] = batches.reach(k);
    return plans.map(() => reach.slice());
  }
  const search = new ScenarioSearch(network, gates, sample);
  const closed = plans.map((plan) => gates.closings(plan));
  const reaches = plans.map(() => new Int32Array(sample.count));
  for (let k = 0; k < sample.count; k++) {
    const baseline = search.begin(k);
    for (let plan = 0; plan < plans.length; plan++) {
      reaches[plan][k] = search.meets(closed[plan]) ? search.reach(closed[plan]) : baseline;
    }
  }
  return reaches;
}

/** `regainedByAction` for any sample. Only the actions that a scenario meets cost anything. */
export function regainedOneByOne(network: Network, plan: Plan, sample: Sample): Float64Array {
  const gates = new Gates(network, [plan]);
  const search = new ScenarioSearch(network, gates, sample);
  const [actions, closed] = [gates.byAction(plan), gates.closings(plan)];
  const actionOf = new Int32Array(gates.count);
  actions.forEach(([from, to], action) => actionOf.fill(action, from, to));
  const regained = new Float64Array(actions.length);
  for (let k = 0; k < sample.count; k++) {
    search.begin(k);
    if (search.meets(closed)) search.addRegained(closed, actionOf, regained);
  }
  return regained;
}

/** Searches a scenario with any of some gates closed. */
class ScenarioSearch {
  readonly #network: Network;
  readonly #explorer: Explorer;
  /** These two hold a gate plus 1, or 0. */
  readonly #gateOfArc: Int32Array;
  readonly #gateOfNode: Int32Array;

  // The scenario at hand.
  #copies = 0;
  /** The gate that would stop each live arc, or −1. */
  readonly #blocks: Int32Array;
  /** The gates that would change anything. */
  #met: number[] = [];

  // The search at hand.
  readonly #seen: Uint8Array;
  readonly #queue: Int32Array;
  #queued = 0;
  /** Each gate that alone has kept the news from a copy. */
  #stopped: { gate: number; copy: number }[] = [];

  constructor(network: Network, gates: Gates, sample: Sample) {
    const [nodes, arcs] = [network.weight.length, network.heads.length];
    this.#network = network;
    this.#explorer = new Explorer(network, sample);
    this.#gateOfArc = new Int32Array(arcs);
    this.#gateOfNode = new Int32Array(nodes);
    let gate = 0;
    for (const arc of gates.arcs) this.#gateOfArc[arc] = ++gate;
    for (const node of gates.nodes) this.#gateOfNode[node] = ++gate;
    this.#blocks = new Int32Array(arcs);
    this.#seen = new Uint8Array(nodes);
    this.#queue = new Int32Array(nodes);
  }

  /** Draws scenario k, and returns its reach with no plan. */
  begin(k: number): number {
    const copies = this.#copies = this.#explorer.explore(k);
    const { nodes, offsets, arcs, draws } = this.#explorer;
    const { weight } = this.#network;
    this.#met = [];
    for (let index = 0; index < offsets[copies]; index++) {
      const gate = this.#gateOfArc[arcs[index]] - 1;
      const works = gate >= 0 && draws.isBlockable(arcs[index], k);
      this.#blocks[index] = works ? gate : -1;
      if (works) this.#met.push(gate);
    }
    let reach = 0;
    for (let copy = 0; copy < copies; copy++) {
      if (this.#gateOfNode[nodes[copy]] > 0) this.#met.push(this.#gateOfNode[nodes[copy]] - 1);
      reach += weight[nodes[copy]];
    }
    return reach;
  }

  /** Whether any closed gate bears on the scenario. */
  meets(closed: Uint8Array): boolean {
    return this.#met.some((gate) => closed[gate] > 0);
  }

  /** The scenario's reach with these gates closed. */
  reach(closed: Uint8Array): number {
    const { nodes, starters } = this.#explorer;
    this.#seen.fill(0, 0, this.#copies);
    this.#queued = 0;
    this.#stopped = [];
    for (let copy = 0; copy < starters; copy++) {
      const gate = this.#gateOfNode[nodes[copy]] - 1;
      if (gate >= 0 && closed[gate]) this.#stopped.push({ gate, copy });
      else this.#enter(copy);
    }
    return this.#spread(closed);
  }

  /** Adds, for each action, the reach that dropping it gives back in the scenario. */
  addRegained(closed: Uint8Array, actionOf: Int32Array, regained: Float64Array): void {
    this.reach(closed);
    const stopped = this.#stopped.filter(({ gate }) => closed[gate] === 1);
    for (const [action, stops] of Map.groupBy(stopped, ({ gate }) => actionOf[gate])) {
      this.#queued = 0;
      for (const { copy } of stops) if (!this.#seen[copy]) this.#enter(copy);
      regained[action] += this.#spread(closed);
      for (let i = 0; i < this.#queued; i++) this.#seen[this.#queue[i]] = 0;
    }
  }

  #enter(copy: number): void {
    this.#seen[copy] = 1;
    this.#queue[this.#queued++] = copy;
  }

  /** Carries news on from the queue, and returns the weight of all that was ever in it. */
  #spread(closed: Uint8Array): number {
    const { nodes, offsets, heads } = this.#explorer;
    const { weight, suspension } = this.#network;
    let reach = 0;
    for (let front = 0; front < this.#queued; front++) {
      const copy = this.#queue[front];
      reach += weight[nodes[copy]];
      for (let index = offsets[copy]; index < offsets[copy + 1]; index++) {
        const head = heads[index];
        if (this.#seen[head]) continue;
        const block = this.#blocks[index];
        const entry = suspension === "remove" ? this.#gateOfNode[nodes[head]] - 1 : -1;
        const isBlocked = block >= 0 && closed[block] > 0,
          isBarred = entry >= 0 && closed[entry] > 0;
        if (isBlocked !== isBarred) {
          this.#stopped.push({ gate: isBlocked ? block : entry, copy: head });
        } else if (!isBlocked) this.#enter(head);
      }
    }
    return reach;
  }
}
