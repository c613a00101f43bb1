import { type Model, scoringSteps, valueAt } from "../../model/mod.ts";

/** What the work of a cell grows with. */
export interface Load {
  /** About how many arcs carry news in a scenario. */
  readonly liveArcs: number;
  /** The work of scoring one scenario, in steps of about a nanosecond. */
  readonly steps: number;
  /** At community level, the cost of blocking every arc that leaves the sources. */
  readonly sealCost?: number;
  /** For a cell on a log: how many harmful shares that has. */
  readonly shares?: number;
  /** That of each of its worlds, if it has several. */
  readonly worlds?: readonly Load[];
}

/** The load of a community model. */
export function communityLoad(model: Model): Load {
  const { sources, offsets, heads, arcCost, disbelief } = model;
  const isSource = new Set(sources);
  let sealCost = 0;
  for (const source of sources) {
    for (let arc = offsets[source]; arc < offsets[source + 1]; arc++) {
      if (!isSource.has(heads[arc])) sealCost += valueAt(arcCost, arc);
    }
  }
  const liveArcs = heads.reduce((sum, _, arc) => sum + 1 - valueAt(disbelief, arc), 0);
  return { liveArcs, steps: scoringSteps(model, liveArcs), sealCost };
}
