/** Plans that spend the budgets down a ranking of a log's accounts. @module */
import {
  FORECAST_VERSION,
  ranker,
  type RankingName,
  RANKINGS,
  type RankOptions,
  underAction,
} from "../../../log/mod.ts";
import { pack, rankedPlan, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import type { Kind } from "./kind.ts";
import { checked, distinctPlan, loadInstance, type Solved } from "./solved.ts";
import { loadActs, loadTimeline } from "./timelines.ts";
import { type Listed, planFor, someWindows, termsOf, type WindowsTask } from "./windows.ts";

export interface RankingTask extends WindowsTask, RankOptions {
  readonly method: RankingName;
}

/** A standing plan, at the start of its one window. It may also block arcs and suspend sources. */
export const ranking: Kind<RankingTask, Solved> = {
  name: "ranking",
  stage: "solve",
  version: `${SOLVER_VERSION} ${FORECAST_VERSION}`,
  async run(store, task) {
    const [instance, rankAt] = [await loadInstance(store, task), await loadRanker(store, task)];
    return { plan: checked(instance, rankedPlan(instance, rankAt(task.starts[0], Infinity))) };
  },
  seconds: (_, { shares }) => 0.01 + 1e-6 * shares!,
  standIn: distinctPlan,
};

/** A list of accounts for each of some windows. */
export const rankWindows: Kind<RankingTask, Listed> = {
  name: "rankWindows",
  stage: "solve",
  version: FORECAST_VERSION,
  async run(store, task) {
    const [instance, rankAt] = [await loadInstance(store, task), await loadRanker(store, task)];
    const { budget, costOf } = termsOf(instance);
    // Where some accounts are too dear, the list may go any way down the ranking.
    const count = task.problem.costs ? Infinity : budget;
    const acts = await loadActs(store, task);
    const plans = task.starts.map((now) => {
      const acted = underAction(acts, now);
      const ranked = rankAt(now, count, (user) => costOf(user) < Infinity && !acted.has(user));
      return planFor(instance, pack(ranked, budget, costOf));
    });
    return { plans };
  },
  seconds: ({ starts }, { shares }) => (1e-7 + 2e-9 * starts.length) * shares!,
  standIn: someWindows,
};

async function loadRanker(store: Store, task: RankingTask): Promise<ReturnType<typeof ranker>> {
  return ranker(await loadTimeline(store, task.log), RANKINGS[task.method], task);
}
