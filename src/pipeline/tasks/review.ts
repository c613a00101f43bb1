/** The last steps of a cell on a log: the evidence that a reviewer of its list needs. @module */
import type { Evidence, Observation } from "../../log/mod.ts";
import { accountsOf, type Plan } from "../../model/mod.ts";
import { type Cell, slicesOf } from "../manifest/mod.ts";
import { learnFor } from "./horizon.ts";
import { type Items, jobOf, KINDS } from "./kinds/mod.ts";
import type { Measure } from "./scores.ts";
import { need, needOne, type Steps, together } from "./steps.ts";

/** A plan's accounts, the most valuable first. */
export interface Reviewed {
  readonly accounts: readonly Evidence[];
  /** With a `horizon`, in the same order. */
  readonly items?: Items;
  /** With `acted`. */
  readonly observed?: Observation;
}

export function* reviewPlan(cell: Cell, plan: Plan, { regained }: Measure): Steps<Reviewed> {
  const { id, problem: { graph, communities }, parameters: { horizon } } = cell;
  const { acts, first, now } = cell.log!, rows = slicesOf(cell.log!, "rows");
  const nodes = accountsOf(plan)
    .map((node, at) => ({ node, worth: regained[plan.blocked.length + at] }))
    .sort((a, b) => b.worth - a.worth).map(({ node }) => node);
  const task = { problem: { graph, communities }, rows, nodes };
  const observing = (acts: string) =>
    jobOf(
      KINDS.observe,
      { problem: { graph }, rows, acts, first, now },
      "the shares since acted",
      cell,
    );
  const [{ accounts }, [seen], [items]] = yield* together([
    needOne(jobOf(KINDS.evidence, task, `the evidence for ${id}`, cell)),
    need(acts ? [observing(acts)] : []),
    together(horizon ? [itemised(cell, nodes)] : []),
  ]);
  return { accounts, items, observed: seen?.observed };
}

function* itemised(cell: Cell, users: readonly number[]): Steps<Items> {
  const benign = slicesOf(cell.log!, "benign"), [task] = yield* learnFor(cell, [cell.log!.now]);
  return yield* needOne(
    jobOf(KINDS.itemise, { ...task, users, benign }, `the list of ${cell.id}`, cell),
  );
}
