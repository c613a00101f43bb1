import type { Kind, Pieces } from "../gates/mod.ts";
import type { Goal } from "../solution.ts";
import { IncrementalGains } from "./incremental_gains.ts";
import { exchange, fill, type SearchLimits } from "./local_search.ts";
import { Relaxation } from "./relaxation.ts";

/** The allowance of each phase at effort 1, in passes over the pieces. */
const RELAXATION_PASSES = 24, FILL_PASSES = 10, EXCHANGE_PASSES = 6;
/** A pass counts as at least this many nodes and arcs, so that small samples get more passes. */
const LEAST_PASS = 400_000;
const MOST_STEPS = 400;
/** At effort 1, the relaxation has stalled if so many steps close less than this share of the gap. */
const STALL_STEPS = 5, STALL_SHARE = 0.02;
/** A slice has at least so many scenarios, and so many nodes and arcs for each candidate. */
const SLICE_SCENARIOS = 500, SLICE_PER_CANDIDATE = 2, MOST_SLICES = 16;
/** Within so many times the gap allowed, a sliced one also stalls if a step gains this share of it. */
const NEAR_GAPS = 4, NEAR_STALL_SHARE = 0.25;

/** Limits that allow this many passes over the pieces, at effort 1. */
function passes(gains: IncrementalGains, count: number, goal: Goal): SearchLimits {
  const { weight, heads } = gains.pieces;
  const pass = Math.max(LEAST_PASS, weight.length + heads.length);
  return { work: count * goal.effort * pass, clock: goal.clock };
}

/** Makes these actions the plan, and spends what they leave of the budgets. */
export function complete(
  gains: IncrementalGains,
  ids: readonly number[],
  goal: Goal,
  kinds?: readonly Kind[],
): void {
  gains.moveTo(ids);
  fill(gains, passes(gains, FILL_PASSES, goal), kinds);
}

/** The least reach that would close the gap. Where a plan prevents most, it is a share of what is left. */
function enough({ pieces, reach }: IncrementalGains, bound: number, { gap }: Goal): number {
  return bound + gap * Math.min(pieces.baseline - bound, reach);
}

/** The slices of the first step. Each later step has half as many, so that the noise dies away. */
function slicesOf({ worlds, weight, heads, ids }: Pieces): number {
  return Math.floor(Math.min(
    MOST_SLICES,
    Math.max(...worlds.map(({ multiple, scenarios }) => multiple && scenarios)) / SLICE_SCENARIOS,
    (weight.length + heads.length) / Math.max(LEAST_PASS / 8, SLICE_PER_CANDIDATE * ids.length),
  ));
}

/** Relaxes from the plan, until it is proven good enough, or the bound stalls, or the work is spent. */
function relax(gains: IncrementalGains, goal: Goal): Relaxation {
  const { pieces, reach } = gains;
  const relaxation = new Relaxation(pieces, { ids: [...gains.plan] });
  const isOpen = () => reach > enough(gains, relaxation.bound, goal) && !goal.clock.expired();
  const steps = Math.min(
    MOST_STEPS * goal.effort,
    passes(gains, RELAXATION_PASSES, goal).work / (pieces.weight.length + pieces.heads.length),
  );
  const slices = slicesOf(pieces), history: number[] = [];
  while (history.length < steps && isOpen()) {
    relaxation.step(Math.max(1, slices / 2 ** history.length | 0));
    const last = relaxation.progress - (history.at(-1) ?? -Infinity);
    history.push(relaxation.progress);
    const allowed = enough(gains, relaxation.bound, goal) - relaxation.bound;
    const isNear = slices >= 4 && reach - relaxation.bound <= NEAR_GAPS * allowed;
    if (isNear && last < NEAR_STALL_SHARE * allowed / goal.effort) break;
    const window = Math.max(STALL_STEPS * goal.effort, history.length / 2);
    const before = history[Math.floor(history.length - 1 - window)] ?? -Infinity;
    const gained = relaxation.progress - before;
    if (history.length > 2 * STALL_STEPS && gained < STALL_SHARE * (reach - before)) break;
  }
  return relaxation;
}

/** The relaxation of some pieces, from their greedy plan. */
export function relaxGreedy(pieces: Pieces, goal: Goal): Relaxation {
  const gains = new IncrementalGains(pieces);
  complete(gains, [], goal);
  return relax(gains, goal);
}

/**
 * Relaxes from the plan, rounds, and improves the better of the two by exchanges. Leaves the best
 * plan in `gains`, and returns the proven bound on reach, summed over the scenarios.
 */
export function optimise(gains: IncrementalGains, goal: Goal): number {
  const start = { ids: [...gains.plan], reach: gains.reach };
  const relaxation = relax(gains, goal);
  const aim = enough(gains, relaxation.bound, goal);
  if (start.reach > aim && !goal.clock.expired()) {
    complete(gains, relaxation.round(), goal);
    if (gains.reach >= start.reach) gains.moveTo(start.ids);
    exchange(gains, aim, passes(gains, EXCHANGE_PASSES, goal));
  }
  return relaxation.bound;
}
