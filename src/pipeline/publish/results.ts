/** The shape of `results.json`. @module */
import type { FitSummary } from "../../log/mod.ts";
import type { Estimate, Percentiles } from "../../saa/mod.ts";
import type { Parameters, World } from "../config/mod.ts";
import type { GraphSummary, SampleSizes } from "../manifest/mod.ts";
import type { AuditDraws, PooledSummary, TrialSummary } from "../tasks/mod.ts";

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

/** A cell's plans for past windows, each made from the rows before it, replayed on the log. */
export interface Backtest {
  /** ISO times. */
  readonly from: string;
  readonly to: string;
  /** A standing plan has one, in which only the stories that start in it are replayed. */
  readonly windows: number;
  /** The harmful stories and shares of the replay, and with `labels` its benign shares. */
  readonly stories: number;
  readonly shares: number;
  readonly benignShares?: number;
  /** The fraction of the harmful shares that the model or the forecasts expected to prevent. */
  readonly promised: number;
  /** The fraction of the harmful shares that was lost, and with `labels` that of the benign ones. */
  readonly prevented: Estimate;
  readonly collateral?: Estimate;
  /** How many different accounts were ever listed. */
  readonly accounts: number;
  /** With a `horizon` and `saa`: the least `captured` of any window's plan. */
  readonly captured?: number;
  /** `prevented` for `method: reshares` with no lookback, within the same budgets. */
  readonly reshares: Estimate;
  /** `prevented` less `reshares`, paired on the same stories. */
  readonly advantage: Estimate;
  /** Of `reshares` with a lookback of one horizon, 7 days, 30 days or all, the one that did best. */
  readonly rival: Rival;
  /** The better of `strikes` with a lookback of 30 days, and with all. */
  readonly strikes?: Rival;
}

/** How a simple ranking did in a backtest, within the same budgets. */
export interface Rival extends Pick<Backtest, "prevented" | "collateral" | "accounts"> {
  readonly lookback: string;
  /** The cell's `prevented` less the rival's, paired on the same stories. */
  readonly advantage: Estimate;
}

/** A cell's plan in one world. */
export interface WorldResult {
  readonly parameters: World;
  readonly prevented: Estimate;
  /** What the best plan found for this world prevents in it. */
  readonly best: Estimate;
  /** prevented / best; null if nothing can be prevented. */
  readonly share: number | null;
}

/** One budget of a curve. The figures are means, as in a cell's `prevented` and `preventable`. */
export interface CurvePoint {
  readonly budget: number;
  /** What the plan's best actions within the budget prevent, on the final sample or by the forecast. */
  readonly prevented: number;
  /** The most that any plan within it could. Never less than `prevented`. */
  readonly preventable: number;
}

/** The mean reach in the worst `tail` of the scenarios, with no plan and with a plan. */
export interface CvarScore extends Pick<Score, "baseline" | "reached"> {
  readonly tail: number;
}

/** A cell's bad days. */
export interface Cvar extends CvarScore {
  /** How low any plan within `scope` could get `reached`. Null for a method that proves no bound. */
  readonly lowerBound: Estimate | null;
  /** The plan takes at least this fraction of what the best plan could off the worst scenarios. */
  readonly capturedLow: number | null;
  /** For a method that optimises: the plan of `objective: expected`, on the same scenarios. */
  readonly meanPlan?: {
    /** Whether the cell's plan is that very plan. */
    readonly isSame: boolean;
    /** Its mean reach, and its CVaR. */
    readonly reached: Estimate;
    readonly cvar: Estimate;
    /** How much lower the cell's CVaR is, and how much higher its mean. Either may be negative. */
    readonly gain: Estimate;
    readonly cost: Estimate;
  };
  /** The reach that at most the fraction `beyond` of the scenarios pass, for ever smaller ones. */
  readonly quantiles: readonly {
    readonly beyond: number;
    readonly baseline: number;
    readonly reached: number;
    readonly meanPlan?: number;
  }[];
}

