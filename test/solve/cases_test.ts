/** Kinds of network on which a solver that weighs actions one at a time, or only on its sample, fails. */
import assert from "node:assert/strict";
import { reachByScenario, sizeOfPlan } from "../../src/model/mod.ts";
import { solveTrial } from "../../src/solve/mod.ts";
import { instanceFromArcs, meanOf, sampleOf } from "../support/mod.ts";
import { cluster, named, OPTIONS, uniform } from "./large/networks.ts";

const SOLVERS = ["mip", "large-scale"];
const range = (name, count) => Array.from({ length: count }, (_, i) => name + i);
const namesOf = ({ users }, nodes = []) => nodes.map((node) => users[node]);

/** Each of some users tells `each` members of a cluster. */
const feeding = (users, name, each) =>
  users.flatMap((user, i) => range("", each).map((j) => [user, name + (i * 3 + Number(j))]));

/** Three quiet users feed 40, and five loud ones feed 80. No budget of 3 saves the 80. */
const TWO_GROUPS = [
  ...cluster("c", 40, 0.2),
  ...cluster("e", 80, 0.1),
  ...feeding(range("q", 3), "c", 12),
  ...feeding(range("L", 5), "e", 16),
];
const FEEDERS = [...range("q", 3), ...range("L", 5)];
const LARGE = { ...OPTIONS, effort: 0.2, solver: "large-scale" };

Deno.test("sources that matter only together are suspended together, whatever else is bought", async () => {
  for (const edgeBudget of [0, 3]) {
    for (const suspension of ["remove", "silence"]) {
      const rest = { sources: FEEDERS, sourceBudget: 3, edgeBudget, suspension };
      const instance = uniform(TWO_GROUPS, 0.2, 1, rest);
      const { plan } = await solveTrial(instance, sampleOf(30), LARGE);
      assert.deepEqual(namesOf(instance, plan.suspended), range("q", 3));
    }
  }
});

Deno.test("so are accounts deep in the network, and they are throttled together too", async () => {
  const arcs = [...TWO_GROUPS, ...cluster("a", 30, 0.4)]
    .concat(FEEDERS.flatMap((user) => range("a1", 8).map((from) => [from, user])));
  for (const accountAction of ["suspend", "throttle"]) {
    const network = uniform(arcs, 0.2, 1, { sources: range("a", 6) });
    const instance = { ...network, accountBudget: 3, accountAction };
    const { plan } = await solveTrial(instance, sampleOf(30), LARGE);
    assert.deepEqual(namesOf(instance, plan.throttled ?? plan.suspended), range("q", 3));
  }
});

Deno.test("an unlimited budget buys only the blocks that matter", async () => {
  const arcs = [["s", "a"], ["a", "t"], ["s", "c0"], ["t", "c1"], ...cluster("c", 30, 0.3)];
  const instance = uniform(arcs, 0.5, 0.7, {
    sources: ["s"],
    targets: ["t"],
    edgeBudget: Infinity,
  });
  for (const solver of SOLVERS) {
    const { plan } = await solveTrial(instance, sampleOf(200), { ...OPTIONS, solver });
    assert.deepEqual(named(instance, plan.blocked), ["a t", "s a"]);
  }
});

Deno.test("generous budgets buy one action where one is enough", async () => {
  const loud = range("z", 5);
  const arcs = [["s", "a"], ["a", "t"], ...feeding(loud, "x", 30)];
  const network = uniform(arcs, 0.5, 1, { sources: ["s", ...loud], targets: ["t"] });
  for (const solver of SOLVERS) {
    for (
      const budgets of [{ sourceBudget: 4, edgeBudget: 500 }, { sourceBudget: 6 }, {
        accountBudget: 90,
      }]
    ) {
      const instance = { ...network, ...budgets };
      const { plan, value } = await solveTrial(instance, sampleOf(200), { ...OPTIONS, solver });
      assert.deepEqual([sizeOfPlan(plan), value], [1, 0]);
    }
  }
});

Deno.test("an unlimited budget also buys what the sample never met", async () => {
  const arcs = range("a", 8).flatMap((user) => [["s", user, 0.9], [user, "t", 0.5]]);
  const network = instanceFromArcs({ arcs, sources: ["s"], targets: ["t"] });
  const exempt = Uint8Array.from(network.users, (user) => user[0] === "a" ? 0 : 15);
  for (const solver of SOLVERS) {
    for (const accountAction of ["suspend", "throttle"]) {
      const instance = { ...network, exempt, accountBudget: Infinity, accountAction };
      const { plan } = await solveTrial(instance, sampleOf(3), { ...OPTIONS, solver });
      assert.equal(meanOf(reachByScenario(instance, [plan], sampleOf(500, { stream: 1 }))[0]), 0);
    }
  }
});

Deno.test("the best block is found however seldom news spreads", async () => {
  for (const [disbelief, scenarios] of [[0.9999, 500_000], [1 - 1e-9, 1000]]) {
    const arcs = [1, 4, 7].flatMap((readers, i) => [
      ["s", `a${i}`, disbelief, 0.7],
      ...range(`b${i}_`, readers).map((reader) => [`a${i}`, reader, 0.5, 0.7]),
    ]);
    const instance = instanceFromArcs({ arcs, sources: ["s"], edgeBudget: 1 });
    const { plan } = await solveTrial(instance, sampleOf(scenarios), OPTIONS);
    assert.deepEqual(named(instance, plan.blocked), ["s a2"]);
  }
});

Deno.test("no phase outlasts the deadline, however much work or sample it is given", async () => {
  const instance = uniform(cluster("a", 100, 0.1), 0.7, 0.7, {
    sources: range("a", 3),
    edgeBudget: 5,
  });
  for (
    const [solver, gap, count] of [["large-scale", 1, 20], ["large-scale", 0, 1e8], ["mip", 0, 20]]
  ) {
    const options = { solver, gap, effort: 1e9, deadline: performance.now() + 100 };
    const { status, bound, value } = await solveTrial(instance, sampleOf(count), options);
    assert.ok(bound <= value && status !== "work-limit");
  }
});
