/**
 * One trial on a network too large for the mixed-integer program.
 *
 * Method. A greedy plan starts the relaxation (relaxation.ts), which proves the bound and is rounded
 * and improved by exchanges (local_search.ts). That plan owes something to the sample's luck, so it
 * races plans of other kinds on scenarios that none has seen (rivals/). The bound holds for every
 * plan, so it holds for the winner.
 *
 * Complexity. A fixed number of passes over the live arcs, and over the network's arcs.
 *
 * @module
 */
import { drawsBySkips } from "../../model/mod.ts";
import { ACCOUNT, type DrawnTrial, EDGE, type Kind, KINDS, SOURCE } from "../gates/mod.ts";
import type { Goal, Outcome } from "../solution.ts";
import { nodesByDegree, seal } from "../structure/mod.ts";
import { IncrementalGains } from "./incremental_gains.ts";
import { complete, optimise } from "./optimise.ts";
import { Rivals } from "./rivals/rivals.ts";

/** With fewer scenarios than this, the best plan for a sample owes much to chance. */
export const THIN_SAMPLE = 2000;
/** A gap above this share of the preventable reach is wide. */
const WIDE_GAP = 0.2;

/**
 * A good plan for one trial of any size, with a proven bound.
 *
 * @param starts The ids of affordable plans to beat.
 * @param withRivals Whether to go on to scenarios that the trial has not seen.
 */
export function solveLarge(
  trial: DrawnTrial,
  goal: Goal,
  starts: readonly (readonly number[])[] = [],
  withRivals = true,
): Outcome {
  const { pieces, actions } = trial;
  const instances = trial.worlds.filter((_, at) => pieces.worlds[at].multiple > 0)
    .map(({ instance }) => instance);
  const gains = new IncrementalGains(pieces);
  const suspended = nodesByDegree(instances[0], actions, [SOURCE]);
  const { ids: sealing, sealed } = seal(instances, actions, suspended);
  const begin = (ids: readonly number[], kinds?: readonly Kind[]) => {
    complete(gains, ids, goal, kinds);
    return { ids: [...gains.plan], reach: gains.reach };
  };
  const begun = [
    begin(sealed.length > 0 ? sealing : []),
    // Exchanges keep to one kind, so they cannot undo a poor order among the kinds.
    ...actions.budgets.filter(Boolean).length > 1 ? [begin([], [EDGE, ACCOUNT, SOURCE])] : [],
    ...starts.map((ids) => begin(ids)),
  ].reduce((best, next) => next.reach < best.reach ? next : best);
  gains.moveTo(begun.ids);
  const bound = optimise(gains, goal);
  const isWide = () => gains.reach - bound > WIDE_GAP * (pieces.baseline - bound);
  const fitted = gains.reach;
  let ids: readonly number[] = [...gains.plan];
  const isSettled = KINDS.every((kind) => sealed.includes(kind) || actions.budgets[kind] === 0);
  if (withRivals && !isSettled && !goal.clock.expired()) {
    const rivals = new Rivals(trial, gains, goal);
    const isThin = pieces.worlds.some((world) =>
      world.multiple > 0 && world.scenarios < THIN_SAMPLE
    );
    // Exchanges see only the sampled actions, so what a budget can seal is sealed afresh.
    if (sealed.length > 0) ids = seal(instances, actions, ids).ids;
    // Scenarios that are scored in blocks are cheap enough to improve on a sample of any size.
    ids = isWide() || isThin || !instances.every(drawsBySkips)
      ? rivals.bestUnseen([ids, begun.ids, ...starts], isWide() || pieces.manyRoutes)
      : rivals.orByDegree([ids, ...starts]);
    gains.moveTo(ids);
  }
  return {
    ids,
    reach: gains.reach,
    bound,
    ...(isWide() && !goal.clock.late && { note: whyWide(gains, fitted, bound) }),
  };
}

/**
 * Why a gap is wide. It has no figure that differs between a cell's trials.
 *
 * @param fitted The least reach that any plan was found to have on the sample.
 */
function whyWide({ pieces, reach }: IncrementalGains, fitted: number, bound: number): string {
  if (reach - fitted > fitted - bound) {
    return `The bound is loose because a trial holds only ${
      pieces.worlds[0].scenarios
    } scenarios, ` +
      "and some plan always fits so few by luck. More scenarios would tighten it.";
  }
  return pieces.manyRoutes
    ? "The bound is loose because news has many routes: the relaxation can block a fraction of " +
      "each route and claim that fraction of the cascade, which no real plan can. " +
      "The plan may be much nearer the best than the gap shows."
    : "The solver's work ran out with the bound still far from the plan. " +
      "A higher solver.effort may bring them closer.";
}
