import {
  type CommunityModel,
  EMPTY_PLAN,
  expandPlan,
  type Network,
  type Plan,
  planOf,
  reachByScenario,
  scorePlan,
  tiedToCommunities,
  trustingCommunities,
} from "../../model/mod.ts";
import { isSteady, rangesOf, sumsOf } from "../../saa/mod.ts";
import { exactReach } from "../../solve/mod.ts";
import type { Store } from "../../store/mod.ts";
import { buildProblem } from "../inputs/mod.ts";
import { loadPlan } from "./load_plan.ts";
import { runReplay } from "./replay.ts";
import type { Exact, Replayed, ReplayTask, Scored, ScoreTask } from "./task.ts";

/** Runs a task of the evaluate function. A sample's draws serve the baseline and every plan. */
export async function runScore(
  store: Store,
  task: ScoreTask | ReplayTask,
): Promise<Scored | Exact | Replayed> {
  if (task.stage === "replay") return runReplay(store, task);
  const given = await Promise.all(task.plans.map((plan) => loadPlan(store, plan)));
  const { network, plans } = task.audit
    ? await onUserGraph(store, task, given)
    : { network: (await buildProblem(store, task.problem)).model, plans: given };
  if (!task.sample) return scoreExactly(network, plans[0], task.actions);
  const score = task.actions ? scorePlan(network, plans[0], task.sample) : undefined;
  const [baseline, ...reaches] = score?.reaches ??
    reachByScenario(network, [EMPTY_PLAN, ...plans], task.sample);
  const isFinal = task.stage === "final";
  const sums = reaches.map((reach) => ({
    reached: sumsOf(reach, { histogram: isFinal }),
    prevented: sumsOf(baseline.map((unplanned, scenario) => unplanned - reach[scenario])),
  }));
  const needsRange = isFinal && task.sample.first === 0 && isSteady(sums[0].reached);
  return {
    baseline: sumsOf(baseline, { histogram: isFinal }),
    plans: sums,
    ...(needsRange && { range: rangesOf(network, plans[0]).reached }),
    ...(score && { regained: [...score.regained] }),
  };
}

/** A plan's figures over all scenarios. @throws {InputError} if there are too many */
export function scoreExactly(network: Network, plan: Plan, actions = false): Exact {
  const optimum = exactReach(network, plan);
  const kinds = [plan.blocked, plan.suspended, plan.throttled ?? []];
  const without = (kind: number, dropped: number) => {
    const [blocked, suspended, throttled] = kinds.with(kind, kinds[kind].toSpliced(dropped, 1));
    return exactReach(network, planOf(blocked, suspended, throttled)) - optimum;
  };
  const regained = actions
    ? kinds.flatMap((items, kind) => items.map((_, at) => without(kind, at)))
    : [];
  return { baseline: exactReach(network), optimum, regained };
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
