/** Spending a budget greedily, on exact gains. @module */
import { Clock } from "../clock.ts";
import { ACCOUNT, EDGE, highest, type Kind, pack, SOURCE } from "../gates/mod.ts";
import type { IncrementalGains } from "./incremental_gains.ts";

/** When a search stops. */
export interface SearchLimits {
  /** In nodes and arcs visited. */
  readonly work: number;
  readonly clock: Clock;
}

/** Scanning this many gains takes about as long as visiting one arc of a dominator tree. */
const SCANS_PER_VISIT = 4;
/** The greedy baseline's allowance. It is ample, so that a comparison with it is fair. */
const GREEDY_WORK = 200_000_000;

/** The ids of up to `count` affordable actions of one kind, by falling gain for their cost. */
export function bestBuys(gains: IncrementalGains, kind: Kind, count: number): number[] {
  const { gain, pieces: { ids, cost, runs: { [kind]: run } } } = gains;
  const left = gains.left[kind];
  if (left === 0) return [];
  gains.work += (run.end - run.first) / SCANS_PER_VISIT;
  const ranked = highest(
    run,
    count,
    (action) => cost[action] <= left ? gain[action] / cost[action] : 0,
  );
  return pack(ranked, left, (action) => cost[action]).map((action) => ids[action]);
}

/**
 * Spends what is left on the action that prevents most for its cost, again and again, until none
 * prevents anything. By default actions on nodes come first, as they make arcs needless far more
 * often than the reverse. Where updating the gains after each action would exceed the work allowed,
 * it takes several actions between updates; past the deadline, all that are left.
 */
export function fill(
  gains: IncrementalGains,
  limits: SearchLimits,
  kinds: readonly Kind[] = [SOURCE, ACCOUNT, EDGE],
): void {
  const start = gains.work;
  let updates = 0;
  for (const kind of kinds) {
    const { first, end } = gains.pieces.runs[kind];
    for (let late = false; !late && gains.left[kind] > 0;) {
      late = limits.clock.expired();
      const spent = gains.work - start;
      const updatesLeft = spent === 0 ? Infinity : (limits.work - spent) / (spent / updates);
      const wanted = Math.min(gains.left[kind], end - first);
      const count = late ? wanted : Math.max(1, Math.round(wanted / Math.max(1, updatesLeft)));
      const buys = bestBuys(gains, kind, count);
      if (buys.length === 0) break;
      gains.toggle(buys);
      updates++;
    }
  }
}

/** {@linkcode fill}, with work enough to update after every action on all but the largest jobs. */
export function addGreedily(gains: IncrementalGains): void {
  fill(gains, { work: GREEDY_WORK, clock: new Clock(Infinity) });
}
