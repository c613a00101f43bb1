/**
 * The large-scale solver: a search for a plan that is good on the sample, with a proven bound.
 *
 * Method. A greedy plan starts the relaxation (relaxation.ts), which proves the bound. The
 * heuristics (heuristics/) then try to beat that plan, for as long as a gap is left.
 *
 * Complexity. A fixed number of passes over the pieces.
 *
 * @module
 */
import type { Kind, Pieces } from "../gates/mod.ts";
import { type Heuristic, type Ids, type Proposal, proposals } from "../heuristic.ts";
import type { Goal } from "../solution.ts";
import { fill } from "./fill.ts";
import { IncrementalGains } from "./incremental_gains.ts";
import { Relaxation } from "./relaxation.ts";

/** The allowances at effort 1, in passes over the pieces. Most of the work goes to the proof. */
const RELAXATION_PASSES = 24, FILL_PASSES = 10;
/** A pass counts as at least this many nodes and arcs, so that small samples get more passes. */
const LEAST_PASS = 400_000;
/** A step also has a fixed cost, so even the smallest sample gets no more steps than this. */
const MOST_STEPS = 400;
/** The relaxation has stalled if so many steps, at effort 1, close less than this fraction of the gap. */
const STALL_STEPS = 5, STALL_FRACTION = 0.02;
/** A slice needs so many scenarios, and nodes and arcs for each candidate, or its flow is mostly noise. */
const SLICE_SCENARIOS = 500, SLICE_PER_CANDIDATE = 2, MOST_SLICES = 16;
/**
 * Sliced steps converge in a few passes. So once the gap is within `NEAR_GAPS` times the one
 * allowed, a single step that gains under `NEAR_STALL` times the one allowed ends the relaxation.
 */
const NEAR_GAPS = 4, NEAR_STALL = 0.25;

/** A relaxation that has been run. */
export interface Relaxed {
  readonly relaxation: Relaxation;
  /** A plan that reaches no more than this closes the gap. */
  readonly aim: number;
}

/** The best plan so far for some pieces, and what a heuristic needs to find a better one. */
export class Search {
  /** A heuristic may leave any plan in it. */
  readonly gains: IncrementalGains;
  /** Its reach is infinite until a plan has been offered. */
  best: Proposal & { readonly reach: number } = { ids: [], foundBy: "none", reach: Infinity };
  #relaxed: Relaxed | undefined;

  /** @param starts Affordable plans to beat. */
  constructor(readonly pieces: Pieces, readonly goal: Goal, readonly starts: readonly Ids[] = []) {
    this.gains = new IncrementalGains(pieces);
  }

  /** Tries each heuristic of a table, and gives the best plan. */
  run(table: readonly Heuristic<Search>[]): Proposal {
    for (const proposal of proposals(table, this, this.goal)) {
      if (this.offer(proposal)) this.goal.onLead?.(proposal.foundBy);
    }
    return this.best;
  }

  /** Keeps a plan if it is the best yet, and says whether it was. */
  offer(proposal: Proposal): boolean {
    const reach = this.reachOf(proposal.ids), isBest = reach < this.best.reach;
    if (isBest) this.best = { ...proposal, reach };
    return isBest;
  }

  /** A plan's reach, summed over the scenarios. */
  reachOf(ids: Ids): number {
    this.gains.moveTo(ids);
    return this.gains.reach;
  }

  /** These actions, and those that the rest of the budgets buy greedily, in the order of `kinds`. */
  completed(ids: Ids, kinds?: readonly Kind[]): Ids {
    this.gains.moveTo(ids);
    fill(this.gains, { work: this.workOf(FILL_PASSES), clock: this.goal.clock }, kinds);
    return [...this.gains.plan];
  }

  /** The nodes and arcs that so many passes may visit, scaled by the effort. */
  workOf(passes: number): number {
    return passes * this.goal.effort * Math.max(LEAST_PASS, sizeOf(this.pieces));
  }

  /** The relaxation. It is run when it is first asked for, from the best plan at that time. */
  get relaxed(): Relaxed {
    return this.#relaxed ??= this.#relax();
  }

  /** Takes steps until the plan is proven good enough, or the bound stalls, or the work is spent. */
  #relax(): Relaxed {
    this.offer(this.best);
    const { pieces, best: { ids, reach }, goal: { gap, effort, clock } } = this;
    const relaxation = new Relaxation(pieces, { ids });
    // Where a plan prevents most of the reach, the gap is taken of the little that is left.
    const aim = () => relaxation.bound + gap * Math.min(pieces.baseline - relaxation.bound, reach);
    const steps = Math.min(MOST_STEPS * effort, this.workOf(RELAXATION_PASSES) / sizeOf(pieces));
    const slices = slicesOf(pieces), history: number[] = [];
    while (history.length < steps && reach > aim() && !clock.expired()) {
      relaxation.step(Math.max(1, slices / 2 ** history.length | 0));
      const last = relaxation.progress - (history.at(-1) ?? -Infinity);
      history.push(relaxation.progress);
      const allowed = aim() - relaxation.bound;
      const isNear = slices >= 4 && reach - relaxation.bound <= NEAR_GAPS * allowed;
      if (isNear && last < NEAR_STALL * allowed / effort) break;
      const window = Math.max(STALL_STEPS * effort, history.length / 2);
      const before = history[Math.floor(history.length - 1 - window)] ?? -Infinity;
      const gained = relaxation.progress - before;
      if (history.length > 2 * STALL_STEPS && gained < STALL_FRACTION * (reach - before)) break;
    }
    return { relaxation, aim: aim() };
  }
}

/** The relaxation of some pieces, from their greedy plan. */
export function relaxGreedy(pieces: Pieces, goal: Goal): Relaxation {
  const search = new Search(pieces, goal);
  search.offer({ ids: search.completed([]), foundBy: "greedy" });
  return search.relaxed.relaxation;
}

function sizeOf({ weight, heads }: Pieces): number {
  return weight.length + heads.length;
}

/** The slices of the first step. Each later step has half as many, so that the noise dies away. */
export function slicesOf(pieces: Pieces): number {
  const scenarios = pieces.worlds.map(({ multiple, scenarios }) => multiple && scenarios);
  return Math.floor(Math.min(
    MOST_SLICES,
    Math.max(...scenarios) / SLICE_SCENARIOS,
    sizeOf(pieces) / Math.max(LEAST_PASS / 8, SLICE_PER_CANDIDATE * pieces.ids.length),
  ));
}
