/** Section 6.2's audit: a community plan, scored on the user graph. @module */
import {
  type CommunityModel,
  expandPlan,
  type Model,
  type Network,
  tiedToCommunities,
  trustingCommunities,
} from "../../../model/mod.ts";
import { buildProblem } from "../../inputs/mod.ts";
import type { Kind } from "./kind.ts";
import { type Scored, scoreOn, type ScoreTask, screen } from "./score.ts";
import { loadPlan } from "./solved.ts";

/** The ways that the user graph is drawn. */
export const AUDIT_DRAWS = ["tied", "independentBetween", "independentEverywhere"] as const;
export type AuditDraws = typeof AUDIT_DRAWS[number];

const NETWORKS: Record<AuditDraws, (users: Model, communities: CommunityModel) => Network> = {
  tied: tiedToCommunities,
  independentBetween: trustingCommunities,
  independentEverywhere: (users) => users,
};

export interface AuditTask extends ScoreTask {
  readonly draws: AuditDraws;
}

export const audit: Kind<AuditTask, Scored> = {
  ...screen,
  name: "audit",
  stage: "audit",
  async run(store, task) {
    const { communities, ...onUsers } = task.problem;
    // The draws are tied as the paper ties them, whatever the plan was made for.
    const tied = { ...onUsers, communities: { ...communities!, coupling: "tied" as const } };
    const built = await buildProblem(store, tied), model = built.model as CommunityModel;
    const plan = expandPlan(await loadPlan(store, task.plans[0]), model, built.partition!);
    const users = (await buildProblem(store, onUsers)).model;
    return scoreOn(NETWORKS[task.draws](users, model), [plan], task);
  },
};
