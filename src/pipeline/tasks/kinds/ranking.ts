/** The plan that spends the budgets down a ranking of a log's accounts. @module */
import { type RankingName, RANKINGS } from "../../../log/mod.ts";
import { rankedPlan, SOLVER_VERSION } from "../../../solve/mod.ts";
import { loadLog } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { checked, distinctPlan, loadInstance, type Posed, type Solved } from "./solved.ts";

export interface RankingTask extends Posed {
  readonly method: RankingName;
  /** The hash of the log, whose users are the graph's. */
  readonly log: string;
}

export const ranking: Kind<RankingTask, Solved> = {
  name: "ranking",
  stage: "solve",
  version: SOLVER_VERSION,
  async run(store, task) {
    const instance = await loadInstance(store, task);
    const accounts = RANKINGS[task.method].rank(await loadLog(store, task.log));
    return { plan: checked(instance, rankedPlan(instance, accounts)) };
  },
  seconds: () => 0.1,
  standIn: distinctPlan,
};
