import type { Grouping } from "../../common/mod.ts";
import { Dominators, NO_ACTION, type Pieces, placeOf } from "../gates/mod.ts";

/**
 * A plan under change, with its exact reach on the sample and the exact gain of every further
 * action. A change costs one dominator tree for each piece that it touches.
 */
export class IncrementalGains {
  readonly pieces: Pieces;
  /** The ids of the plan's actions, oldest first. The sample need not meet them. */
  readonly plan = new Set<number>();
  /** For each candidate, the reach that it would prevent if it alone were added, less its penalty. */
  readonly gain: Float64Array;
  /** What is left of each budget. */
  readonly left: number[];
  /** Summed over the scenarios, with the penalties of the plan's actions. */
  reach: number;
  /** Nodes and arcs visited so far. */
  work = 0;
  readonly #taken: Uint8Array;
  readonly #dominators: Dominators;
  /** The pieces in which each candidate appears. */
  readonly #appearances: Grouping;
  /** Each piece's entries in `gain`, so that they can be taken back: a run of actions and gains. */
  readonly #entryCount: Int32Array;
  readonly #entryAction: Int32Array;
  readonly #entryGain: Int32Array;
  readonly #pieceReach: Int32Array;
  readonly #stale: Uint8Array;

  /** Starts with the empty plan. */
  constructor(pieces: Pieces) {
    const count = pieces.starts.length - 1;
    this.pieces = pieces;
    const { penalty } = pieces.actions;
    this.gain = new Float64Array(pieces.ids.length);
    if (penalty) pieces.ids.forEach((id, action) => this.gain[action] = -penalty[id]);
    this.left = [...pieces.actions.budgets];
    this.reach = pieces.fixed;
    this.#taken = new Uint8Array(this.gain.length);
    this.#dominators = new Dominators(pieces, pieces.largest);
    this.#appearances = appearancesOf(pieces);
    this.#entryCount = new Int32Array(count);
    this.#entryAction = new Int32Array(pieces.weight.length);
    this.#entryGain = new Int32Array(pieces.weight.length);
    this.#pieceReach = new Int32Array(count);
    this.#stale = new Uint8Array(count);
    for (let piece = 0; piece < count; piece++) this.#refresh(piece);
  }

  /** The reach that the action with this id would prevent if it alone were added. */
  gainOf(id: number): number {
    return this.gain[placeOf(this.pieces, id)] ?? 0;
  }

  /** Adds each of these actions that the plan lacks, and drops each that it has. */
  toggle(changes: readonly number[]): void {
    const { actions } = this.pieces;
    const { offsets, places } = this.#appearances;
    const touched: number[] = [];
    for (const id of changes) {
      const added = !this.plan.delete(id);
      if (added) this.plan.add(id);
      this.left[actions.kindOf(id)] -= added ? actions.costOf(id) : -actions.costOf(id);
      if (actions.penalty) this.reach += added ? actions.penalty[id] : -actions.penalty[id];
      const action = placeOf(this.pieces, id);
      if (action === NO_ACTION) continue;
      this.#taken[action] = Number(added);
      for (let i = offsets[action]; i < offsets[action + 1]; i++) {
        if (!this.#stale[places[i]]) touched.push(places[i]);
        this.#stale[places[i]] = 1;
      }
    }
    for (const piece of touched) this.#refresh(piece);
  }

  /** Makes these actions the plan, in this order. */
  moveTo(ids: readonly number[]): void {
    const wanted = new Set(ids);
    this.toggle([...wanted.symmetricDifference(this.plan)]);
    this.plan.clear();
    for (const id of wanted) this.plan.add(id);
  }

  #refresh(piece: number): void {
    const { starts, offsets, worlds } = this.pieces;
    let world = 0;
    while (piece >= worlds[world].end) world++;
    const { multiple } = worlds[world];
    if (multiple === 0) return;
    const { bridge, dominated } = this.#dominators;
    const gain = this.gain, actions = this.#entryAction, gains = this.#entryGain;
    const first = starts[piece], end = starts[piece + 1];
    for (let i = first + this.#entryCount[piece] - 1; i >= first; i--) {
      gain[actions[i]] -= multiple * gains[i];
    }
    const reached = this.#dominators.analyse(first, end, this.#taken);
    let entry = first;
    for (let node = 1; node < reached; node++) {
      if (bridge[node] < 0) continue;
      gain[bridge[node]] += multiple * dominated[node];
      actions[entry] = bridge[node];
      gains[entry++] = dominated[node];
    }
    this.#entryCount[piece] = entry - first;
    this.reach += multiple * (dominated[0] - this.#pieceReach[piece]);
    this.#pieceReach[piece] = dominated[0];
    this.#stale[piece] = 0;
    this.work += end - first + offsets[end] - offsets[first];
  }
}

function appearancesOf({ ids, starts, offsets: arcOffsets, gates }: Pieces): Grouping {
  const offsets = new Int32Array(ids.length + 1);
  for (let arc = 0; arc < gates.length; arc++) if (gates[arc] >= 0) offsets[gates[arc]]++;
  for (let action = 1; action < offsets.length; action++) offsets[action] += offsets[action - 1];
  const places = new Int32Array(offsets[offsets.length - 1]);
  for (let piece = starts.length - 2; piece >= 0; piece--) {
    for (let arc = arcOffsets[starts[piece]]; arc < arcOffsets[starts[piece + 1]]; arc++) {
      if (gates[arc] >= 0) places[--offsets[gates[arc]]] = piece;
    }
  }
  return { offsets, places };
}
