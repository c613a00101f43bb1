import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  Draws,
  EMPTY_PLAN,
  Explorer,
  isSparse,
  type Network,
  reachByScenario,
  type Sample,
} from "../../../src/model/mod.ts";
import { isScanned } from "../../../src/model/draws/scans.ts";
import {
  arbitraryInstance,
  arbitrarySample,
  randomCascade,
  sampleOf,
  star,
} from "../../support/mod.ts";

/** Scenario k as the explorer shows it: each copy's node and live arcs, in order. */
function explored(explorer: Explorer, network: Network, k: number): [number, number[]][] {
  const copies = explorer.explore(k);
  const { nodes, offsets, heads, arcs } = explorer;
  const blockable = explorer.blockable();
  const entered = new Set(nodes.subarray(0, explorer.starters));
  assert.deepEqual([...entered], explorer.draws.startersOf(k));
  return Array.from(nodes.subarray(0, copies), (node, copy) => {
    assert.ok(entered.has(node));
    for (let index = offsets[copy]; index < offsets[copy + 1]; index++) {
      assert.ok(heads[index] < copies);
      assert.equal(blockable[index], Number(explorer.draws.isBlockable(arcs[index], k)));
      assert.equal(nodes[heads[index]], network.heads[arcs[index]]);
      entered.add(nodes[heads[index]]);
    }
    return [node, [...arcs.subarray(offsets[copy], offsets[copy + 1])]];
  });
}

function assertNaive(network: Network, sample: Sample) {
  const [explorer, draws] = [new Explorer(network, sample), new Draws(network, sample)];
  for (let k = 0; k < sample.count; k++) {
    const expected = new Map(draws.startersOf(k).map((node): [number, number[]] => [node, []]));
    for (const [node, arcs] of expected) {
      for (let arc = network.offsets[node]; arc < network.offsets[node + 1]; arc++) {
        if (!draws.isLive(arc, k)) continue;
        arcs.push(arc);
        if (!expected.has(network.heads[arc])) expected.set(network.heads[arc], []);
      }
    }
    const actual = explored(explorer, network, k);
    assert.equal(actual.length, expected.size);
    assert.ok(actual.every(([node, arcs]) => arcs.join() === expected.get(node)!.join()));
  }
}

Deno.test("an explorer lists exactly the live arcs that news meets", async () => {
  const instances = fc.boolean().chain((accounts) => arbitraryInstance({ accounts }));
  await fc.assert(
    fc.property(instances, arbitrarySample({ maxCount: 150 }), assertNaive),
    { seed: 1, numRuns: 100 },
  );
  assertNaive({ ...randomCascade({ branching: 3 }).instance, success: 0.7 }, sampleOf(9));
  for (const branching of [1.2, 3]) {
    for (const sampling of ["plain", "latin"] as const) {
      for (const accounts of [false, true]) {
        const { instance } = randomCascade({ branching, accounts, hubs: true });
        assertNaive(instance, sampleOf(150, { first: 100, sampling }));
      }
    }
  }
});

Deno.test("skips agree with their definition across every kind of stretch", () => {
  const repeat = (count: number, ...chances: number[]) => Array(count).fill(chances).flat();
  const steep = [
    ...repeat(9, 1e-149, 0.1, 0.99, 0, 1),
    ...repeat(4, 1e-149, 0.099),
    ...repeat(3000, 1),
  ];
  const networks = [
    star([...repeat(300, 0.25, ...repeat(30, 1)), ...steep]),
    star(repeat(70_000, 0.99999, 1)),
    { ...star(repeat(70_000, 0)), disbelief: 0.99 },
    { ...star(repeat(70_000, 0)), disbelief: 0.99997 },
  ];
  for (const network of networks) {
    assert.ok(isSparse(network) && !isScanned(network, 0));
    assertNaive(network, sampleOf(network.heads.length > 2e4 ? 3 : 20));
  }
});

Deno.test("scans agree with their definition, where top bytes tie too", () => {
  const network = star(Array.from({ length: 1027 }, (_, arc) => arc / 1026));
  assert.ok(isSparse(network) && isScanned(network, 0));
  assertNaive(network, sampleOf(20));
  assertNaive({ ...network, disbelief: 0.7 }, sampleOf(20));
});

Deno.test("a scenario does not depend on its batch, or on other work in between", () => {
  for (const branching of [1.2, 3]) {
    const { instance } = randomCascade({ branching, accounts: true, hubs: true });
    const other = randomCascade({ branching, seed: 2 }).instance;
    const explorer = new Explorer(instance, sampleOf(200));
    const all = Array.from({ length: 200 }, (_, k) => explored(explorer, instance, k));
    for (const k of [150, 151, 3, 199]) {
      assert.deepEqual(
        explored(new Explorer(instance, sampleOf(1, { first: k })), instance, 0),
        all[k],
      );
      reachByScenario(other, [EMPTY_PLAN], sampleOf(5));
      assert.deepEqual(explored(explorer, instance, k), all[k]);
    }
  }
});

Deno.test("a scenario too large for a batch gets more room", () => {
  const arcs = 300_000;
  const wide = { ...star(Array(arcs).fill(0)), startChance: 0.5 };
  const many = { ...wide, sources: wide.heads, startChance: undefined };
  const draws = new Draws(wide, sampleOf(9));
  const [reach] = reachByScenario(wide, [EMPTY_PLAN], sampleOf(9));
  assert.deepEqual(reach, reach.map((_, k) => arcs * draws.startersOf(k).length));
  assert.deepEqual(new Set(reach), new Set([0, arcs]));
  const latin = new Explorer(
    { ...wide, startChance: undefined },
    sampleOf(2, { sampling: "latin" }),
  );
  assert.equal(latin.explore(1), arcs + 1);
  assert.equal(new Explorer(many, sampleOf(2)).explore(1), arcs);
});
