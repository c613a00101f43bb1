import * as fc from "fast-check";
import { compareIds } from "../../src/graph/graph.ts";
import {
  type AccountAction,
  EXEMPT,
  type Instance,
  type Network,
  type Plan,
  planOf,
  type Sample,
  type Suspension,
  valueAt,
} from "../../src/model/mod.ts";
import smallJson from "../fixtures/small.json" with { type: "json" };

/** An instance as one would write it by hand, and as `small.json` holds it. */
export interface Case {
  /** `[from, to, disbelief = 0, success = 1, cost = 1]` */
  arcs: readonly (readonly [string, string, number?, number?, number?])[];
  sources: readonly string[];
  /** Default: every node that is no source. */
  targets?: readonly string[];
  /** Weights by node, which overrule `targets`. */
  weights?: Readonly<Record<string, number>>;
  nodeCosts?: Readonly<Record<string, number>>;
  suspension?: Suspension;
  edgeBudget?: number;
  sourceBudget?: number;
}

/** The 24 small cases, with their exact expected reach under no plan and under the best one. */
export const SMALL_CASES = smallJson as unknown as (Case & { baseline: number; optimum: number })[];

/** A case in canonical form. `users` names the nodes. */
export function instanceFromArcs(spec: Case): Instance & { users: string[] } {
  const { sources, targets, weights = {}, nodeCosts = {} } = spec;
  const ends = spec.arcs.flatMap(([from, to]) => [from, to]);
  const users = [...new Set([...ends, ...sources, ...targets ?? [], ...Object.keys(weights)])]
    .sort(compareIds);
  const numbers = new Map(users.map((user, node) => [user, node]));
  const arcs = spec.arcs.toSorted((a, b) => compareIds(a[0], b[0]) || compareIds(a[1], b[1]));
  const offsets = new Int32Array(users.length + 1);
  for (const [from] of arcs) offsets[numbers.get(from)! + 1]++;
  for (let node = 0; node < users.length; node++) offsets[node + 1] += offsets[node];
  const isTarget = (user: string) => targets?.includes(user) ?? !sources.includes(user);
  return {
    users,
    offsets,
    heads: Int32Array.from(arcs, (arc) => numbers.get(arc[1])!),
    disbelief: Float64Array.from(arcs, (arc) => arc[2] ?? 0),
    success: Float64Array.from(arcs, (arc) => arc[3] ?? 1),
    arcCost: Int32Array.from(arcs, (arc) => arc[4] ?? 1),
    weight: Int32Array.from(users, (user) => weights[user] ?? Number(isTarget(user))),
    nodeCost: Int32Array.from(users, (user) => nodeCosts[user] ?? 1),
    sources: Int32Array.from(sources, (user) => numbers.get(user)!).sort(),
    suspension: spec.suspension ?? "remove",
    edgeBudget: spec.edgeBudget ?? 0,
    sourceBudget: spec.sourceBudget ?? 0,
  };
}

/** The first `count` scenarios of the first trial's stream, unless `rest` says otherwise. */
export function sampleOf(count: number, rest: Partial<Sample> = {}): Sample {
  return { randomSeed: 1, stream: 16, first: 0, count, ...rest };
}

/** Chances, with 0, 1 and one half often among them. */
export const arbitraryChance: fc.Arbitrary<number> = fc.oneof(
  fc.constantFrom(0, 0.5, 1),
  fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100),
);

/**
 * Small instances with costs, weights (also on sources), two budgets and both suspensions. With
 * `accounts` they are at user level instead, and have an account budget, either account action,
 * account costs, exemptions and, half of the time, uncertain sources.
 */
