import { type Model, scoringSteps } from "../../model/mod.ts";

/** What the work of a cell grows with. */
export interface Load {
  /** About how many arcs carry news in a scenario. */
  readonly liveArcs: number;
  /** The work of scoring one scenario, in steps of about a nanosecond. */
  readonly steps: number;
  /** At community level, the cost of blocking every arc that leaves the sources. */
  readonly sealCost?: number;
}

/** The load of a community model. */
export function communityLoad(model: Model): Load {
  const { sources, offsets, heads, arcCost, disbelief } = model;
  const isSource = new Set(sources);
  let sealCost = 0;
  for (const source of sources) {
    for (let arc = offsets[source]; arc < offsets[source + 1]; arc++) {
      if (!isSource.has(heads[arc])) sealCost += arcCost[arc];
    }
  }
  const liveArcs = disbelief.reduce((sum, doubt) => sum + 1 - doubt, 0);
  return { liveArcs, steps: scoringSteps(model, liveArcs), sealCost };
}
