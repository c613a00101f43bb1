import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findArc, findUser, generateGraph, graphFromArcs, tailsOf } from "../../src/graph/mod.ts";
import { showPlans } from "../../src/report/plans.ts";
import { stepsOf } from "../../src/report/steps.ts";
import { neighbourhood } from "../../src/report/neighbourhood.ts";
import { madeUpCell } from "./made_up.ts";

const graph = generateGraph({ model: "followers", users: 2000, arcs: 12_000, randomSeed: 1 });
const tails = tailsOf(graph);

Deno.test("a drawing shows only true arcs, and the plan's most valuable ones first", async () => {
  const arcs = fc.uniqueArray(fc.nat(tails.length - 1), { minLength: 1, maxLength: 300 });
  const property = fc.property(arcs, (chosen) => {
    const cell = madeUpCell({ level: "user" });
    const blocked = chosen
      .map((arc) => ({ arc, from: tails[arc], to: graph.heads[arc], cost: 1, regained: arc }));
    const plans = new Map([[cell.id, { sources: [7], blocked, suspended: [], throttled: [] }]]);
    const { drawings: [drawing], shown } = showPlans({ results: { cells: [cell] }, plans, graph });
    const { drawn: plan, plan: listed } = shown.get(cell.id);
    const user = (place: number) => findUser(graph, drawing.labels[place]);
    const arcOf = ([from, to]: readonly number[]) => findArc(graph, user(from), user(to));

    const top = chosen.toSorted((a, b) => b - a).slice(0, 12);
    const drawn = plan.blocked.map((arc) => arcOf(drawing.arcs[arc]));
    assert.deepEqual(drawn.slice(0, 12), top);
    assert.ok(drawn.every((arc) => chosen.includes(arc)));
    assert.deepEqual(plan.steps.map((at) => drawing.labels[at]), listed.steps.map((s) => s.on.id));
    assert.deepEqual(plan.sources.map(user), [7]);
    assert.ok(drawing.edges.every(([a, b]) => arcOf([a, b]) >= 0 || arcOf([b, a]) >= 0));
    assert.ok(drawing.labels.length <= 150);
    assert.ok(drawing.points.flat().every((at) => at >= 0 && at <= 1));
  });
  await fc.assert(property, { seed: 1, numRuns: 5 });
});

Deno.test("a neighbourhood joins the source to an action far from it", () => {
  const line = graphFromArcs(Array.from({ length: 500 }, (_, i) => [`${i}`, `${i + 1}`] as const));
  const nodes = neighbourhood(line, [{ sources: [0], actions: [[6, 7]] }], 40);
  assert.deepEqual(nodes.slice(0, 8), [0, 1, 2, 3, 4, 5, 6, 7]);
});

const block = (from, to, regained = 1) => ({ action: "block", from, to, cost: 1, regained });

Deno.test("blocks are summed at the end that has more of them", () => {
  const steps = stepsOf([
    { action: "suspend", from: "ann", cost: 2, regained: 2.5 },
    ...["a", "b", "c"].map((reader) => block("loud", reader)),
    ...["x", "y"].map((teller) => block(teller, "hub")),
  ]);
  assert.deepEqual(steps.map((s) => [s.action, s.on, s.others, s.cost, s.regained]), [
    ["out of", "loud", ["a", "b"], 3, 3],
    ["suspend", "ann", [], 2, 2.5],
    ["into", "hub", ["x", "y"], 2, 2],
  ]);
});

Deno.test("every action is in exactly one step", () => {
  const blocks = fc.array(fc.tuple(fc.nat(5), fc.nat(5), fc.nat(99)).map((a) => block(...a)));
  const sum = (items, key) => items.reduce((total, item) => total + item[key], 0);
  const property = fc.property(blocks, (actions) => {
    const steps = stepsOf(actions);
    assert.equal(sum(steps, "count"), actions.length);
    assert.equal(sum(steps, "regained"), sum(actions, "regained"));
  });
  fc.assert(property, { seed: 1 });
});
