/** A log's shares in the forms that its tasks go through. A warm function keeps the latest. @module */
import { findUser } from "../../../graph/mod.ts";
import {
  type Act,
  type Effect,
  type Marks,
  marksOf,
  type Timeline,
  timelineOf,
} from "../../../log/mod.ts";
import { type Instance, suspensionClosesWayIn } from "../../../model/mod.ts";
import type { Store } from "../../../store/mod.ts";
import { loadData, loadGraph, loadLog } from "../../inputs/mod.ts";
import { Recent } from "../../records/mod.ts";
import { loadInstance, type Posed } from "./solved.ts";

/** Room for the harmful stories and the benign ones. */
const [timelines, marked] = [new Recent<Timeline>(2), new Recent<Marks>(2)];
const matched = new Recent<Int32Array>(1);

export function loadTimeline(store: Store, log: string): Promise<Timeline> {
  return timelines.get(log, async () => timelineOf(await loadLog(store, log)));
}

/** The marks that the targets left in a task's log, or those that anyone left in a `benign` one. */
export function loadMarks(
  store: Store,
  task: Posed & { readonly log: string; readonly delay: number },
  benign?: string,
): Promise<Marks> {
  const { log, delay, problem: { targets } } = task;
  return marked.get(JSON.stringify([benign ?? [log, targets], delay]), async () => {
    const isTarget = benign ? undefined : (await loadInstance(store, task)).weight;
    return marksOf(await loadTimeline(store, benign ?? log), delay, isTarget);
  });
}

/** For each user of a graph, their number in a log, or −1. */
export function loadUsersIn(store: Store, graph: string, log: string): Promise<Int32Array> {
  return matched.get(graph + log, async () => {
    const [{ users }, other] = [await loadGraph(store, graph), await loadLog(store, log)];
    return Int32Array.from(users, (id) => findUser(other, id));
  });
}

/** A task's actions on the users of its graph, by their numbers. */
export async function loadActs(
  store: Store,
  { problem, acts }: Posed & { readonly acts?: string },
): Promise<Act<number>[]> {
  if (!acts) return [];
  const graph = await loadGraph(store, problem.graph);
  return (await loadData<Act[]>(store, acts))
    .map((act) => ({ ...act, user: findUser(graph, act.user) })).filter(({ user }) => user >= 0);
}

/** What the action that `accountBudget` buys closes. */
export function effectOf(instance: Instance): Effect {
  const suspends = instance.accountAction !== "throttle";
  const removes = suspends && suspensionClosesWayIn(instance);
  // A user who is removed also passes on none of their earlier posts.
  const closesWayOut = removes || !suspends;
  return { closesStart: suspends, closesWayIn: removes, closesWayOut, isTarget: instance.weight };
}
