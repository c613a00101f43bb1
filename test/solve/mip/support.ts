import * as fc from "fast-check";
import { randomBelow, seededRandom } from "../../../src/graph/mod.ts";
import { drawTrial } from "../../../src/solve/mod.ts";
import { fits, joinPieces } from "../../../src/solve/mip/model.ts";
import { arbitraryInstance, arbitrarySample, instanceFromArcs } from "../../support/mod.ts";

export const EXACT = { gap: 0, effort: 1, deadline: Infinity };

/** A dense instance with uneven costs and weights, whose relaxation is seldom whole. */
export function tangle(seed, { nodes, arcs: count, disbelief = 0.3, success = 0.9, ...rest }) {
  const random = seededRandom(seed);
  const arcs = new Map();
  while (arcs.size < count) {
    const [from, to] = [randomBelow(random, nodes), randomBelow(random, nodes)];
    const arc = [`${from}`, `${to}`, disbelief, success, 1 + randomBelow(random, 4)];
    if (from !== to) arcs.set(from * nodes + to, arc);
  }
  const weights = Object.fromEntries(
    Array.from({ length: nodes }, (_, node) => [node, randomBelow(random, 30)]),
  );
  return instanceFromArcs({ arcs: [...arcs.values()], sources: ["0", "1"], weights, ...rest });
}

/** Tangles that brute force can still solve. */
const arbitraryTangle = fc.tuple(
  fc.nat(),
  fc.record({
    nodes: fc.integer({ min: 5, max: 8 }),
    arcs: fc.integer({ min: 12, max: 18 }),
    disbelief: fc.constantFrom(0, 0.2, 0.5),
    success: fc.constantFrom(1, 0.8),
    edgeBudget: fc.constantFrom(3, 4, 5, 6.5),
    sourceBudget: fc.constantFrom(0, 0, 1),
    suspension: fc.constantFrom("remove", "silence"),
  }),
).map(([seed, shape]) => tangle(seed, shape));

/** Instances of both kinds: full of edge cases, and hard for their size. */
export const arbitraryAny = fc.oneof(
  arbitraryInstance(),
  arbitraryInstance({ accounts: true }),
  arbitraryTangle,
);

/** A trial's model before any reduction of its own. */
export const modelOf = (instance, sample) => joinPieces(drawTrial([{ instance, sample }]).pieces);

/** A trial, and its model before any reduction. */
export const arbitraryTrial = fc.tuple(arbitraryAny, arbitrarySample()).map(
  ([instance, sample]) => ({
    instance,
    sample,
    whole: modelOf(instance, sample),
  }),
);

/** Every affordable choice of a model's open actions. */
export function* choicesOf(model, choice = new Uint8Array(model.ids.length), first = 0) {
  yield choice;
  for (let action = first; action < choice.length; action++) {
    const larger = choice.with(action, 1);
    if (fits(model, larger)) yield* choicesOf(model, larger, action + 1);
  }
}
