import { tailOf } from "../graph/mod.ts";
import { type Network, type Plan, valueAt } from "../model/mod.ts";

const SILENCED = 1, REMOVED = 2, THROTTLED = 4, HAS_BLOCK = 8;

/** A network with a plan folded into its chances. It copies nothing of the arcs' length. */
export class PlannedNetwork {
  readonly network: Network;
  readonly #blocked: Set<number>;
  /** What the plan does to each node, as bits. */
  readonly #marks: Uint8Array;

  constructor(network: Network, { blocked, suspended, throttled = [] }: Plan) {
    this.network = network;
    this.#blocked = new Set(blocked);
    this.#marks = new Uint8Array(network.weight.length);
    const suspension = SILENCED | (network.suspension === "remove" ? REMOVED : 0);
    for (const node of suspended) this.#marks[node] |= suspension;
    for (const node of throttled) this.#marks[node] |= THROTTLED;
    for (const arc of blocked) this.#marks[tailOf(network, arc)] |= HAS_BLOCK;
  }

  /** Calls `visit` for each source that may start the news, with its chance. */
  forEachStart(visit: (source: number, chance: number) => void): void {
    const { sources, startChance = 1 } = this.network;
    sources.forEach((source, place) => {
      const chance = this.#marks[source] & SILENCED ? 0 : valueAt(startChance, place);
      if (chance > 0) visit(source, chance);
    });
  }

  /** The chance that an arc out of `tail` carries news that has reached `tail`. */
  carries(tail: number, arc: number): number {
    const { heads, disbelief, success } = this.network, marks = this.#marks[tail];
    if (this.#marks[heads[arc]] & REMOVED) return 0;
    const isBlocked = marks & THROTTLED || (marks & HAS_BLOCK && this.#blocked.has(arc));
    return (1 - valueAt(disbelief, arc)) * (isBlocked ? 1 - valueAt(success, arc) : 1);
  }
}
