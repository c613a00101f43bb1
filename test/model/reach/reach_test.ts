import assert from "node:assert/strict";
import * as fc from "fast-check";
import { seededRandom, shuffle } from "../../../src/graph/mod.ts";
import {
  EMPTY_PLAN,
  isSparse,
  type Network,
  type Plan,
  planOf,
  preventedInTurn,
  reachByScenario,
  regainedByAction,
  type Sample,
  scorePlan,
} from "../../../src/model/mod.ts";
import {
  arbitraryInstance,
  arbitraryPlan,
  arbitrarySample,
  eitherDiffusion,
  instanceFromArcs,
  naiveReach,
  randomCascade,
  sampleOf,
  star,
  underThreshold,
} from "../../support/mod.ts";

const withPlans = fc.boolean()
  .chain((accounts) => arbitraryInstance({ maxNodes: 9, maxArcs: 24, accounts }))
  .chain(eitherDiffusion)
  .chain((instance) => {
    const plan = arbitraryPlan(instance, { throttles: true });
    return fc.tuple(fc.constant(instance), fc.array(plan, { minLength: 1, maxLength: 3 }));
  });

function assertNaiveReach(network: Network, plans: Plan[], sample: Sample) {
  const expected = plans.map((plan) => naiveReach(network, plan, sample));
  assert.deepEqual(reachByScenario(network, plans, sample), expected);
}

function assertNaiveRegained(network: Network, plan: Plan, sample: Sample) {
  const total = (plan: Plan) => naiveReach(network, plan, sample).reduce((a, b) => a + b, 0);
  const planned = total(plan);
  const expected = (["blocked", "suspended", "throttled"] as const).flatMap((kind) =>
    (plan[kind] ?? []).map((_, i, all) => total({ ...plan, [kind]: all.toSpliced(i, 1) }) - planned)
  );
  assert.deepEqual([...regainedByAction(network, plan, sample)], expected);
  assert.deepEqual(scorePlan(network, plan, sample), {
    reaches: [EMPTY_PLAN, plan].map((one) => naiveReach(network, one, sample)),
    regained: Float64Array.from(expected),
  });
  assertNaiveInTurn(network, plan, sample, total);
  return expected;
}

function assertNaiveInTurn(network: Network, plan: Plan, sample: Sample, total) {
  const kinds = [plan.blocked, plan.suspended, plan.throttled ?? []];
  const order = shuffle(seededRandom(sample.randomSeed), [...kinds.flat().keys()]);
  const totals = Array.from({ length: order.length + 1 }, (_, count) => {
    let place = 0;
    const taken = new Set(order.slice(0, count));
    return total(planOf(...kinds.map((own) => own.filter(() => taken.has(place++)))));
  });
  const inTurn = Float64Array.from(order, (_, turn) => totals[turn] - totals[turn + 1]);
  assert.deepEqual(preventedInTurn(network, plan, sample, order), inTurn);
  assert.deepEqual(scorePlan(network, plan, sample, order), {
    ...scorePlan(network, plan, sample),
    inTurn,
  });
  assert.throws(() => preventedInTurn(network, plan, sample, [...order, 0]), /name each/);
}

