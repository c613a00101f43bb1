/** The shape of `results.json`. @module */
import type { Estimate } from "../../saa/mod.ts";
import type { Parameters } from "../config/mod.ts";
import type { GraphSummary, SampleSizes } from "../manifest/mod.ts";
import type { AuditDraws, TrialSummary } from "../tasks/mod.ts";

/** A plan's score on one sample. */
export interface Score {
  /** Expected targets reached with no plan. */
  readonly baseline: Estimate;
  /** Expected targets reached with the plan. */
  readonly reached: Estimate;
  /** Their difference, paired on the same scenarios. */
  readonly prevented: Estimate;
}

/** A community plan's score on the user graph. */
export interface AuditScore extends Score {
  /** (this reach − the community model's) / the community model's; null if that is 0. */
  readonly deviation: number | null;
}

/** One cell's answer. The four fields about bounds are null for a method that proves none. */
export interface CellResult extends Score {
  readonly id: string;
  readonly parameters: Parameters;
  /** The sizes used, whether given or chosen by the pilot; null for `exact`. */
  readonly samples: SampleSizes | null;
  /** User arcs blocked. */
  readonly edgeCost: number;
  /** Users suspended. */
  readonly sourceCost: number;
  /** The trials' proven bounds, with a t-interval. */
  readonly lowerBound: Estimate | null;
  /** (reached − lowerBound) / reached, and its one-sided 95% limit. May be negative. */
  readonly gap: { readonly estimate: number; readonly high: number } | null;
  /** The trials' own baseline less their proven bound. */
  readonly preventable: Estimate | null;
  /** prevented / preventable; 1 when nothing is preventable. */
  readonly captured: number | null;
  /** Table 2's columns, over the blocked arcs of the cell's level. */
  readonly blocked: {
    readonly count: number;
    readonly meanCost: number | null;
    /** Of the communities at both ends, less the sources. Null at user level. */
    readonly medianCommunitySize: number | null;
  };
  readonly trials: readonly TrialSummary[];
  /** Whether the clock stopped a solve. The bound holds, but a rerun elsewhere may differ. */
  readonly timedOut: boolean;
  readonly audit?: Readonly<Record<AuditDraws, AuditScore>>;
  /** What a reader should know about this cell, in sentences. */
  readonly notes: readonly string[];
}

/** `results.json`. Equal inputs give equal bytes. */
export interface Results {
  readonly formatVersion: 1;
  readonly name: string;
  readonly graph: GraphSummary;
  readonly cells: readonly CellResult[];
  /** Cells that could not be finished. Running again retries them. */
  readonly failed: readonly { readonly id: string; readonly parameters: Parameters }[];
}

/** A cell's plan on the nodes of its level: community numbers, or user numbers. */
export interface PlanDetail {
  readonly sources: readonly number[];
  readonly blocked: readonly (Action & Readonly<Record<"arc" | "from" | "to", number>>)[];
  readonly suspended: readonly (Action & { readonly node: number })[];
}

/** What one action costs and what it is worth. */
export interface Action {
  readonly cost: number;
  /** The expected reach that returns if this action alone is dropped. */
  readonly regained: number;
}
