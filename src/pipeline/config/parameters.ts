import type { Suspension } from "../../model/mod.ts";

/** A cell's config values, under the config's names. A path is cut down to its file name. */
export interface Parameters {
  readonly level: "community" | "user";
  readonly method: "saa" | "exact" | "greedy" | "degree" | "random";
  readonly coupling: "tied" | "independent";
  readonly sources:
    | { readonly largestCommunities: number }
    | { readonly topDegree: number }
    | { readonly ids: readonly string[] }
    | { readonly path: string };
  readonly targets: "all" | { readonly ids: readonly string[] } | { readonly path: string };
  readonly suspension: Suspension;
  readonly disbelief: number | "weighted-cascade" | { readonly column: string };
  readonly success: number | { readonly column: string };
  readonly edgeBudget: number | "unlimited";
  readonly sourceBudget: number | "unlimited";
  readonly randomSeed: number;
}
