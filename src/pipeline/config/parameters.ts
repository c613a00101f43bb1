import type { AccountAction, Diffusion, Suspension } from "../../model/mod.ts";
import type { MethodName, ObjectiveName } from "./methods.ts";
import type { Duration } from "./time.ts";

/** A whole number, or no limit. */
export type Budget = number | "unlimited";

/** Users by their ids, or a file with one id on each line. */
export type UserList = { readonly ids: readonly string[] } | { readonly path: string };

/** Sources that always start the news. */
export type CertainSources =
  | { readonly largestCommunities: number }
  | { readonly topDegree: number }
  | UserList;

/** Sources that each start it with a chance: from a table, an even one, or one fitted to the log. */
export type UncertainSources =
  | { readonly chances: string }
  | { readonly anyone: number }
  | "fitted";

/** What is assumed about the news: all that may differ between a cell and its alternatives. */
export interface World {
  readonly sources: CertainSources | UncertainSources;
  readonly disbelief: number | "weighted-cascade" | "fitted" | { readonly column: string } | {
    readonly count: string;
  };
  readonly success: number | { readonly column: string };
  /** There only if the config gives it. */
  readonly diffusion?: Diffusion;
}

/** A cell's config values, under the config's names. A path is cut down to its file name. */
export interface Parameters extends World {
  readonly level: "community" | "user";
  readonly method: MethodName;
  readonly objective: ObjectiveName;
  readonly coupling: "tied" | "independent";
  readonly targets: "all" | UserList;
  readonly suspension: Suspension;
  readonly edgeBudget: Budget;
  readonly sourceBudget: Budget;
  readonly accountBudget: Budget;
  readonly accountAction: AccountAction;
  readonly randomSeed: number;
  /** There only with an objective that has a tail. */
  readonly tail?: number;
  /** These are there only if the config gives them. */
  readonly horizon?: string;
  readonly delay?: Duration;
  readonly lookback?: string;
  readonly collateralWeight?: number;
  readonly strikes?: number;
}

/** Whether the sources start the news only by chance. */
export function isUncertain(sources: World["sources"]): sources is UncertainSources {
  return sources === "fitted" || "chances" in sources || "anyone" in sources;
}

/** What the keys of a log's plans are if the config leaves them out. */
export const LOG_DEFAULTS = { delay: 0, lookback: "all", collateralWeight: 1, strikes: 3 } as const;

/** The keys that only a cell on a log can have. */
export const LOG_KEYS = ["horizon", "delay", "lookback", "collateralWeight", "strikes"] as const;

/** The keys that a cell has only if the config gives them, and the defaults of those. */
export const OPTIONAL_KEYS = [...LOG_KEYS, "diffusion", "tail"] as const;
export const OPTIONAL_DEFAULTS = { ...LOG_DEFAULTS, diffusion: "cascade" } as const;

/** A cell's value for a key, or its default. Only `horizon` and `tail` may have neither. */
export function settingOf<Key extends keyof Parameters>(
  cell: Parameters,
  key: Key,
): Parameters[Key] {
  return cell[key] ?? (OPTIONAL_DEFAULTS as Partial<Parameters>)[key] as Parameters[Key];
}
