import { type Instance, isSparse, type Sample } from "../../model/mod.ts";
import type { Actions, DrawnTrial } from "../gates/mod.ts";
import type { Ids } from "../heuristic.ts";
import { isWide, type Search } from "../large/mod.ts";
import type { Race } from "./race.ts";

/** With fewer scenarios than this, the best plan for a sample owes much to chance. */
export const THIN_SAMPLE = 2000;
/** A node that the sample never reached counts as reached in this fraction of one scenario. */
const UNSEEN_VISITS = 0.25;

/** What a rival knows: a finished search, the race, and a network. */
export interface Contest {
  readonly search: Search;
  readonly race: Race;
  readonly actions: Actions;
  /** The network, sample and live arcs of the world with most weight. */
  readonly instance: Instance;
  readonly sample: Sample;
  readonly liveArcs: number;
  /** The chance that news reaches each node there. */
  readonly exposure: Float64Array;
  /** Whether the costly rivals are worth a try. */
  readonly isDoubtful: boolean;
}

/** The contest that follows a search. */
export function contestOf({ worlds, actions }: DrawnTrial, search: Search, race: Race): Contest {
  const tallies = search.pieces.worlds;
  const weights = tallies.map(({ multiple, scenarios }) => multiple * scenarios);
  const heaviest = weights.indexOf(Math.max(...weights));
  const { instance, sample, visits } = worlds[heaviest],
    { scenarios, liveArcs } = tallies[heaviest];
  const exposure = new Float64Array(visits).map((count) =>
    Math.max(count, UNSEEN_VISITS) / scenarios
  );
  // Scenarios that are scored in blocks are cheap enough to improve on a sample of any size.
  const isDoubtful = isWide(search, search.best.reach) ||
    tallies.some(({ multiple, scenarios }, at) =>
      multiple > 0 && (scenarios < THIN_SAMPLE || !isSparse(worlds[at].instance))
    );
  return { search, race, actions, instance, sample, liveArcs, exposure, isDoubtful };
}

/** These actions, and those that the rest of the budgets buy greedily, if there is time. */
export function completed({ search, actions }: Contest, ids: Ids): Ids {
  const isSpent = actions.leftBy(ids).every((left) => left === 0);
  return isSpent || search.goal.clock.expired() ? ids : search.completed(ids);
}
