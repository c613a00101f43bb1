import { InputError } from "../../common/mod.ts";
import { checkPath, type Path } from "./path.ts";

/**
 * Figure 3's curve, 1 + 1/q₂^α. On a path of two arcs, the second is the one to block if its
 * success is at least this many times the first's. `Infinity` if the second is never believed.
 */
export function thresholdMultiplier(secondDisbelief: number): number {
  return 1 + 1 / (1 - secondDisbelief);
}

/** Theorem 3's (11): whether blocking the second of two arcs is at least as good as the first. */
export function shouldDelay(path: Path): boolean {
  checkPath(path);
  const { disbelief, success } = path;
  if (disbelief.length !== 2) {
    throw new InputError(`Theorem 3 is about paths of 2 arcs, but this has ${disbelief.length}.`);
  }
  // Beyond the theorem's assumption that p^α < 1: blocking the first arc saves nobody.
  if (disbelief[0] === 1 || success[0] === 0) return true;
  return success[1] >= thresholdMultiplier(disbelief[1]) * success[0];
}
