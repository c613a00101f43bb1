import type { Plan } from "../../model/mod.ts";
import type { Store } from "../../store/mod.ts";
import { hashOf } from "../records/mod.ts";
import { readPartial } from "./partials.ts";
import type { PlanReference } from "./task.ts";

/** A plan that another task chose. */
export async function loadPlan(store: Store, { key, hash }: PlanReference): Promise<Plan> {
  const { plan } = await readPartial<{ plan: Plan }>(store, key);
  if (hashOf(plan) !== hash) throw new Error(`${key} no longer holds the plan that was chosen`);
  return plan;
}
