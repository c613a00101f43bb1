import type { Plan } from "../../model/mod.ts";
import type { World } from "../gates/mod.ts";

/** A world, with the best plan that was found for it alone. */
export interface SolvedWorld extends World {
  readonly plan: Plan;
  /** The expected reach that the plan prevents. If it is 0, the world is left out. */
  readonly best: number;
}

/** A plan and its *ratio* in each world: what it prevents there, over what the world's own plan does. */
export interface Rated {
  readonly plan: Plan;
  readonly ratios: readonly number[];
}

/** The weight of the mean ratio, which decides between plans whose least ratios are equal. */
const TIE_BREAK = 1e-6;

/** What a robust plan maximises. */
export function meritOf(ratios: readonly number[]): number {
  return Math.min(...ratios) + TIE_BREAK * ratios.reduce((sum, ratio) => sum + ratio, 0);
}

/**
 * What a ratio of 1 prevents on a sample: what the world's own plan does there. The luck of the
 * sample then largely cancels out of a ratio. A sample that shows nothing of that plan falls back
 * on its expected figure.
 */
export function unitOf({ best }: SolvedWorld, preventedOnSample: number): number {
  return preventedOnSample > 0 ? preventedOnSample : best;
}

/** The sum of the products of two lists. */
export function dot(some: readonly number[], others: readonly number[]): number {
  return some.reduce((sum, value, at) => sum + value * others[at], 0);
}
