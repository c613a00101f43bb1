/**
 * Sets the level of the start chances, so that the model's reach is the size of one story.
 *
 * In the model users start independently: sometimes nobody does, and sometimes several cascades
 * overlap. It also has only the users who are known, where a new story finds new ones. So each
 * chance c becomes 1 − (1 − c)^f, with the one f that gives the wanted reach.
 *
 * A user is reached if anyone starts who has a chain of live arcs to them. One draw of that reverse
 * reachable set (Borgs and others, 2014) gives the chance 1 − exp(−fH) for every f at once, where H
 * is the set's sum of −log(1 − c).
 *
 * @module
 */
import { seededRandom, shuffle } from "../../graph/mod.ts";
import type { Trace } from "./evidence.ts";

/** The range of f. Past it, a start would say little about who starts. */
const FACTORS = { least: 1 / 4, most: 4 };
/** Every user gets as many draws, unless the arcs looked at pass `work` first. */
const DRAWS = { least: 500, wanted: 200_000, work: 4e7 };

/** The chances that come nearest to a reach of `size`, and the reach that they give. */
export function calibrate(
  trace: Trace,
  belief: Float64Array,
  chances: Float64Array,
  size: number,
): { chances: Float64Array; reach: number } {
  const { hazards, draws } = drawHazards(trace, belief, chances.map((c) => -Math.log1p(-c)));
  const reachAt = (factor: number) =>
    hazards.reduce((sum, hazard) => sum - Math.expm1(-factor * hazard), 0) * chances.length / draws;
  let { least, most } = FACTORS;
  while (most > 1.001 * least) {
    const middle = Math.sqrt(least * most);
    if (reachAt(middle) < size) least = middle;
    else most = middle;
  }
  return { chances: chances.map((chance) => 1 - (1 - chance) ** most), reach: reachAt(most) };
}

/** H for each draw in which it is above 0. */
function drawHazards({ tails, arcsInto }: Trace, belief: Float64Array, hazardOf: Float64Array) {
  const random = seededRandom(1), users = hazardOf.length;
  const turns = shuffle(random, new Int32Array(users).map((_, user) => user));
  const [queue, seenIn] = [new Int32Array(users), new Int32Array(users).fill(-1)];
  const wanted = users * Math.ceil(DRAWS.wanted / users);
  const hazards: number[] = [];
  let draws = 0;
  for (let work = 0; draws < wanted && (work < DRAWS.work || draws < DRAWS.least); draws++) {
    seenIn[queue[0] = turns[draws % users]] = draws;
    let hazard = 0;
    for (let next = 0, size = 1; next < size; next++) {
      const head = queue[next], end = arcsInto.offsets[head + 1];
      hazard += hazardOf[head];
      work += end - arcsInto.offsets[head];
      for (let at = arcsInto.offsets[head]; at < end; at++) {
        const arc = arcsInto.places[at], tail = tails[arc];
        if (seenIn[tail] !== draws && random() < belief[arc]) seenIn[queue[size++] = tail] = draws;
      }
    }
    if (hazard > 0) hazards.push(hazard);
  }
  return { hazards, draws };
}
