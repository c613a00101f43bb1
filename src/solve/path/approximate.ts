import { InputError } from "../../common/mod.ts";
import { arrivalChances, bestOfFirst, type Path, type PathSolution } from "./path.ts";

/**
 * Theorem 4's falling sequence (21), of n − 2 terms. Entry i bounds the difference between the
 * expected reaches with arc i + 1 blocked and with arc i + 2 blocked, as in (20). O(n).
 */
export function differenceBounds(path: Path): Float64Array {
  const chances = arrivalChances(path);
  const n = chances.length;
  // The paper's k is i + 1, and its C is k + … + n.
  return chances.subarray(0, Math.max(0, n - 2)).map((q, i) => q * (n + i + 1) * (n - i) / 2);
}

/**
 * Algorithm 1: an arc whose expected reach is within `epsilon` of the best. It examines the arcs
 * from the source on, until Theorem 4 shows that no later one can be better by more than that.
 * O(n).
 *
 * If it never does, every arc is examined. As printed, the algorithm would leave out the
 * last, and has no answer for n ≤ 2.
 */
export function pathInterdict(path: Path, epsilon: number): PathSolution {
  if (!(epsilon >= 0)) throw new InputError(`epsilon must be 0 or more, but is ${epsilon}.`);
  const n = path.disbelief.length;
  const k = 1 + differenceBounds(path).findIndex((bound, i) => bound < epsilon / (n - i - 1));
  return bestOfFirst(path, k > 0 ? k + 1 : n);
}