Deno.test("reach equals a naive search on the same draws", async () => {
  await fc.assert(
    fc.property(withPlans, arbitrarySample({ maxCount: 200 }), ([instance, plans], sample) => {
      assertNaiveReach(instance, plans, sample);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("what an action regains, and what it adds in its turn, equal naive searches", async () => {
  await fc.assert(
    fc.property(withPlans, arbitrarySample({ maxCount: 40 }), ([instance, [plan]], sample) => {
      assertNaiveRegained(instance, plan, sample);
    }),
    { seed: 2, numRuns: 500 },
  );
});

const VARIANTS = [["remove", false], ["remove", true], ["silence", false], [
  "silence",
  true,
]] as const;

for (const [kind, branching] of [["sparse", 1.2], ["dense", 3], ["threshold", 3]] as const) {
  const under = (instance) => kind === "threshold" ? underThreshold(instance) : instance;
  for (const [suspension, accounts] of VARIANTS) {
    const name = `a ${kind} cascade under ${suspension}${accounts ? ", with accounts," : ""}`;
    Deno.test(`${name} agrees with the naive search`, () => {
      const drawn = randomCascade({ branching, suspension, accounts, hubs: accounts });
      const instance = under(drawn.instance), { plan } = drawn;
      const other = randomCascade({ branching, seed: 2 }).plan;
      const plans = [plan, EMPTY_PLAN, planOf(other.blocked.slice(0, 20), other.suspended)];
      assert.equal(isSparse(instance), kind !== "dense");
      for (const sampling of ["plain", "latin"] as const) {
        assertNaiveReach(instance, plans, sampleOf(150, { first: 100, sampling }));
        const regained = assertNaiveRegained(
          instance,
          plan,
          sampleOf(20, { first: 120, sampling }),
        );
        assert.ok(regained.filter((reach) => reach > 0).length >= 5);
      }
    });
  }

  Deno.test(`a ${kind} sample gives the same reach however it is cut`, () => {
    const drawn = randomCascade({ branching, accounts: true });
    const instance = under(drawn.instance), { plan } = drawn;
    const cuts = [0, 1, 127, 128, 300, 300, 1500];
    const parts = cuts.slice(1).map((end, i) => sampleOf(end - cuts[i], { first: cuts[i] }));
    assert.deepEqual(
      parts.flatMap((part) => [...reachByScenario(instance, [plan], part)[0]]),
      [...reachByScenario(instance, [EMPTY_PLAN, plan], sampleOf(1500))[1]],
    );
    assert.deepEqual(
      parts.map((part) => regainedByAction(instance, plan, part))
        .reduce((sums, part) => sums.map((sum, action) => sum + part[action])),
      regainedByAction(instance, plan, sampleOf(1500)),
    );
  });
}

for (const suspension of ["remove", "silence"] as const) {
  Deno.test(`a plan that seals the sources off is valued exactly under ${suspension}`, () => {
    const { instance, plan } = randomCascade({ branching: 2.5, suspension });
    const { offsets, sources } = instance;
    const exits = [...sources.slice(2)].flatMap((source) =>
      Array.from({ length: offsets[source + 1] - offsets[source] }, (_, i) => offsets[source] + i)
    );
    const sure = { ...instance, success: instance.success.map((chance) => Math.max(chance, 0.9)) };
    const seal = planOf(exits, [sources[0], sources[1], ...plan.suspended]);
    const regained = assertNaiveRegained(sure, seal, sampleOf(40, { first: 110 }));
    // Each of these searches most of the network, so the later actions go by the hub.
    assert.ok(regained.filter((reach) => reach > 200).length > 10);
    const many = { ...sure, sources: new Int32Array(12).map((_, node) => node) };
    const throttles = planOf(exits.slice(0, 3), [0, 1], many.sources.slice(1));
    assertNaiveRegained(many, throttles, sampleOf(40, { first: 110 }));
  });
}

Deno.test("more plans than one mask holds agree with the naive search", () => {
  const { instance } = randomCascade({ branching: 1.5, accounts: true });
  const plans = Array.from({ length: 65 }, (_, i) => planOf([i, 9 * i], [i], [149 - i]));
  assertNaiveReach(instance, plans, sampleOf(10));
});

Deno.test("one probability for all gives the same reach as an array of it", () => {
  const { instance, plan } = randomCascade({ branching: 1 });
  const cases = [[instance, 0.5], [instance, 0.85], [instance, 1], [instance, 0], [
    star(Array(1500).fill(0)),
    0.5,
  ]] as const;
  for (const [network, chance] of cases) {
    const each = new Float64Array(network.heads.length).fill(chance);
    const [even, spelt] = [chance, each].map((p) => ({ ...network, disbelief: p, success: p }));
    const sample = sampleOf(40, { first: 110 });
    assert.deepEqual(reachByScenario(even, [plan], sample), reachByScenario(spelt, [plan], sample));
    assertNaiveReach(even, [plan, EMPTY_PLAN], sample);
  }
});

Deno.test("tied arcs, and the last scenarios of a stream, agree with the naive search", () => {
  const { instance, plan } = randomCascade({ branching: 2.5 });
  const tied = { ...instance, drawIds: instance.heads.map((_, arc) => arc * 7 % 100) };
  const sample = { randomSeed: 2 ** 32 - 1, stream: 2 ** 32 - 1, first: 2 ** 32 - 140, count: 140 };
  assertNaiveReach(tied, [plan, EMPTY_PLAN], sample);
  assertNaiveReach(randomCascade({ branching: 1 }).instance, [plan], sample);
});

Deno.test("a removed source stops news, and a silenced one relays it", () => {
  const arcs = [["a", "b"], ["b", "c"]] as const;
  const reachUnder = (suspension: "remove" | "silence") => {
    const instance = instanceFromArcs({ arcs, sources: ["a", "b"], suspension });
    return reachByScenario(instance, [planOf([], [1])], sampleOf(1))[0][0];
  };
  assert.deepEqual([reachUnder("remove"), reachUnder("silence")], [0, 1]);
});

Deno.test("a network with no arcs reaches only the targets at its sources", () => {
  const instance = instanceFromArcs({ arcs: [], sources: ["a"], weights: { a: 3, b: 1 } });
  const reaches = reachByScenario(instance, [EMPTY_PLAN, planOf([], [0])], sampleOf(2));
  assert.deepEqual(reaches.map((reach) => [...reach]), [[3, 3], [0, 0]]);
  assert.deepEqual(reachByScenario(instance, [], sampleOf(2)), []);
});

Deno.test("sums past 32 bits stay exact on a path of 300,000 nodes, numbered backwards", () => {
  const size = 300_000;
  const path: Network = {
    offsets: new Int32Array(size + 1).map((_, node) => Math.max(node - 1, 0)),
    heads: new Int32Array(size - 1).map((_, arc) => arc),
    drawIds: new Int32Array(size - 1),
    disbelief: new Float64Array(size - 1),
    success: new Float64Array(size - 1).fill(1),
    weight: new Int32Array(size).fill(6000),
    sources: Int32Array.of(size - 1),
    suspension: "remove",
  };
  const plan = planOf([size - 2]);
  assert.deepEqual(reachByScenario(path, [EMPTY_PLAN, plan], sampleOf(1)).map(([r]) => r), [
    6000 * size,
    6000,
  ]);
  assert.equal(regainedByAction(path, plan, sampleOf(128))[0], 128 * 6000 * (size - 1));
});

Deno.test("a plan that does not fit the network is refused", () => {
  const instance = instanceFromArcs({ arcs: [["a", "b"]], sources: ["a"] });
  const score = (plan: Plan) => () => reachByScenario(instance, [plan], sampleOf(1));
  assert.throws(score(planOf([1])), /names arc 1, but the network has 1 arcs/);
  assert.throws(score(planOf([], [-1])), /names node -1/);
  assert.throws(score({ blocked: [0, 0], suspended: [] }), /same arc twice/);
});
