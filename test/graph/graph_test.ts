import { deepEqual, equal, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { MultiGraph } from "graphology";
import {
  buildGraph,
  compareIds,
  decodeGraph,
  encodeGraph,
  findArc,
  findUser,
  fromGraphology,
  graphFromArcs,
  inDegrees,
  largestComponent,
  randomBelow,
  seededRandom,
  tailsOf,
} from "../../src/graph/mod.ts";
import { arcsOf, read } from "./read/support.ts";

const pairs = fc.array(fc.tuple(fc.nat(11).map(String), fc.nat(11).map(String)), { maxLength: 14 });

Deno.test("users come in canonical order, and each is found", async () => {
  const id = fc.oneof(fc.nat(999).map(String), fc.string({ unit: fc.constantFrom(..."ab\0é😀") }));
  const property = fc.property(fc.uniqueArray(id, { maxLength: 300, size: "max" }), (ids) => {
    const graph = graphFromArcs([], { users: ids });
    deepEqual(graph.users, ids.toSorted(compareIds));
    deepEqual(graph.users.map((id) => findUser(graph, id)), [...graph.users.keys()]);
    equal(findUser(graph, "nobody"), -1);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

Deno.test("an arc is found, and counted at its head, just when it was given", async () => {
  const property = fc.property(pairs, fc.boolean(), (given, reverse) => {
    const graph = graphFromArcs(given, { reverse });
    const arcs = new Set(given.map((pair) => String(reverse ? pair.toReversed() : pair)));
    graph.users.forEach((head, to) => {
      const tails = graph.users.filter((tail) => tail !== head && arcs.has(`${tail},${head}`));
      deepEqual(graph.users.filter((_, from) => findArc(graph, from, to) >= 0), tails);
      equal(inDegrees(graph)[to], tails.length);
    });
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("the largest component is what merging sets gives", async () => {
  const property = fc.property(pairs, (given) => {
    const graph = graphFromArcs(given);
    const sets = new Map(graph.users.map((user) => [user, new Set([user])]));
    for (const [from, to] of given) {
      const merged = sets.get(from)!.union(sets.get(to)!);
      for (const user of merged) sets.set(user, merged);
    }
    const largest = [...sets.values()].reduce((a, b) => b.size > a.size ? b : a, new Set());
    deepEqual(largestComponent(graph), graphFromArcs(given.filter(([from]) => largest.has(from))));
  });
  await fc.assert(property, { seed: 1 });
});

const { graph: weighted } = await read("from,to,p\na,b,1\nc,é,0.5\né,d,0.25", { columns: ["p"] });

Deno.test("the largest component keeps its columns", () => {
  deepEqual(arcsOf(largestComponent(weighted)), ["c>é:0.5", "é>d:0.25"]);
});

Deno.test("a stored graph reads back from any offset, and a damaged one is refused", () => {
  const bytes = encodeGraph(weighted);
  deepEqual(decodeGraph(bytes), weighted);
  deepEqual(decodeGraph(Uint8Array.of(0, ...bytes).subarray(1)), weighted);
  throws(() => decodeGraph(bytes.subarray(0, -1)), /bytes, not/);
  throws(() => decodeGraph(bytes.with(4, 9)), /format version 9/);
  throws(() => decodeGraph(bytes.with(0, 0)), /Not a stored graph/);
});

Deno.test("a graphology graph keeps each edge's direction and probability", () => {
  const source = new MultiGraph();
  source.addNode("alone");
  source.mergeDirectedEdge("a", "b", { p: 0.25 });
  source.mergeUndirectedEdge("b", "c", { p: 1 });
  const graph = fromGraphology(source, { columns: ["p"] });
  deepEqual(arcsOf(graph), ["a>b:0.25", "b>c:1", "c>b:1"]);
  equal(graph.users.length, 4);
  equal(fromGraphology(source, { directed: false }).heads.length, 4);
  throws(() => fromGraphology(source, { columns: ["q"] }), /from a to b: q must be .* missing/);
});

Deno.test("rows are sorted and merged as a map would, among many users and around a hub", () => {
  const random = seededRandom(1),
    users = Array.from({ length: 3000 }, (_, user) => `user${user * 7}`);
  const from = new Int32Array(9000).map((_, row) => row % 9 ? randomBelow(random, 3000) : 5);
  const to = from.map(() => randomBelow(random, 3000));
  const n = Float64Array.from(from, (_, row) => row);
  const totals = new Map();
  from.forEach((tail, row) => {
    for (const [a, b] of tail === to[row] ? [] : [[tail, to[row]], [to[row], tail]]) {
      const arc = `${users[a]}>${users[b]}`;
      totals.set(arc, (totals.get(arc) ?? 0) + row);
    }
  });
  const { graph } = buildGraph({ users, from, to, columns: { n }, summed: ["n"] }, {
    directed: false,
  });
  deepEqual(graph.users, users.toSorted(compareIds));
  deepEqual(arcsOf(graph), [...totals].map((entry) => entry.join(":")).sort());
  const tails = tailsOf(graph);
  deepEqual([...graph.heads].map((head, arc) => findArc(graph, tails[arc], head)), [
    ...tails.keys(),
  ]);
});