export function arbitraryInstance(
  { maxNodes = 7, maxArcs = 12, accounts = false } = {},
): fc.Arbitrary<Instance> {
  if (accounts) return arbitraryInstance({ maxNodes, maxArcs }).chain(withAccounts);
  const cost = fc.constantFrom(1, 1, 2, 3);
  return fc.integer({ min: 2, max: maxNodes }).chain((size) => {
    const node = fc.nat(size - 1);
    const byNode = (value: fc.Arbitrary<number>) =>
      fc.array(value, { minLength: size, maxLength: size }).map((values) =>
        Object.fromEntries(values.entries())
      );
    const arc = fc.tuple(node, fc.nat(size - 2), arbitraryChance, arbitraryChance, cost).map((
      [from, step, ...rest],
    ) => [`${from}`, `${(from + 1 + step) % size}`, ...rest] as const);
    return fc.record({
      arcs: fc.uniqueArray(arc, {
        maxLength: Math.min(maxArcs, size * (size - 1)),
        size: "max",
        selector: ([from, to]) => `${from} ${to}`,
      }),
      sources: fc.uniqueArray(node.map(String), { minLength: 1, maxLength: Math.min(3, size - 1) }),
      weights: byNode(fc.constantFrom(1, 0, 1, 2, 5)),
      nodeCosts: byNode(cost),
      suspension: fc.constantFrom<Suspension>("remove", "silence"),
      edgeBudget: fc.constantFrom(0, 1, 2, 2, 3, 4, 5, Infinity),
      sourceBudget: fc.constantFrom(0, 0, 0, 1, 1, 2, 3, Infinity),
    }).map(instanceFromArcs);
  });
}

function withAccounts(instance: Instance): fc.Arbitrary<Instance> {
  const { weight, sources } = instance;
  const each = ({ length }: Int32Array, value: fc.Arbitrary<number>) =>
    fc.array(value, { minLength: length, maxLength: length });
  const { suspend, sourceSuspension } = EXEMPT;
  const exemption = fc.constantFrom(0, 0, 0, 0, 0, suspend, suspend | sourceSuspension, 15);
  return fc.record({
    edgeBudget: fc.constantFrom(0, 0, 1, 1, 2, 3, Infinity),
    accountBudget: fc.constantFrom(1, 0, 1, 1, 2, 2, 3, Infinity),
    accountAction: fc.constantFrom<AccountAction>("suspend", "throttle"),
    accountCost: each(weight, fc.constantFrom(1, 1, 2, 3)).map((costs) => Int32Array.from(costs)),
    exempt: each(weight, exemption).map((bits) => Uint8Array.from(bits)),
    startChance: fc.option(
      each(sources, arbitraryChance).map((chances) => Float64Array.from(chances)),
      { nil: undefined, freq: 2 },
    ),
  }).map((rest) => ({
    ...instance,
    ...rest,
    arcCost: 1,
    nodeCost: 1,
  }));
}

/** The same under linear threshold. Weights into a node that sum to over 1 are scaled down to 1. */
export function underThreshold<Kind extends Network>(network: Kind): Kind {
  const { heads, weight } = network, totals = new Float64Array(weight.length);
  const weights = Float64Array.from(heads, (_, arc) => 1 - valueAt(network.disbelief, arc));
  heads.forEach((head, arc) => totals[head] += weights[arc]);
  const disbelief = weights.map((own, arc) => 1 - own / Math.max(1, totals[heads[arc]]));
  return { ...network, disbelief, diffusion: "threshold" };
}

/** An instance as it is, or under linear threshold. */
export function eitherDiffusion(instance: Instance): fc.Arbitrary<Instance> {
  return fc.constantFrom(instance, underThreshold(instance));
}

/** Samples of either kind, which start anywhere in a block. */
export function arbitrarySample({ maxCount = 12 } = {}): fc.Arbitrary<Sample> {
  return fc.record({
    randomSeed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    stream: fc.nat(20),
    first: fc.nat(300),
    count: fc.integer({ min: 1, max: maxCount }),
    sampling: fc.constantFrom("plain", "latin"),
  });
}

/** Plans that ignore the budgets, and may suspend and, with `throttles`, throttle any node. */
export function arbitraryPlan(
  { heads, weight }: Pick<Instance, "heads" | "weight">,
  { throttles = false } = {},
): fc.Arbitrary<Plan> {
  const blocked = fc.subarray([...heads.keys()]);
  const nodes = fc.subarray([...weight.keys()], { maxLength: Math.min(3, weight.length) });
  if (throttles) return fc.tuple(blocked, nodes, nodes).map((actions) => planOf(...actions));
  return fc.tuple(blocked, nodes).map((actions) => planOf(...actions));
}
