import { expectedStarters, isSparse } from "../draws/mod.ts";
import { hasExclusiveArcs, type Network } from "../instance.ts";
import { EMPTY_PLAN, type Plan } from "../plan.ts";
import type { Sample } from "../sample.ts";
import { valueAt } from "../values.ts";
import { LEAST_ROOM } from "./batches.ts";
import { reachByBlocks } from "./by_blocks.ts";
import { inTurnByBlocks, inTurnOneByOne } from "./in_turn.ts";
import { reachOneByOne } from "./one_by_one.ts";
import { regainedByBlocks } from "./regained_by_blocks.ts";
import { type PlanScore, scoreOneByOne } from "./regained_one_by_one.ts";
import { bytesOf, layoutFor } from "./simd/mod.ts";

/** What the search of one scenario keeps for each of its live arcs. */
const SCRATCH_BYTES = 32;

/**
 * Each plan's reach in each scenario of a sample. One pass of draws serves all the plans, so score
 * them in one call. A plain sample gives the same numbers however it is cut up.
 */
export function reachByScenario(
  network: Network,
  plans: readonly Plan[],
  sample: Sample,
): Int32Array[] {
  for (const plan of plans) checkPlan(network, plan);
  return (suitsBlocks(network, sample) ? reachByBlocks : reachOneByOne)(network, plans, sample);
}

/**
 * For each action, the reach that returns if it alone is dropped, summed over the sample. An action
 * costs about a search of what it gives back. Blocks come first, then suspensions, then throttles.
 */
export function regainedByAction(network: Network, plan: Plan, sample: Sample): Float64Array {
  checkPlan(network, plan);
  return suitsBlocks(network, sample)
    ? regainedByBlocks(network, plan, sample)
    : scoreOneByOne(network, plan, sample).regained;
}

/**
 * What each action prevents when it is added to those before it, summed over the sample. So one
 * search of each scenario scores every prefix of a plan.
 *
 * @param order The actions' places in the plan. The figures come in the same order.
 */
export function preventedInTurn(
  network: Network,
  plan: Plan,
  sample: Sample,
  order: readonly number[],
): Float64Array {
  checkPlan(network, plan);
  return suitsBlocks(network, sample)
    ? inTurnByBlocks(network, plan, sample, order).inTurn
    : inTurnOneByOne(network, plan, sample, order);
}

/** All of the above for one plan, beside the empty one. Sparse scenarios are drawn only once. */
export function scorePlan(
  network: Network,
  plan: Plan,
  sample: Sample,
  order?: readonly number[],
): PlanScore {
  checkPlan(network, plan);
  if (!suitsBlocks(network, sample)) return scoreOneByOne(network, plan, sample, order);
  const reached = order
    ? inTurnByBlocks(network, plan, sample, order)
    : { reaches: reachByBlocks(network, [EMPTY_PLAN, plan], sample) };
  return { ...reached, regained: regainedByBlocks(network, plan, sample) };
}

/**
 * The work of scoring one plain scenario in which news meets about `liveArcs` live arcs, in steps
 * of about a nanosecond. A block draws most arcs of the network, but a fair coin needs one plane.
 */
export function scoringSteps(network: Network, liveArcs: number): number {
  const { disbelief, startChance, heads } = network;
  const starters = expectedStarters(network);
  const drawingStarters = startChance === undefined ? 0 : 100 * (starters + 1);
  const oneByOne = 100 * (liveArcs + starters);
  if (hasExclusiveArcs(network)) return drawingStarters + oneByOne + 2 * arcsMet(network, liveArcs);
  if (isSparse(network)) return drawingStarters + oneByOne;
  const chances = typeof disbelief === "number" ? [disbelief] : disbelief;
  const isCoin = chances.every((chance) => chance % 0.5 === 0);
  return drawingStarters + Math.min(oneByOne, heads.length * (isCoin ? 0.2 : 1));
}

/**
 * About the most memory that scoring or exploring a network takes, beside the network's own, if
 * news meets up to `liveArcs` live arcs in a scenario.
 */
export function scoringBytes(network: Network, liveArcs: number): number {
  const met = liveArcs + expectedStarters(network);
  const tables = isSparse(network)
    ? bytesOf(layoutFor(network, { kind: "batch", room: Math.max(LEAST_ROOM, 2 * met) }))
    : bytesOf(layoutFor(network, { kind: "search" }));
  return tables + SCRATCH_BYTES * met;
}

/** About how many arcs news gets to, if so many of them are live. Bands draw every one. */
function arcsMet({ heads, disbelief }: Network, liveArcs: number): number {
  const live = heads.reduce((sum, _, arc) => sum + 1 - valueAt(disbelief, arc), 0);
  return live > 0 ? heads.length * Math.min(1, liveArcs / live) : 0;
}

function suitsBlocks(network: Network, sample: Sample): boolean {
  return sample.sampling !== "latin" && !isSparse(network);
}

/** The kernel trusts its indices, so a stray one would give a wrong answer and no error. */
function checkPlan(network: Network, plan: Plan): void {
  checkItems("arc", plan.blocked, network.heads.length);
  checkItems("node", plan.suspended, network.weight.length);
  checkItems("node", plan.throttled ?? [], network.weight.length);
}

function checkItems(kind: string, items: readonly number[], count: number): void {
  const stray = items.findIndex((item) => item >>> 0 !== item || item >= count);
  if (stray >= 0) {
    throw new RangeError(
      `A plan names ${kind} ${items[stray]}, but the network has ${count} ${kind}s.`,
    );
  }
  if (new Set(items).size < items.length) {
    throw new RangeError(`A plan names the same ${kind} twice. Make it with planOf.`);
  }
}
