/** A cell's budget curve, cut down to what a page holds. @module */
import type { CurvePoint } from "../pipeline/mod.ts";

/** How many points the cells of a page share. */
const POINTS_IN_ALL = 10_000;

/**
 * Evenly chosen points, the last among them, to six digits.
 *
 * @param cells how many curves share the room
 */
export function thinned(curve: readonly CurvePoint[], cells: number): CurvePoint[] {
  const every = Math.ceil(curve.length * cells / POINTS_IN_ALL);
  const short = (value: number) => Number(value.toPrecision(6));
  return curve.filter((_, at) => (curve.length - 1 - at) % every === 0).map((point) => (
    {
      budget: point.budget,
      prevented: short(point.prevented),
      preventable: short(point.preventable),
    }
  ));
}
