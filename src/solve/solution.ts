import type { Plan } from "../model/mod.ts";
import type { Clock } from "./clock.ts";
import type { Proposal, Switches } from "./heuristic.ts";

/**
 * Why a solve ended. `closed`: the gap asked for was proven. `work-limit`: its fixed allowance of
 * work ran out first. Both are reproducible. `deadline`: the clock stopped it, which is not.
 */
export type SolveStatus = "closed" | "work-limit" | "deadline";

/** When a solve may stop, and which heuristics it may use. */
export interface SolveOptions extends Switches {
  /** Stop once (value − bound) ≤ gap × (baseline − bound): a fraction of the preventable reach. */
  readonly gap: number;
  /** Scales the solver's allowance of work (nodes, iterations); 1 is its default. */
  readonly effort: number;
  /** A safety net, on the clock of `performance.now()`; may be `Infinity`. */
  readonly deadline: number;
}

/** {@linkcode SolveOptions} for a solver, with one clock for all the steps of a solve. */
export interface Goal extends Omit<SolveOptions, "deadline"> {
  readonly clock: Clock;
}

/** One trial's answer. Every figure is a mean reach over the trial's own sample. */
export interface Solution {
  /** Within the budgets, whatever the status. */
  readonly plan: Plan;
  /** Reach under the plan. */
  readonly value: number;
  /** Proven: no plan within the budgets reaches fewer on this sample, whatever the status. */
  readonly bound: number;
  /** Reach with no plan. */
  readonly baseline: number;
  readonly status: SolveStatus;
  readonly solver: "mip" | "large-scale";
  /** The heuristic that proposed the plan, or `mip` if that solver went first. */
  readonly foundBy: string;
  /** Why the gap is wide, if it is, for the reader. Trials of one cell tend to get the same words. */
  readonly note?: string;
}

/** What a solver finds, in the units of the pieces that it was given. */
export interface Outcome extends Proposal {
  readonly reach: number;
  /** No affordable plan reaches less. */
  readonly bound: number;
  readonly note?: string;
}
