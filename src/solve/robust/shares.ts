import type { Plan } from "../../model/mod.ts";
import type { World } from "../gates/mod.ts";

/** A world, with the best plan that was found for it alone. */
export interface SolvedWorld extends World {
  readonly plan: Plan;
  /** The expected reach that the plan prevents. If it is 0, the world is left out. */
  readonly best: number;
}

/** A plan and its share in each world, on some sample. */
export interface Rated {
  readonly plan: Plan;
  readonly shares: readonly number[];
}

/** The weight of the mean share, which decides between plans whose least shares are equal. */
const TIE_BREAK = 1e-6;

/** What a robust plan maximises. */
export function meritOf(shares: readonly number[]): number {
  return Math.min(...shares) + TIE_BREAK * shares.reduce((sum, share) => sum + share, 0);
}

/**
 * What a share of 1 prevents on a sample: what the world's own plan does there. The luck of the
 * sample then largely cancels out of a share. A sample that shows nothing of that plan falls back
 * on its expected figure.
 */
export function unitOf({ best }: SolvedWorld, preventedOnSample: number): number {
  return preventedOnSample > 0 ? preventedOnSample : best;
}
