/** Solving pieces, wherever their scenarios came from. @module */
import type { Pieces } from "./gates/mod.ts";
import { type Ids, isOn, type Proposal } from "./heuristic.ts";
import { ON_SAMPLE, outcomeOf, type Relaxation, Search } from "./large/mod.ts";
import { reducedSize, solveMip } from "./mip/mod.ts";
import type { Goal, Outcome, Solution, SolveStatus } from "./solution.ts";

/** The arcs, after reduction, of a model that the mixed-integer solver is quick on. */
export const SMALL_MODEL = 10_000;
/** Pieces that would have to shrink more than this many times are not worth reducing to find out. */
const MOST_REDUCTION = 20;

/** The switch of giving the mixed-integer solver a gap that the large-scale one leaves open. */
export const HAND_OVER = "hand-over";

/** How plans are found and compared. A caller who knows more than the pieces can do better. */
export interface Strategy {
  /** Runs the search, and gives the plan to keep. */
  find(search: Search): Proposal;
  /** Chooses among plans, of which the first is the best on the sample. */
  prefer(plans: readonly Proposal[]): Proposal;
}

const BY_SAMPLE: Strategy = { find: (search) => search.run(ON_SAMPLE), prefer: ([best]) => best };

/**
 * A plan and a proven bound, with the relaxation behind it if that is the large-scale solver's.
 *
 * @param solver `auto` is the large-scale solver, and then the other if a small model is left open.
 * @param starts Affordable plans to beat.
 */
export async function solvePieces(
  pieces: Pieces,
  goal: Goal,
  solver: "auto" | Solution["solver"],
  starts: readonly Ids[] = [],
  strategy: Strategy = BY_SAMPLE,
): Promise<Outcome & Pick<Solution, "solver"> & { readonly relaxation?: Relaxation }> {
  if (solver === "mip") return { ...await solveMip(pieces, goal, starts), solver };
  const search = new Search(pieces, goal, starts);
  const first = outcomeOf(search, strategy.find(search));
  const leavesGap = (outcome: Outcome) => statusOf(pieces, outcome, goal) === "work-limit";
  const mayHandOver = solver === "auto" && isOn(HAND_OVER, goal) && leavesGap(first);
  if (!mayHandOver || !reducesTo(SMALL_MODEL, pieces)) {
    return { ...first, solver: "large-scale", relaxation: search.relaxed.relaxation };
  }
  const found = await solveMip(pieces, goal, [first.ids]);
  const second = { ...found, foundBy: found.reach < first.reach ? HAND_OVER : first.foundBy };
  return {
    ...(strategy.prefer([second, first]) === first ? first : second),
    bound: Math.max(first.bound, second.bound),
    note: leavesGap(second) ? first.note : undefined,
    solver: "mip",
  };
}

/** Why a solve that ends with this reach and bound has ended. */
export function statusOf(
  { baseline }: Pieces,
  { reach, bound }: Pick<Outcome, "reach" | "bound">,
  { gap, clock }: Goal,
): SolveStatus {
  if (clock.late) return "deadline";
  return reach - bound <= gap * (baseline - bound) ? "closed" : "work-limit";
}

/** Whether the mixed-integer solver's model of some pieces has at most so many arcs. */
export function reducesTo(arcs: number, pieces: Pieces): boolean {
  const unreduced = pieces.heads.length;
  if (unreduced <= arcs) return true;
  return unreduced <= MOST_REDUCTION * arcs && reducedSize(pieces).arcs <= arcs;
}
