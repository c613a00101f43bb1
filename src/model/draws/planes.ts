/**
 * Bernoulli draws by bit planes.
 *
 * A *block* is 128 consecutive scenarios, and a *lane* is one of them. An event of chance p happens
 * in a lane if the lane's uniform 32-bit number is below p's *threshold*. The counter (id, block,
 * plane) gives one binary digit of that number for every lane of the block, most significant first,
 * and the first digit that differs from the threshold's settles the lane. One lane takes two planes
 * on average, a whole block about eight, and p = 0.5 just one.
 */
import type { Threefry } from "./threefry.ts";

/** The scenarios in a block. Cutting a sample at multiples of this wastes no work. */
export const LANES = 128;

/** A chance as 32 binary digits, in a signed word. All ones (−1) stands for certainty. */
export function thresholdOf(chance: number): number {
  return Math.min(Math.floor(chance * 2 ** 32 + 0.5), 2 ** 32 - 1) | 0;
}

/** Whether the event with this id and threshold happens in a scenario. */
export function happens(
  random: Threefry,
  id: number,
  scenario: number,
  threshold: number,
): boolean {
  if (threshold === -1) return true;
  for (let plane = 0, digits = threshold; digits !== 0; plane++, digits <<= 1) {
    const word = random.at(id, scenario >>> 7, plane)[(scenario >>> 5) & 3];
    const digit = word >>> (scenario & 31) & 1;
    if (digit !== digits >>> 31) return digit === 0;
  }
  return false;
}
