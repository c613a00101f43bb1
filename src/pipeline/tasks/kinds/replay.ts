/** A plan, and the rival that it is set against, replayed on a log's later stories. @module */
import { findArc, findUser, type Graph, tailOf } from "../../../graph/mod.ts";
import {
  type NamedPlan,
  type Replay,
  replay as replayPlans,
  REPLAY_VERSION,
  type ReplaySetting,
} from "../../../log/mod.ts";
import type { Plan } from "../../../model/mod.ts";
import { exactly } from "../../../saa/mod.ts";
import { loadData, loadGraph, loadLog, type Problem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { loadPlan, type PlanReference } from "./solved.ts";

export interface ReplayTask {
  /** That of the earlier rows, in whose numbers the plans are. */
  readonly problem: Problem;
  readonly plans: readonly [PlanReference, PlanReference];
  /** The hash of the stories. */
  readonly later: string;
  /** The hash of the targets' ids; absent for everyone. */
  readonly targets?: string;
}

export const replay: Kind<ReplayTask, Replay> = {
  name: "replay",
  stage: "replay",
  version: REPLAY_VERSION,
  async run(store, { problem, plans, later, targets }) {
    const graph = await loadGraph(store, problem.graph);
    const named = await Promise.all(
      plans.map(async (plan) => withIds(graph, await loadPlan(store, plan))),
    );
    return replayPlans(await loadLog(store, later), named, {
      suspension: problem.suspension,
      success: successOn(graph, problem),
      targets: targets === undefined ? undefined : await loadData<string[]>(store, targets),
    });
  },
  // It passes once over the later stories, which takes less than loading them.
  seconds: () => 0.2,
  standIn: () => ({ stories: 0, shares: 0, prevented: [], advantage: exactly(0) }),
};

function withIds(graph: Graph, { blocked, suspended, throttled = [] }: Plan): NamedPlan {
  const idOf = (user: number) => graph.users[user];
  return {
    blocked: blocked.map((arc) => [idOf(tailOf(graph, arc)), idOf(graph.heads[arc])]),
    suspended: suspended.map(idOf),
    throttled: throttled.map(idOf),
  };
}

/** A throttle also meets arcs that the graph lacks. They get the mean of the column. */
function successOn(graph: Graph, { success }: Problem): ReplaySetting["success"] {
  if (typeof success === "number") return success;
  const column = graph.columns[success.column];
  const mean = column.reduce((sum, chance) => sum + chance, 0) / column.length;
  return (from, to) => {
    const [tail, head] = [findUser(graph, from), findUser(graph, to)];
    return (tail < 0 ? undefined : column[findArc(graph, tail, head)]) ?? mean;
  };
}
