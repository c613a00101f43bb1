import * as fc from "fast-check";
import { EMPTY_PLAN } from "../../../src/model/mod.ts";
import {
  arbitraryChance,
  arbitraryInstance,
  exactOptimum,
  exactReach,
  fullPlans,
} from "../../support/mod.ts";

/** Two or three small worlds that differ in disbelief and success, and often in their sources. */
export function arbitraryWorlds(options) {
  // Worlds conflict only where there are arcs to choose from, and budgets that cannot buy them all.
  const instances = arbitraryInstance(options).filter(({ heads }) => heads.length >= 4)
    .map((instance) => ({
      ...instance,
      edgeBudget: Math.min(instance.edgeBudget, options.accounts ? 1 : 3),
      sourceBudget: instance.sourceBudget < instance.sources.length ? instance.sourceBudget : 0,
      accountBudget: Math.min(instance.accountBudget ?? 0, 2),
    }));
  return instances.chain((instance) => {
    const { length } = instance.heads;
    const chances = fc.array(arbitraryChance, { minLength: length, maxLength: length })
      .map((chances) => Float64Array.from(chances));
    const starters = fc.subarray([...instance.weight.keys()], { minLength: 1, maxLength: 2 })
      .map((nodes) => ({ sources: Int32Array.from(nodes), startChance: undefined }));
    const other = fc.tuple(chances, chances, fc.oneof(fc.constant({}), starters))
      .map(([disbelief, success, start]) => ({ ...instance, disbelief, success, ...start }));
    return fc.array(other, { minLength: 1, maxLength: 2 }).map((rest) => [instance, ...rest]);
  });
}

/** The truth about some worlds, from every plan and every scenario. */
export function bruteForceRobust(worlds) {
  const sources = Int32Array.from(new Set(worlds.flatMap((world) => [...world.sources]))).sort();
  const instance = { ...worlds[0], sources };
  const baselines = worlds.map((world) => exactReach(world, EMPTY_PLAN));
  const bests = worlds.map((world, at) => baselines[at] - exactOptimum(world))
    .map((best) => best > 1e-12 ? best : 0);
  const leastShare = (plan) =>
    Math.min(
      ...worlds.map((world, at) =>
        bests[at] > 0 ? Math.min(1, (baselines[at] - exactReach(world, plan)) / bests[at]) : 1
      ),
    );
  return { instance, bests, leastShare, optimum: Math.max(...fullPlans(instance).map(leastShare)) };
}
