import {
  type CommunityModel,
  EMPTY_PLAN,
  expandPlan,
  type Network,
  type Plan,
  reachByScenario,
  regainedByAction,
  tiedToCommunities,
  trustingCommunities,
} from "../../model/mod.ts";
import { sumsOf } from "../../saa/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem } from "../inputs/mod.ts";
import { hashOf, needRecord } from "../records/mod.ts";
import type { PlanReference, Scored, ScoreTask } from "./task.ts";

/** Runs a score task: the baseline and every plan, on the same draws. */
export async function runScore(store: Store, task: ScoreTask): Promise<Scored> {
  const given = await Promise.all(task.plans.map((plan) => loadPlan(store, plan)));
  const { network, plans } = task.audit
    ? await onUserGraph(store, task, given)
    : { network: (await buildProblem(store, task.problem)).model, plans: given };
  const [baseline, ...reaches] = reachByScenario(network, [EMPTY_PLAN, ...plans], task.sample);
  return {
    baseline: sumsOf(baseline),
    plans: reaches.map((reach) => ({
      reached: sumsOf(reach),
      prevented: sumsOf(baseline.map((unplanned, scenario) => unplanned - reach[scenario])),
    })),
    ...(task.actions && { regained: [...regainedByAction(network, plans[0], task.sample)] }),
  };
}

async function loadPlan(store: Store, { key, hash }: PlanReference): Promise<Plan> {
  const { plan } = await needRecord<{ plan: Plan }>(store, key);
  if (hashOf(plan) !== hash) throw new Error(`${key} no longer holds the plan that was chosen`);
  return plan;
}

/** Section 6.2. The draws are tied as the paper ties them, whatever the plan was made for. */
async function onUserGraph(
  store: Store,
  { problem: { communities, ...userProblem }, audit }: ScoreTask,
  plans: readonly Plan[],
): Promise<{ network: Network; plans: Plan[] }> {
  const tied = { ...userProblem, communities: { ...communities!, coupling: "tied" as const } };
  const built = await buildProblem(store, tied);
  const model = built.model as CommunityModel;
  const users = (await buildProblem(store, userProblem)).model;
  const network = audit === "tied"
    ? tiedToCommunities(users, model)
    : audit === "independentBetween"
    ? trustingCommunities(users, model)
    : users;
  return { network, plans: plans.map((plan) => expandPlan(plan, model, built.partition!)) };
}
