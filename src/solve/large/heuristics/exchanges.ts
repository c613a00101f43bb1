import type { Heuristic } from "../../heuristic.ts";
import { bestBuys } from "../fill.ts";
import type { IncrementalGains } from "../incremental_gains.ts";
import type { Search } from "../search.ts";

/** Its allowance, in passes over the pieces: about a quarter of the relaxation's. */
const PASSES = 6;

/**
 * Drops each action of the best plan in turn, newest first, and spends its cost elsewhere if that
 * prevents more. Stops when a whole round changes nothing, or once the gap is closed.
 */
export const exchanges: Heuristic<Search> = {
  name: "exchanges",
  propose(search) {
    const { gains, goal: { clock }, relaxed: { aim } } = search;
    gains.moveTo(search.best.ids);
    const end = gains.work + search.workOf(PASSES);
    const isDone = () => gains.reach <= aim || gains.work >= end || clock.expired();
    for (let before = Infinity; gains.reach < before;) {
      before = gains.reach;
      for (const action of [...gains.plan].reverse()) {
        if (isDone()) return [[...gains.plan]];
        replace(gains, action);
      }
    }
    return [[...gains.plan]];
  },
};

function replace(gains: IncrementalGains, action: number): void {
  const { actions } = gains.pieces;
  const before = gains.reach;
  gains.toggle([action]);
  const buys = bestBuys(gains, actions.kindOf(action), actions.costOf(action));
  const promised = buys.reduce((sum, buy) => sum + gains.gainOf(buy), 0);
  if (gains.reach - promised >= before) return gains.toggle([action]);
  gains.toggle(buys);
  // Gains can overlap, so several actions together may prevent less than they promised.
  if (gains.reach >= before) gains.toggle([...buys, action]);
}