/** One cell's answer. The fields about bounds are null for a method that proves none. */
export interface CellResult extends Score {
  readonly id: string;
  readonly parameters: Parameters;
  /** The sizes used, whether given or chosen by the pilot; null for `exact` or a `horizon`. */
  readonly samples: SampleSizes | null;
  /** User arcs blocked. */
  readonly edgeCost: number;
  /** Sources suspended with `sourceBudget`. */
  readonly sourceCost: number;
  /** What the plan takes from `accountBudget`. */
  readonly accountCost: number;
  /** The plans that the bounds cover, such as `up to 5 blocked arcs and 2 suspended accounts`. */
  readonly scope: string;
  /** The trials' proven bounds, with a t-interval. */
  readonly lowerBound: Estimate | null;
  /** (reached − lowerBound) / reached, and its one-sided 95% limit. May be negative. */
  readonly gap: { readonly estimate: number; readonly high: number } | null;
  /** The trials' own baseline less their proven bound. */
  readonly preventable: Estimate | null;
  /** prevented / preventable; 1 when nothing is preventable. */
  readonly captured: number | null;
  /** The 95% interval of `captured`. The plan gets at least `capturedLow` of the best effect. */
  readonly capturedLow: number | null;
  readonly capturedHigh: number | null;
  /** At user level, if `saa` spends one budget: every budget up to 100, and evenly spaced ones beyond. */
  readonly curve?: readonly CurvePoint[];
  /** How bad a bad day is. Null for `exact`, which draws no scenarios. */
  readonly percentiles: Readonly<Record<"baseline" | "reached", Percentiles>> | null;
  /** With a `horizon`: the ISO times between which the figures above count harmful shares. */
  readonly window?: { readonly from: string; readonly to: string };
  /** With a log: how a plan made in the same way did on stories that it had not seen. */
  readonly backtest?: Backtest;
  /** With `alternatives`: the plan in each world, the cell's own first. */
  readonly worlds?: readonly WorldResult[];
  /** With `objective: robust`. */
  readonly robust?: {
    /** The least share over the worlds. */
    readonly share: number;
    /** No plan within `scope` has a higher one. Null for a method that proves none. */
    readonly bound: number | null;
    /** The 95% interval of `bound`. */
    readonly boundLow: number | null;
    readonly boundHigh: number | null;
  };
  /** With `objective: cvar`. `gap` and `captured` are then null, and `trials` are for the mean. */
  readonly cvar?: Cvar;
  /** Table 2's columns, over the blocked arcs of the cell's level. */
  readonly blocked: {
    readonly count: number;
    readonly meanCost: number | null;
    /** Of the communities at both ends, less the sources. Null at user level. */
    readonly medianCommunitySize: number | null;
  };
  readonly trials: readonly TrialSummary[];
  /** The bound from the parts of all the trials together, if they have any. */
  readonly pooled?: PooledSummary;
  /** Whether the clock stopped a solve. The bound holds, but a rerun elsewhere may differ. */
  readonly timedOut: boolean;
  readonly audit?: Readonly<Record<AuditDraws, AuditScore>>;
  /** What a reader should know about this cell, in sentences. */
  readonly notes: readonly string[];
}

/** Harmful rows in so many days before an action, and in as many since. */
export interface BeforeAndSince {
  readonly before: number;
  readonly since: number;
}

/** What the log shows around the actions that were taken. It is no proof of cause. */
export interface Acted extends BeforeAndSince {
  /** The ISO time of the first action, around which every harmful row is counted. */
  readonly from: string;
  readonly days: number;
  /** For each action, the rows of its account and those that name it as parent. */
  readonly accounts: readonly (BeforeAndSince & {
    readonly user: string;
    readonly name?: string;
    readonly from: string;
    readonly until?: string;
    readonly days: number;
  })[];
  /** Whom those accounts' former resharers have reshared most since, and how many of them did. */
  readonly successors: readonly (BeforeAndSince & {
    readonly user: string;
    readonly name?: string;
    readonly readers: number;
  })[];
}

/** `results.json`. Equal inputs give equal bytes. */
export interface Results {
  readonly formatVersion: 1;
  readonly name: string;
  readonly graph: GraphSummary;
  /** With a log: its size, and how well the fit predicts. */
  readonly log?: FitSummary;
  /** With a log: the moment that the plans were made for, in ISO form. */
  readonly asOf?: string;
  /** With `acted`, if the log has time on both sides of an action. */
  readonly acted?: Acted;
  readonly cells: readonly CellResult[];
  /** Cells that could not be finished. Running again retries them. */
  readonly failed: readonly { readonly id: string; readonly parameters: Parameters }[];
}

/** A cell's plan on the nodes of its level: community numbers, or user numbers. */
export interface PlanDetail {
  /** The sources that always start the news; none if they are uncertain. */
  readonly sources: readonly number[];
  readonly blocked: readonly (Action & Readonly<Record<"arc" | "from" | "to", number>>)[];
  readonly suspended: readonly (Action & { readonly node: number })[];
  readonly throttled: readonly (Action & { readonly node: number })[];
}

/** What one action costs and what it is worth. */
export interface Action {
  readonly cost: number;
  /** The expected reach that returns if this action alone is dropped. */
  readonly regained: number;
  /** With `alternatives`: whether the best plan of every world takes it too. */
  readonly agreed?: boolean;
}
