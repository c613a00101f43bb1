import { findArc, findUser, type Graph, tailOf } from "../../graph/mod.ts";
import type { NamedPlan, ReplaySetting } from "../../log/mod.ts";
import type { Plan } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { loadData, loadGraph, type Problem, replayPlans } from "../inputs/mod.ts";
import { loadPlan } from "./load_plan.ts";
import type { Replayed, ReplayTask } from "./task.ts";

/** Runs a replay task. */
export async function runReplay(store: Store, task: ReplayTask): Promise<Replayed> {
  const { problem, later, targets } = task;
  const graph = await loadGraph(store, problem.graph);
  const plans = await Promise.all(task.plans.map((plan) => loadPlan(store, plan)));
  return await replayPlans(store, later, plans.map((plan) => withIds(graph, plan)), {
    suspension: problem.suspension,
    success: successOn(graph, problem),
    targets: targets === undefined ? undefined : await loadData<string[]>(store, targets),
  });
}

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
