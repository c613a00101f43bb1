import { findArc } from "../../src/graph/mod.ts";
import { EMPTY_PLAN, planOf, reachByScenario, STREAMS, targetsOf } from "../../src/model/mod.ts";
import { intervalOf, meansOf, sumsOf } from "../../src/saa/mod.ts";
import { instanceFromArcs, sampleOf } from "../support/mod.ts";

export const FIGURES = ["baseline", "reached", "prevented"];

const leaves = (hub, count, ...chances) =>
  Array.from({ length: count }, (_, leaf) => [hub, `${hub}-${leaf}`, ...chances]);

/** Networks whose source is s, each with the arc that is best to block and the true reaches. */
export const RARE_CASES = {
  "almost sealed": {
    arcs: [["s", "g", 0.01, 0.9995], ...leaves("g", 30, 0, 0.9995)],
    block: "g",
    baseline: 31 * 0.99,
    reached: 31 * 0.99 * 0.0005,
  },
  "rare cascade": {
    arcs: [...leaves("s", 3, 0.02), ["s", "hub", 0.9998], ...leaves("hub", 900)],
    block: "s-0",
    baseline: 3 * 0.98 + 0.0002 * 901,
    reached: 2 * 0.98 + 0.0002 * 901,
  },
  "tiny chances": {
    arcs: [1, 4, 7].flatMap((size) => [
      ["s", `a${size}`, 0.9999, 0.7],
      ...leaves(`a${size}`, size, 0.5, 0.7),
    ]),
    block: "a7",
    baseline: 0.0009,
    reached: 0.000585,
  },
};

/** A network with source s, and the plan that blocks the arc from s to `block`. */
export function planned({ arcs, block }) {
  const network = instanceFromArcs({ arcs, sources: ["s"] });
  const [from, to] = ["s", block].map((user) => network.users.indexOf(user));
  return { network, plan: planOf([findArc(network, from, to)]) };
}

/** A plan's sums on a final sample. */
export function sumsOn({ network, plan }, count, randomSeed = 1) {
  const sample = sampleOf(count, { randomSeed, stream: STREAMS.final });
  const [baseline, reached] = reachByScenario(network, [EMPTY_PLAN, plan], sample);
  const prevented = baseline.map((reach, scenario) => reach - reached[scenario]);
  return { baseline: sumsOf(baseline), reached: sumsOf(reached), prevented: sumsOf(prevented) };
}

/** A plan's intervals and notes on a final sample. */
export function scoreOn({ network, plan }, count, randomSeed = 1) {
  const means = meansOf(sumsOn({ network, plan }, count, randomSeed), network, plan);
  const intervals = FIGURES.map((name) => [name, intervalOf(means[name], targetsOf(network))]);
  return { ...Object.fromEntries(intervals), notes: means.notes };
}
