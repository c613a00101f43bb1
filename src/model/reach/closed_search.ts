import type { GatedScenario } from "./gated_scenario.ts";

/** A copy that a gate has kept the news from. */
export interface Stop {
  readonly gate: number;
  readonly copy: number;
  /** A second gate on the same route, or the number that stands for none. */
  readonly other: number;
}

/** A search of a scenario with every gate closed. */
export class ClosedSearch {
  readonly #scenario: GatedScenario;
  readonly #none: number;
  readonly #weight: Int32Array;
  /** 1 for each copy that {@linkcode start} reached. */
  seen = new Uint8Array();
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
    if (copies > this.seen.length) {
      [this.seen, this.#queue] = [new Uint8Array(2 * copies), new Int32Array(2 * copies)];
    }
    this.seen.fill(0, 0, copies);
    this.#queued = 0;
    const stops: Stop[] = [];
    for (let copy = 0; copy < starters; copy++) {
      if (startGates[copy] === this.#none) this.#enter(copy);
      else stops.push({ gate: startGates[copy], copy, other: this.#none });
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
    for (let at = from; at < to; at++) if (!this.seen[stops[at].copy]) this.#enter(stops[at].copy);
    this.#spread();
    for (let at = 0; at < this.#queued; at++) this.seen[this.#queue[at]] = 0;
    return this.found();
  }

  #enter(copy: number): void {
    this.seen[copy] = 1;
    this.#queue[this.#queued++] = copy;
  }

  #spread(stops?: Stop[]): void {
    const { arcGates, entryGates, explorer: { offsets, heads } } = this.#scenario;
    const none = this.#none, seen = this.seen;
    for (let front = 0; front < this.#queued; front++) {
      const tail = this.#queue[front];
      for (let index = offsets[tail], end = offsets[tail + 1]; index < end; index++) {
        const copy = heads[index];
        if (seen[copy]) continue;
        const onArc = arcGates[index], onEntry = entryGates[copy];
        if (onArc === none && onEntry === none) this.#enter(copy);
        else if (onArc === none) stops?.push({ gate: onEntry, copy, other: none });
        else stops?.push({ gate: onArc, copy, other: onEntry });
      }
    }
  }
}
