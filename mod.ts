/**
 * Firebreak as a library: which links to block and which accounts to suspend, with proven bounds.
 *
 * ```ts
 * import { run } from "@firebreak/firebreak";
 * import { DirectedGraph } from "graphology";
 *
 * const graph = new DirectedGraph();
 * graph.mergeEdge("troll", "ann");
 * graph.mergeEdge("ann", "bob");
 * const { results, plans } = await run({
 *   graph,
 *   level: "user",
 *   sources: { ids: ["troll"] },
 *   edgeBudget: 1,
 * });
 * console.log(plans.get(results.cells[0].id)); // [{ action: "block", from: "troll", to: "ann" }]
 * ```
 *
 * Only what this file exports is kept stable between releases.
 *
 * @module
 */
export { InputError } from "./src/common/mod.ts";
export type { Evaluation, Progress } from "./src/engine/local/mod.ts";
export * from "./src/library/mod.ts";
export type {
  AuditScore,
  CellResult,
  Cvar,
  CvarScore,
  Meter,
  Parameters,
  PlanRow,
  Results,
  SampleSizes,
  Score,
  TrialSummary,
  Usage,
} from "./src/pipeline/mod.ts";
export type { Estimate } from "./src/saa/mod.ts";
export * from "./src/solve/path/mod.ts";
