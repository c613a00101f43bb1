import type { Strategy } from "../core.ts";
import { type DrawnTrial, KINDS, SOURCE } from "../gates/mod.ts";
import { isOn, proposals } from "../heuristic.ts";
import { ON_SAMPLE } from "../large/mod.ts";
import type { Goal } from "../solution.ts";
import { nodesByDegree, seal } from "../structure/mod.ts";
import { contestOf } from "./contest.ts";
import { RIVALS } from "./heuristics/mod.ts";
import { Race } from "./race.ts";

/** The switch of `seal`: a budget that can buy every action that news could meet does so. */
export const SEALING = "sealing";

/**
 * The strategy for a network. The best plan for a sample owes something to that sample's luck, so
 * it races plans of other kinds on scenarios that none has seen.
 *
 * @param withRivals Whether there is to be a race.
 */
export function onNetwork(trial: DrawnTrial, goal: Goal, withRivals: boolean): Strategy {
  const { pieces, actions } = trial;
  const instances = trial.worlds.filter((_, at) => pieces.worlds[at].multiple > 0)
    .map(({ instance }) => instance);
  return {
    find(search) {
      const { ids: sealing, sealed } = isOn(SEALING, goal)
        ? seal(instances, actions, nodesByDegree(instances[0], actions, [SOURCE]))
        : { ids: [], sealed: [] };
      if (sealed.length > 0) search.offer({ ids: search.completed(sealing), foundBy: SEALING });
      const best = search.run(ON_SAMPLE);
      const isSettled = KINDS.every((kind) => sealed.includes(kind) || actions.budgets[kind] === 0);
      if (!withRivals || isSettled || goal.clock.expired()) return best;
      // Exchanges see only the sampled actions, so what a budget can seal is sealed afresh.
      const { ids } = sealed.length > 0 ? seal(instances, actions, best.ids) : best;
      const race = new Race(trial, goal);
      race.field = [{ ids, foundBy: best.foundBy }];
      return race.run(proposals(RIVALS, contestOf(trial, search, race), goal));
    },
    prefer: (plans) => withRivals ? new Race(trial, goal).run(plans) : plans[0],
  };
}
