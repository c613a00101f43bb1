/** The periphery of a dense cascade, solved as a small model of its own. @module */
import { type Instance, type Sample, valueAt } from "../../../model/mod.ts";
import { drawTrial } from "../../gates/mod.ts";
import { ON_SAMPLE, Search } from "../../large/mod.ts";
import type { Goal } from "../../solution.ts";

/** A periphery too large for the fewest scenarios is not worth solving. */
const FEWEST_SCENARIOS = 32, MOST_SCENARIOS = 1000;

/** A small instance that stands in for a large one. */
export interface PeripheryModel {
  readonly instance: Instance;
  /** The original arc behind each of its arcs that can be blocked. */
  readonly originalArcs: readonly number[];
}

/**
 * The periphery of a network as an instance of its own. Everything else becomes one source, which
 * tells each node that borders the periphery with that node's exposure as its chance.
 *
 * This ignores how those nodes' fates are linked, so it gives plans but no bound. In return its
 * scenarios are so small that thousands fit where the whole network allows dozens.
 */
export function peripheryModel(
  whole: Instance,
  periphery: Uint8Array,
  exposure: Float64Array,
): PeripheryModel {
  const entersPeriphery = (arc: number) => periphery[whole.heads[arc]] === 1;
  const nodes: number[] = [];
  const originalArcs: number[] = [];
  const offsets = [0];
  for (let node = 0; node < periphery.length; node++) {
    for (let arc = whole.offsets[node]; arc < whole.offsets[node + 1]; arc++) {
      if (entersPeriphery(arc)) originalArcs.push(arc);
    }
    if (!periphery[node] && originalArcs.length === offsets[nodes.length]) continue;
    nodes.push(node);
    offsets.push(originalArcs.length);
  }
  const placeOf = new Map(nodes.map((node, place) => [node, place]));
  const border = nodes.filter((node) => !periphery[node]);
  const column = (kept: (arc: number) => number, added: (node: number) => number) => [
    ...originalArcs.map(kept),
    ...border.map(added),
  ];
  const instance: Instance = {
    offsets: Int32Array.from([...offsets, originalArcs.length + border.length]),
    heads: Int32Array.from(
      column((arc) => whole.heads[arc], (node) => node),
      (node) => placeOf.get(node)!,
    ),
    disbelief: Float64Array.from(
      column((arc) => valueAt(whole.disbelief, arc), (node) => 1 - exposure[node]),
    ),
    success: Float64Array.from(column((arc) => valueAt(whole.success, arc), () => 0)),
    arcCost: Int32Array.from(column((arc) => valueAt(whole.arcCost, arc), () => 1)),
    weight: Int32Array.from([...nodes.map((node) => periphery[node] * whole.weight[node]), 0]),
    nodeCost: new Int32Array(nodes.length + 1).fill(1),
    sources: Int32Array.of(nodes.length),
    suspension: "remove",
    edgeBudget: whole.edgeBudget,
    sourceBudget: 0,
  };
  return { instance, originalArcs };
}

/** The original arcs to block, starting from `start`, on a sample of about `room` live arcs. */
export function solvePeriphery(
  { instance, originalArcs }: PeripheryModel,
  start: readonly number[],
  sample: Sample,
  room: number,
  goal: Goal,
): number[] {
  const liveArcs = instance.heads.reduce(
    (sum, _, arc) => sum + 1 - valueAt(instance.disbelief, arc),
    1,
  );
  const count = Math.min(MOST_SCENARIOS, Math.ceil(room / liveArcs));
  if (count < FEWEST_SCENARIOS) return [...start];
  const world = { instance, sample: { ...sample, count, sampling: "latin" } } as const;
  const search = new Search(drawTrial([world], goal.clock.deadline).pieces, goal);
  const blocked = new Set(start);
  const arcs = [...originalArcs.keys()].filter((arc) => blocked.has(originalArcs[arc]));
  search.offer({ ids: search.completed(arcs), foundBy: "region-cuts" });
  return search.run(ON_SAMPLE).ids.map((arc) => originalArcs[arc]);
}
