/** A log's slices in the forms that its tasks go through. @module */
import { findUser } from "../../../graph/mod.ts";
import {
  type Act,
  type Effect,
  type Log,
  type Marks,
  marksOf,
  type Numbering,
  numberingOf,
  sampleOf,
  type Timeline,
  timelineOf,
} from "../../../log/mod.ts";
import { type Instance, suspensionClosesWayIn } from "../../../model/mod.ts";
import type { Store } from "../../../store/mod.ts";
import { loadData, loadGraph, loadLog } from "../../inputs/mod.ts";
import { Recent } from "../../records/mod.ts";
import { loadInstance, type Posed } from "./solved.ts";

/** A slice, and how its users are numbered in a task's graph. */
interface Lined extends Numbering {
  readonly line: Timeline;
}

/** A slice's marks, with 1 for each of its users whose shares count. */
export interface Marked extends Numbering {
  readonly marks: Marks;
  readonly isTarget: Int32Array;
}

/** A task on a log's harmful slices. Its delay is in seconds. */
type OnSlices = Posed & { readonly slices: readonly string[]; readonly delay: number };

/** A warm function keeps a small log's harmful stories and its benign ones. */
const [lined, marked] = [new Recent<Lined>(2), new Recent<Marked>(2)];

/** Of several slices none is kept, as the next would push it out before it was wanted again. */
function kept<Form>(
  recent: Recent<Form>,
  task: OnSlices,
  key: unknown[],
  make: () => Promise<Form>,
) {
  return task.slices.length > 1
    ? make()
    : recent.get(JSON.stringify([task.problem.graph, key]), make);
}

/** The seconds to load a log's slices with their marks, for each share. A warm function may save them. */
export const PASS_SECONDS = 3.5e-7;

export function loadTimeline(store: Store, task: OnSlices, slice: string): Promise<Lined> {
  return kept(lined, task, [slice], async () => linedOf(store, task, await loadLog(store, slice)));
}

async function linedOf(store: Store, { problem }: Posed, log: Log): Promise<Lined> {
  const { users } = await loadGraph(store, problem.graph);
  return { line: timelineOf(log), ...numberingOf(log.users, users) };
}

/** The marks that the targets left in a harmful slice, or those that anyone left in a benign one. */
export function loadMarks(
  store: Store,
  task: OnSlices,
  slice: string,
  isBenign = false,
): Promise<Marked> {
  const { delay, problem: { targets } } = task;
  return kept(marked, task, [slice, isBenign || targets, delay], async () => {
    const weight = isBenign ? undefined : (await loadInstance(store, task)).weight;
    return markedOf(await loadTimeline(store, task, slice), delay, weight);
  });
}

/** The marks in the stories of some of a log's starters, if those have enough. */
export async function loadSample(
  store: Store,
  task: OnSlices,
): Promise<Marked | undefined> {
  const sample = await sampleOf(task.slices.map((slice) => () => loadLog(store, slice)));
  return sample && markedOf(await linedOf(store, task, sample), task.delay);
}

/** @param weight 1 for the graph's targets. Only a log that names none has users beyond its graph */
function markedOf({ line, ...numbering }: Lined, delay: number, weight?: Int32Array): Marked {
  const isTarget = new Int32Array(line.users).fill(1);
  weight?.forEach((counts, user) => !counts && (isTarget[numbering.placeOf[user]] = 0));
  return { ...numbering, isTarget, marks: marksOf(line, delay, isTarget) };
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

/** The actions on the users of a slice, by their numbers there. */
export function actsIn({ placeOf }: Numbering, acts: readonly Act<number>[]): Act<number>[] {
  return acts.map((act) => ({ ...act, user: placeOf[act.user] })).filter(({ user }) => user >= 0);
}

/** What the action that `accountBudget` buys closes. */
export function effectOf(instance: Instance, isTarget: Int32Array): Effect {
  const suspends = instance.accountAction !== "throttle";
  const removes = suspends && suspensionClosesWayIn(instance);
  // A user who is removed also passes on none of their earlier posts.
  const closesWayOut = removes || !suspends;
  return { closesStart: suspends, closesWayIn: removes, closesWayOut, isTarget };
}
