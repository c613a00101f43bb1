/** Drawing a trial's scenarios, from one world or from several. @module */
import type { Instance, Sample } from "../../model/mod.ts";
import { Clock } from "../clock.ts";
import { Actions } from "./actions.ts";
import type { ScenarioSource } from "./gate_graph.ts";
import { type Pieces, PieceWriter } from "./pieces.ts";
import type { PriceList } from "./prices.ts";
import { ScenarioGraph } from "./scenario_graph.ts";

/** The clock is read each time that about so many nodes and arcs have been drawn. */
const BETWEEN_READINGS = 200_000;

/**
 * One view of how news spreads over independent arcs, and the scenarios to draw from it. The worlds
 * of a trial have the same arcs, budgets, costs and exemptions.
 */
export interface World {
  readonly instance: Instance;
  readonly sample: Sample;
  /** How many times each scenario's targets count. Those with 0 are no part of the trial. @default 1 */
  readonly multiples?: Uint8Array;
}

/** A trial's scenarios, drawn and reduced. It may be solved any number of times. */
export interface DrawnTrial {
  /** Each with the number of scenarios that reach each node with no plan. */
  readonly worlds: readonly (World & { readonly visits: Int32Array })[];
  /** Those of an instance in which any world's source is a source. */
  readonly actions: Actions;
  /** Every affordable plan has its true reach in them. */
  readonly pieces: Pieces;
  /** Whether the deadline left some scenarios undrawn. */
  readonly late: boolean;
}

/** Draws and reduces each world's sample, or as much of it as there is time for. O(live arcs). */
export function drawTrial(worlds: readonly World[], deadline = Infinity): DrawnTrial {
  const clock = new Clock(deadline);
  const actions = new Actions(withEverySource(worlds.map(({ instance }) => instance)));
  const drawn: DrawnTrial["worlds"][number][] = [];
  // Each world's arrays are made only when its turn comes, and then let go.
  const sources = worlds.values().map(({ instance, sample, multiples }) => {
    const graph = new ScenarioGraph(instance, sample, actions);
    drawn.push({ instance, sample, visits: graph.visits });
    return multiples ? multiplied(graph, multiples) : graph;
  });
  const scenarios = worlds.reduce(
    (sum, { sample, multiples }) => sum + (multiples?.filter(Boolean).length ?? sample.count),
    0,
  );
  const pieces = drawPieces(actions, sources, scenarios, clock);
  return { worlds: drawn, actions, pieces, late: clock.late };
}

/** It scales the weights in place, so the source must write them afresh for each draw. */
function multiplied(source: ScenarioSource, multiples: Uint8Array): ScenarioSource {
  const kept = Int32Array.from(multiples.keys().filter((k) => multiples[k] > 0));
  return {
    count: kept.length,
    draw(at) {
      const graph = source.draw(kept[at]);
      for (let node = 0; node < graph.size; node++) graph.weight[node] *= multiples[kept[at]];
      return graph;
    },
  };
}

/** Reduces so many scenarios in all, or those that there is time for. Each source makes one world. */
export function drawPieces(
  actions: PriceList,
  sources: Iterable<ScenarioSource>,
  scenarios: number,
  clock: Clock,
): Pieces {
  const writer = new PieceWriter(actions, scenarios);
  for (const source of sources) {
    for (let k = 0, work = 0; k < source.count; k++) {
      if (work > BETWEEN_READINGS) {
        if (clock.expired()) break;
        work = 0;
      }
      const graph = source.draw(k);
      writer.add(graph);
      work += graph.size + graph.offsets[graph.size];
    }
    writer.endWorld();
  }
  return writer.finish();
}

/** The instance that says what a plan for several worlds costs: any world's source is a source. */
export function withEverySource(instances: readonly Instance[]): Instance {
  const [first] = instances;
  if (instances.every(({ sources }) => sources === first.sources)) return first;
  const sources = Int32Array.from(new Set(instances.flatMap(({ sources }) => [...sources])));
  return { ...first, sources: sources.sort(), startChance: undefined };
}
