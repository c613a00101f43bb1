import type { AccountAction, Suspension } from "../../model/mod.ts";
import type { MethodName, ObjectiveName } from "./methods.ts";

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
}

/** Whether the sources start the news only by chance. */
export function isUncertain(sources: World["sources"]): sources is UncertainSources {
  return sources === "fitted" || "chances" in sources || "anyone" in sources;
}
