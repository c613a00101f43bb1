/**
 * A task is a pure function of its own description, and its partial is stored under the hash of
 * that description. That one rule gives retries, resuming, and grids that grow.
 *
 * @module
 */
import { type Replay, REPLAY_VERSION } from "../../log/mod.ts";
import type { Plan, Sample } from "../../model/mod.ts";
import type { Range, Sums } from "../../saa/mod.ts";
import {
  type Iterate,
  type Solution,
  SOLVER_VERSION,
  type SolveStatus,
  type WeightedLimit,
} from "../../solve/mod.ts";
import type { Config, Parameters } from "../config/mod.ts";
import type { Budgets, Problem } from "../inputs/mod.ts";
import { hashOf, KEYS } from "../records/mod.ts";
import type { Stage } from "./stages.ts";

/** Raise it when the draws change, or what a partial holds. */
const TASK_VERSION = 3;

/** The versions of the algorithms that some stages' answers also depend on. */
const VERSIONS: Partial<Record<Stage, unknown>> = { solve: SOLVER_VERSION, replay: REPLAY_VERSION };

/** Chooses one plan. */
export interface SolveTask extends Budgets {
  readonly stage: "solve";
  readonly problem: Problem;
  readonly method: Parameters["method"];
  /** Absent for `exact`. */
  readonly sample?: Sample;
  /** For `saa` only. */
  readonly solver?: Config["solver"];
  /** For a method that ranks accounts: the hash of their numbers, best first. */
  readonly ranking?: string;
  /** For a robust plan: every world, that of `problem` first. */
  readonly worlds?: readonly RobustWorld[];
  /** Makes it one part of a trial's pooled bound, which leaves a `PartialBound` and no plan. */
  readonly part?: { readonly from?: Iterate };
  /** Makes it a choice among the actions that the pooled bounds point to. */
  readonly shortlist?: readonly number[];
}

/** One of the worlds that a robust plan is for. `exact` needs only its problem. */
export interface RobustWorld {
  readonly problem: Problem;
  readonly sample?: Sample;
  /** The world's own plan, and what that prevents in it. */
  readonly plan?: PlanReference;
  readonly best?: number;
}

/** What a solve task leaves. */
export interface Solved {
  readonly plan: Plan;
  /** For `saa`. */
  readonly trial?: TrialSummary;
  readonly note?: string;
  /** For `exact`. */
  readonly exact?: Exact;
  /** For a robust trial: what it proves about the least share. */
  readonly limit?: WeightedLimit;
  /** Whether the clock stopped a solve that has no `trial` to say so. */
  readonly isCut?: boolean;
}

/** A plan's figures over all scenarios. */
export interface Exact {
  readonly baseline: number;
  /** The reach under the plan. */
  readonly optimum: number;
  readonly regained: readonly number[];
}

/** Where a plan is stored (in a record with a `plan` field), and the hash that it must have. */
export interface PlanReference {
  readonly key: string;
  readonly hash: string;
}

/** Scores plans on a run of scenarios. */
export interface ScoreTask {
  readonly stage: "screen" | "final" | "audit";
  readonly problem: Problem;
  readonly plans: readonly PlanReference[];
  /** Absent to score one plan exactly. */
  readonly sample?: Sample;
  /** Whether to find what each action of the first plan is worth. */
  readonly actions?: boolean;
  /** Scores the community plan on the user graph, drawn in this way. */
  readonly audit?: AuditDraws;
}

/** What a score task leaves. */
export interface Scored {
  readonly baseline: Sums;
  readonly plans: readonly { readonly reached: Sums; readonly prevented: Sums }[];
  /** For each action, the total over the scenarios. */
  readonly regained?: readonly number[];
  /** What reach could be under the first plan, if it was the same in every scenario. */
  readonly range?: Range;
}

/** Replays a plan, and the rival that it is set against, on a log's later stories. */
export interface ReplayTask {
  readonly stage: "replay";
  /** That of the earlier rows, in whose numbers the plans are. */
  readonly problem: Problem;
  readonly plans: readonly [PlanReference, PlanReference];
  /** The hash of the stories. */
  readonly later: string;
  /** The hash of the targets' ids; absent for everyone. */
  readonly targets?: string;
}

/** What a replay task leaves. */
export type Replayed = Replay;

export type Task = SolveTask | ScoreTask | ReplayTask;

/** A task that waits to be run. */
export interface Job {
  readonly task: Task;
  /** Where its partial goes. */
  readonly key: string;
  /** Such as `trial 3 of CELL`, for messages. */
  readonly label: string;
  /** How long it is expected to take. */
  readonly seconds: number;
}

/** A task, with the key that its partial is stored under. */
export function jobOf(task: Task, label: string, seconds: number): Job {
  return { task, key: keyOf(task), label, seconds };
}

function keyOf(task: Task): string {
  const versions = [TASK_VERSION, VERSIONS[task.stage] ?? ""];
  return `${KEYS.tasks(task.stage, task.problem.graph)}${hashOf([versions, task])}.json`;
}

/** One trial's figures, on its own sample. */
export interface TrialSummary {
  readonly solver: Solution["solver"];
  readonly status: SolveStatus;
  readonly baseline: number;
  readonly value: number;
  readonly bound: number;
  /** A second bound, from the trial's own parts. */
  readonly pooled?: PooledSummary;
}

/** A bound from parts, with their own baseline. It holds in expectation, not on its sample. */
export type PooledSummary = Readonly<Record<"scenarios" | "baseline" | "bound", number>>;

/** The ways that section 6.2's audit draws the user graph. */
export const AUDIT_DRAWS = ["tied", "independentBetween", "independentEverywhere"] as const;
export type AuditDraws = typeof AUDIT_DRAWS[number];
