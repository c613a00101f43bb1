import { seededRandom, shuffle } from "../../graph/mod.ts";
import { type Instance, type Plan, type Sample, STREAMS } from "../../model/mod.ts";
import { ACCOUNT, Actions, drawTrial, EDGE, pack, SOURCE } from "../gates/mod.ts";
import { addGreedily, IncrementalGains } from "../large/mod.ts";
import { byDegree, usefulArcs, usefulNodes } from "../structure/mod.ts";

/** The heuristics. */
export type BaselineMethod = "greedy" | "degree" | "random";

/**
 * A heuristic's plan, within the budgets, at either level. Each spends on sources, then on
 * accounts, and then on arcs.
 *
 * - `greedy` takes the action that prevents most on `sample` for its cost, again and again. Its gains
 *   are exact, from dominator trees, and count only the scenarios in which blocking works.
 * - `degree` takes the sources and accounts with most arcs, and blocks the arcs nearest the other sources,
 *   those into the nodes with most arcs first. It draws nothing.
 * - `random` draws evenly from the sources, accounts and arcs that news can get to. It uses only the
 *   sample's seed.
 */
export function baselinePlan(instance: Instance, method: BaselineMethod, sample: Sample): Plan {
  if (method === "greedy") {
    const { pieces, actions } = drawTrial([{ instance, sample }]);
    const gains = new IncrementalGains(pieces);
    addGreedily(gains);
    return actions.toPlan(gains.plan);
  }
  const actions = new Actions(instance);
  return actions.toPlan(
    method === "degree" ? byDegree(instance, actions) : atRandom(actions, sample.randomSeed),
  );
}

function atRandom(actions: Actions, randomSeed: number): number[] {
  const { instance, budgets } = actions;
  const random = seededRandom(randomSeed, STREAMS.choice);
  let ids: number[] = [];
  for (const kind of [SOURCE, ACCOUNT, EDGE] as const) {
    if (budgets[kind] === 0) continue;
    const plan = actions.toPlan(ids);
    const useful = kind === EDGE
      ? [...usefulArcs(instance, actions, plan)].flatMap((layer) => [...layer])
      : usefulNodes(instance, actions, kind, plan);
    ids = ids.concat(pack(shuffle(random, useful), budgets[kind], (id) => actions.costOf(id)));
  }
  return ids;
}
