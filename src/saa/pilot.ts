/** A first look at how far news spreads with no plan, on a stream that nothing else uses. @module */
import {
  EMPTY_PLAN,
  Explorer,
  isSparse,
  type Network,
  reachByScenario,
  STREAMS,
} from "../model/mod.ts";

/** However little there is in a scenario, no sample has more than this many. */
export const MOST_SCENARIOS = 2 ** 20;

/** The pilot counts live arcs until it has seen this many, or this many scenarios. */
const PILOT_ARCS = 400_000, PILOT_SCENARIOS = 4096;
/** Scoring is cheaper than that, so it scores this many times as many, one by one or in blocks. */
const SCORED_ONE_BY_ONE = 8, SCORED_IN_BLOCKS = 32;
/** Where few scenarios reach anyone, it scores more, until this many do. */
const EVENTFUL = 100;

/** What the pilot sees with no plan. */
export interface Pilot {
  /** The mean for a scenario. */
  readonly liveArcs: number;
  /** Live arcs for each node that news reaches; 1 in a tree. */
  readonly density: number;
  /** The standard deviation of reach, divided by its mean. */
  readonly variation: number;
}

/** Deterministic. It reads neither `success` nor any budget. */
export function runPilot(network: Network, randomSeed: number): Pilot {
  const sample = (first: number, count: number) => (
    { randomSeed, stream: STREAMS.pilot, first, count }
  );
  const explorer = new Explorer(network, sample(0, PILOT_SCENARIOS));
  let [scenarios, arcs, starters, told] = [0, 0, 0, 0];
  while (scenarios < 2 || (scenarios < PILOT_SCENARIOS && arcs + starters < PILOT_ARCS)) {
    const users = explorer.explore(scenarios++);
    arcs += users > 0 ? explorer.offsets[users] : 0;
    starters += explorer.starters;
    told += users - explorer.starters;
  }
  const factor = isSparse(network) ? SCORED_ONE_BY_ONE : SCORED_IN_BLOCKS;
  const most = Math.min(MOST_SCENARIOS, factor * PILOT_ARCS * scenarios / (arcs + starters));
  let [scored, eventful, sum, squares] = [0, 0, 0, 0];
  let count = Math.min(PILOT_SCENARIOS, factor * scenarios);
  do {
    for (const reach of reachByScenario(network, [EMPTY_PLAN], sample(scored, count))[0]) {
      eventful += Number(reach > 0);
      sum += reach;
      squares += reach * reach;
    }
    count = scored += count;
  } while (eventful < EVENTFUL && 2 * scored <= most);
  const variance = Math.max(0, squares - sum * sum / scored) / (scored - 1);
  return {
    liveArcs: arcs / scenarios,
    density: arcs / Math.max(1, told),
    variation: sum > 0 ? Math.sqrt(variance) * scored / sum : 0,
  };
}
