import { valueAt } from "../../../model/mod.ts";
import { EDGE, highest, NO_ACTION, pack } from "../../gates/mod.ts";
import type { Heuristic } from "../../heuristic.ts";
import type { Contest } from "../contest.ts";
import { halve } from "../halve.ts";

/** It is tried again while it wins, up to so many times. Each costs as much as a race. */
const TRIES = 2;
/** The budgets spent on likely actions: by their own gain, and on arcs by their head's, a weaker sign. */
const BY_GAIN = 1, BY_HEAD = 4;

/** The leading plan and some likely actions, cut down to the budgets on fresh scenarios. */
export const halving: Heuristic<Contest> = {
  name: "successive-halving",
  *propose(contest) {
    const { search, race, actions, isDoubtful } = contest;
    for (let tries = 0; isDoubtful && tries < TRIES && !search.goal.clock.expired(); tries++) {
      const leader = race.leader();
      search.gains.moveTo(leader.ids);
      const exposure = contest.exposure.slice();
      for (const node of actions.toPlan(leader.ids).suspended) exposure[node] = 0;
      yield halve(actions, likelyActions(contest, exposure), race.holdout);
      if (race.leader() === leader) return;
    }
  },
};

/**
 * A plan's actions, and those that might well be added to it.
 *
 * @param exposure The chance that news reaches each node.
 */
function likelyActions(
  contest: Contest,
  exposure: Float64Array,
): number[] {
  const { gains } = contest.search;
  const { gain, pieces: { ids, cost, runs } } = gains;
  const byGain = runs.flatMap((run) => {
    const ranked = highest(run, BY_GAIN * run.budget, (action) => gain[action] / cost[action]);
    return pack(ranked, BY_GAIN * run.budget, (action) => cost[action]).map((action) =>
      ids[action]
    );
  });
  return [
    ...gains.plan,
    ...byGain,
    ...runs[EDGE].budget > 0 ? byHead(contest, exposure) : [],
  ];
}

/**
 * An arc that is seldom live is seldom seen to gain. So the gains of all the arcs into a node are
 * added up, and dealt back by each arc's chance of bringing news.
 */
function byHead({ instance, actions, search }: Contest, exposure: Float64Array): number[] {
  const { gain, pieces } = search.gains;
  const { offsets, heads, disbelief, success, arcCost } = instance;
  const { ids, runs: { [EDGE]: { first, end, budget } } } = pieces;
  const [gains, chances] = [0, 1].map(() => new Float64Array(exposure.length));
  for (let action = first; action < end; action++) gains[heads[ids[action]]] += gain[action];
  const chanceOf = (arc: number, tail: number) =>
    gains[heads[arc]] === 0 || actions.block(arc, tail) === NO_ACTION
      ? 0
      : exposure[tail] * (1 - valueAt(disbelief, arc)) * valueAt(success, arc);
  for (let tail = 0; tail < exposure.length; tail++) {
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      chances[heads[arc]] += chanceOf(arc, tail);
    }
  }
  // The arcs are scored in rising order, so their tails rise too.
  let tail = 0;
  const ranked = highest({ first: 0, end: heads.length }, BY_HEAD * budget, (arc) => {
    while (offsets[tail + 1] <= arc) tail++;
    const chance = chanceOf(arc, tail);
    return chance && gains[heads[arc]] * chance / chances[heads[arc]] / valueAt(arcCost, arc);
  });
  return pack(ranked, BY_HEAD * budget, (arc) => valueAt(arcCost, arc));
}
