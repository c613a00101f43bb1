/** Plans that spend the budgets down a ranking of a log's accounts. @module */
import {
  FORECAST_VERSION,
  rank,
  type RankingName,
  RANKINGS,
  type RankOptions,
  type Rule,
  underAction,
} from "../../../log/mod.ts";
import { pack, rankedPlan, SOLVER_VERSION } from "../../../solve/mod.ts";
import type { Store } from "../../../store/mod.ts";
import { loadGraph } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { checked, distinctPlan, loadInstance, type Solved } from "./solved.ts";
import { loadActs, loadTimeline, PASS_SECONDS } from "./timelines.ts";
import { planFor, type Ranked, someWindows, termsOf, type WindowsTask } from "./windows.ts";

export interface RankingTask extends WindowsTask {
  readonly rules: readonly (Omit<Rule, "ranking"> & { readonly method: RankingName })[];
}

/** A standing plan, at the start of its one window. It may also block arcs and suspend sources. */
export const ranking: Kind<RankingTask, Solved> = {
  name: "ranking",
  stage: "solve",
  version: `${SOLVER_VERSION} ${FORECAST_VERSION}`,
  async run(store, task) {
    const instance = await loadInstance(store, task),
      [[ranked]] = await rankOn(store, task, (first) => first(Infinity));
    return { plan: checked(instance, rankedPlan(instance, ranked)) };
  },
  seconds: (_, { shares }) => 0.01 + 1e-6 * shares!,
  standIn: distinctPlan,
};

/** For each of some rankings, a list of accounts for each of some windows. */
export const rankWindows: Kind<RankingTask, Ranked> = {
  name: "rankWindows",
  stage: "solve",
  version: FORECAST_VERSION,
  async run(store, task) {
    const instance = await loadInstance(store, task), { budget, costOf } = termsOf(instance);
    // Where some accounts are too dear, the list may go any way down the ranking.
    const count = task.problem.costs ? Infinity : budget;
    const acts = await loadActs(store, task);
    const lists = await rankOn(store, task, (first, now) => {
      const acted = underAction(acts, now);
      const ranked = first(count, (user) => costOf(user) < Infinity && !acted.has(user));
      return pack(ranked, budget, costOf);
    });
    return {
      rankings: lists.map((own) => ({ plans: own.map((users) => planFor(instance, users)) })),
    };
  },
  seconds: ({ slices, starts, rules }, { shares }) =>
    PASS_SECONDS * shares! +
    rules.length * (5e-8 + 2e-9 * starts.length / slices.length) * shares!,
  standIn: (task, key) => ({ rankings: task.rules.map(() => someWindows(task, key)) }),
};

async function rankOn(store: Store, task: RankingTask, pick: RankOptions["pick"]) {
  const { users } = await loadGraph(store, task.problem.graph);
  return await rank(
    task.slices.map((slice) => () => loadTimeline(store, task, slice)),
    task.rules.map((rule) => ({ ...rule, ranking: RANKINGS[rule.method] })),
    { moments: task.starts, delay: task.delay, listable: users.length, pick },
  );
}
