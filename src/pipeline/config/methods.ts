/** The ways to choose a plan, and what a plan can be for. Each says what it needs. @module */
import { type RankingName, RANKINGS } from "../../log/mod.ts";

/** A way to choose a plan. */
export interface Method {
  /** One sentence, for the report. */
  readonly about: string;
  /** The kind of task that makes its candidates. Trials also prove a bound, and may have parts. */
  readonly task: "trial" | "optimum" | "baseline" | "ranking";
  /** Whether it seeks the best plan for the objective. If not, it follows a rule. */
  readonly optimises?: boolean;
  /** Whether it goes through every scenario, and so scores plans with no sample. */
  readonly isExact?: boolean;
  /** Whether one task holds a trial's scenarios in memory. */
  readonly holdsSample?: boolean;
  readonly needsLog?: boolean;
  /** Whether it can plan for a `horizon`, where there is a forecast and no model of the arcs. */
  readonly takesHorizon?: boolean;
}

const ON_NETWORKS = {
  saa: {
    about: "Optimises on samples of scenarios, and proves a lower bound.",
    task: "trial",
    optimises: true,
    holdsSample: true,
    takesHorizon: true,
  },
  exact: { about: "Optimises on every scenario.", task: "optimum", optimises: true, isExact: true },
  greedy: {
    about: "Takes the best next action, one at a time. No bound.",
    task: "baseline",
    holdsSample: true,
  },
  degree: { about: "Goes by how well connected users are. No bound.", task: "baseline" },
  random: { about: "Picks actions by chance. No bound.", task: "baseline" },
} as const;

export type MethodName = keyof typeof ON_NETWORKS | RankingName;

const ON_LOGS = Object.entries(RANKINGS).map((
  [name, { about }],
) => [name, { about: `${about} No bound.`, task: "ranking", needsLog: true, takesHorizon: true }]);

/** Every value of `method`. */
export const METHODS: Readonly<Record<MethodName, Method>> = {
  ...ON_NETWORKS,
  ...Object.fromEntries(ON_LOGS),
};

/** What a plan can be for. */
export interface Objective {
  /** Whether it weighs the worlds of `alternatives` against each other, and so needs some. */
  readonly needsWorlds: boolean;
  /** If it counts only the worst `tail` of the scenarios: that key's default. */
  readonly tail?: number;
}

export type ObjectiveName = "expected" | "robust" | "cvar";

/** Every value of `objective`. */
export const OBJECTIVES: Readonly<Record<ObjectiveName, Objective>> = {
  expected: { needsWorlds: false },
  robust: { needsWorlds: true },
  cvar: { needsWorlds: false, tail: 0.05 },
};

/** Whether a cell's plan is made for all its worlds at once. A rule ignores the objective. */
export function isAcrossWorlds(cell: { method: MethodName; objective: ObjectiveName }): boolean {
  return OBJECTIVES[cell.objective].needsWorlds && METHODS[cell.method].optimises === true;
}
