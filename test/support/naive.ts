import {
  Draws,
  type Instance,
  isAffordable,
  type Network,
  type Plan,
  planOf,
  type Sample,
  valueAt,
} from "../../src/model/mod.ts";

/** A plan's reach in each scenario, by the most obvious search. */
export function naiveReach(network: Network, plan: Plan, sample: Sample): Int32Array {
  return reachOn(new Draws(network, sample), network, plan, sample.count);
}

/** A plan's expected reach. Exponential. */
export function exactReach(network: Network, plan: Plan): number {
  return exactChances(network, plan).reduce((sum, chance, reach) => sum + chance * reach, 0);
}

/** The mean of the worst `tail` of some chances, which are listed by reach. */
export function worstMean(chances: readonly number[], tail: number): number {
  let left = tail;
  return chances.reduceRight((sum, chance, reach) => {
    const taken = Math.min(left, chance);
    left -= taken;
    return sum + taken * reach / tail;
  }, 0);
}

/**
 * The chance of each reach, summed over every way in which starts and arcs can fall. Exponential.
 * Under linear threshold, the arcs that failed to convince a node show its threshold to be higher
 * than their weights, which makes the next likelier to.
 */
export function exactChances(network: Network, plan: Plan): number[] {
  const chances: number[] = [];
  const { offsets, heads, weight, sources, startChance = 1, disbelief, success } = network;
  type Try = { node: number; chance: number; addsUp?: boolean };
  const addsUp = network.diffusion === "threshold";
  const triesOutOf = (tail: number): Try[] =>
    Array.from(heads.subarray(offsets[tail], offsets[tail + 1]), (node, i) => {
      const arc = offsets[tail] + i;
      const isBlocked = plan.blocked.includes(arc) || plan.throttled?.includes(tail);
      const passes = isBlocked ? 1 - valueAt(success, arc) : 1;
      return { node, chance: (1 - valueAt(disbelief, arc)) * passes, addsUp };
    });
  function fall(tries: Try[], closed: readonly number[], failed: Try[], reach = 0, way = 1): void {
    const [next, ...rest] = tries.filter(({ node, chance }) =>
      chance > 0 && !closed.includes(node)
    );
    if (!next) return void (chances[reach] = (chances[reach] ?? 0) + way);
    const { node } = next, earlier = failed.filter((one) => one.node === node && one.addsUp);
    const left = next.addsUp ? earlier.reduce((left, one) => left - one.chance, 1) : 1;
    const chance = Math.min(1, next.chance / left);
    const onward = [...rest, ...triesOutOf(node)];
    fall(onward, [...closed, node], failed, reach + weight[node], way * chance);
    if (chance < 1) fall(rest, closed, [...failed, next], reach, way * (1 - chance));
  }
  const starts = Array.from(sources, (node, place) => (
    { node, chance: plan.suspended.includes(node) ? 0 : valueAt(startChance, place) }
  ));
  fall(starts, network.suspension === "remove" ? plan.suspended : [], []);
  return chances;
}

/** The least expected reach of any plan within the budgets. */
export function exactOptimum(instance: Instance): number {
  return fullPlans(instance).reduce(
    (best, plan) => Math.min(best, exactReach(instance, plan)),
    Infinity,
  );
}

/** The mean of some numbers. */
export function meanOf(values: Int32Array | Float64Array | readonly number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}

/** The least mean reach on this sample of any plan within the budgets. */
export function bruteForce(instance: Instance, sample: Sample): number {
  const draws = new Draws(instance, sample);
  let best = Infinity;
  for (const plan of fullPlans(instance)) {
    best = Math.min(best, meanOf(reachOn(draws, instance, plan, sample.count)));
  }
  return best;
}

/** The affordable plans to which nothing can be added. A further action never raises reach. */
export function* fullPlans(instance: Instance): Generator<Plan> {
  const nodes = [...instance.weight.keys()];
  const ofNodes = (actions: number[]) =>
    planOf(
      [],
      actions.filter((action) => action < nodes.length),
      actions.filter((action) => action >= nodes.length).map((action) => action - nodes.length),
    );
  const onNodes = fullSubsets(
    [...nodes, ...nodes.map((node) => nodes.length + node)],
    (actions) => isAffordable(instance, ofNodes(actions)),
  ).map(ofNodes).toArray();
  const arcs = [...instance.heads.keys()];
  for (const blocked of fullSubsets(arcs, (arcs) => isAffordable(instance, planOf(arcs)))) {
    for (const plan of onNodes) yield { ...plan, blocked };
  }
}

/** The subsets that fit and to which nothing can be added. Any part of one that fits must fit. */
function* fullSubsets(
  items: number[],
  fits: (subset: number[]) => boolean,
  taken: number[] = [],
  leftOut: number[] = [],
): Generator<number[]> {
  const [item, ...rest] = items = items.filter((item) => fits([...taken, item]));
  const all = [...taken, ...items];
  if (fits(all)) {
    if (!leftOut.some((item) => fits([...all, item]))) yield all;
    return;
  }
  yield* fullSubsets(rest, fits, [...taken, item], leftOut);
  yield* fullSubsets(rest, fits, taken, [...leftOut, item]);
}

function reachOn(draws: Draws, network: Network, plan: Plan, count: number): Int32Array {
  const { offsets, heads, weight, suspension } = network;
  const blocked = new Set(plan.blocked);
  const suspended = new Set(plan.suspended);
  const throttled = new Set(plan.throttled);
  return new Int32Array(count).map((_, k) => {
    const reached = new Set(draws.startersOf(k).filter((source) => !suspended.has(source)));
    let reach = 0;
    for (const node of reached) {
      reach += weight[node];
      for (let arc = offsets[node]; arc < offsets[node + 1]; arc++) {
        if (reached.has(heads[arc]) || !draws.isLive(arc, k)) continue;
        if (suspension === "remove" && suspended.has(heads[arc])) continue;
        if ((blocked.has(arc) || throttled.has(node)) && draws.isBlockable(arc, k)) continue;
        reached.add(heads[arc]);
      }
    }
    return reach;
  });
}
