import { findArc } from "../../src/graph/mod.ts";
import { EMPTY_PLAN, planOf, reachByScenario, STREAMS, targetsOf } from "../../src/model/mod.ts";
import { intervalOf, meansOf, sumsOf } from "../../src/saa/mod.ts";
import { instanceFromArcs, sampleOf } from "../support/mod.ts";

export const FIGURES = ["baseline", "reached", "prevented"];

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
