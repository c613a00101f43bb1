/**
 * One trial, from its pieces to a checked plan and a proven bound.
 *
 * Method: reduce the model exactly, search it, give HiGHS what that leaves open, and score
 * the answer again on the unreduced model.
 *
 * @module
 */
import type { Pieces } from "../gates/mod.ts";
import type { Goal, Outcome } from "../solution.ts";
import { closeWithHighs } from "./close.ts";
import { failure } from "./highs.ts";
import { choiceOf, joinPieces, type Model } from "./model.ts";
import { Progress } from "./progress.ts";
import { reduce } from "./presolve.ts";
import { Search } from "./branch_and_bound.ts";
import { spread } from "./spread.ts";

/** The default stopping gap, as a fraction of the preventable reach. */
export const DEFAULT_GAP = 0.02;

/** If so many branches leave a gap this narrow, what is left is packing, which suits HiGHS. */
const TAIL_GAP = 0.01, TAIL_BRANCHES = 100;

// The allowances at an effort of 1.
/** The search's visits to an arc, which is its unit of work. */
const SEARCH_WORK = 1e9;
/** HiGHS's simplex steps times the model's arcs, since a step takes longer in a larger model. */
const HIGHS_WORK = 2e7;
/** The most arcs that HiGHS is given, since its first linear program cannot be stopped on work. */
const HIGHS_ARCS = 5000;

/** The size of a trial's model after reduction. Deterministic, and about linear in the pieces. */
export function reducedSize(pieces: Pieces): { nodes: number; arcs: number; actions: number } {
  const { weight, tails, ids } = reduce(joinPieces(pieces));
  return { nodes: weight.length - 1, arcs: tails.length, actions: ids.length };
}

/**
 * The best plan for one trial, with a proven bound. Equal inputs give equal answers, unless the
 * clock runs out.
 *
 * @param starts The ids of affordable plans to beat.
 * @throws An error whose `model` is LP text, if HiGHS fails or the answer fails its check.
 */
export async function solveMip(
  pieces: Pieces,
  goal: Goal,
  starts: readonly (readonly number[])[] = [],
): Promise<Outcome> {
  const whole = joinPieces(pieces);
  const progress = new Progress(pieces.baseline, goal);
  for (const start of starts) {
    const choice = choiceOf(whole, start);
    progress.offer(whole, choice, spread(whole, choice).value);
  }
  const model = reduce(whole);
  // Searching for about as long as drawing took costs little, and solves small models exactly.
  const liveArcs = pieces.worlds.reduce((sum, world) => sum + world.liveArcs, 0);
  await optimise(model, progress, 10 * Math.max(liveArcs, whole.tails.length) + 200_000);

  const { ids, value, bound } = progress;
  const scored = spread(whole, choiceOf(whole, ids)).value;
  if (pieces.actions.leftBy(ids).some((left) => left < 0)) {
    throw await failure("its plan breaks a budget", model);
  }
  if (scored !== value || !(bound <= scored)) {
    throw await failure(`its plan reaches ${scored}, not ${value} with a bound of ${bound}`, model);
  }
  return { ids, reach: value, bound, foundBy: "mip" };
}

async function optimise(model: Model, progress: Progress, freeWork: number): Promise<void> {
  const { effort } = progress.goal;
  const search = new Search(model, progress, { work: effort * SEARCH_WORK, freeWork });
  search.run((branches) =>
    branches >= TAIL_BRANCHES && progress.bound >= progress.enough(TAIL_GAP)
  );
  if (progress.closed || progress.goal.clock.expired()) return;
  const rest = search.remainder();
  const arcs = rest.tails.length;
  if (arcs <= HIGHS_ARCS * Math.sqrt(effort)) {
    await closeWithHighs(rest, progress, effort * HIGHS_WORK / (arcs + 1000));
  }
  search.run();
}
